#pragma once

#include <cstddef>
#include <cstdint>
#include <variant>

#include <netopt/graph/matrix_view.hpp>

#include "support/buffer.hpp"
#include "support/integers.hpp"

namespace netopt {

/// The caller's matrix, of either type of number, as costs to be minimized. A cost that is not finite forbids its cell.
///
/// As nodes, the rows come first and the columns after them.
class CostMatrix {
 public:
  template <class Number>
  CostMatrix(const MatrixView<Number>& view, bool negated)
      : view_(view),
        rows_(static_cast<Id>(view.row_count())),
        columns_(static_cast<Id>(view.column_count())),
        sign_(negated ? -1 : 1) {}

  [[nodiscard]] Id rows() const { return rows_; }
  [[nodiscard]] Id columns() const { return columns_; }
  [[nodiscard]] Id nodes() const { return rows_ + columns_; }
  [[nodiscard]] double sign() const { return sign_; }

  [[nodiscard]] double cost(Id row, Id column) const {
    const auto read = [&](const auto& view) { return static_cast<double>(view(MatrixRow(row), MatrixColumn(column))); };
    return sign_ * std::visit(read, view_);
  }
  [[nodiscard]] Decimal exact_cost(Id row, Id column) const {
    const auto read = [&](const auto& view) { return Decimal(view(MatrixRow(row), MatrixColumn(column))); };
    return sign_ < 0 ? -std::visit(read, view_) : std::visit(read, view_);
  }

  /// A row's numbers, which are yet to be multiplied by `sign`. They go through `spare` unless they are doubles that
  /// lie side by side.
  [[nodiscard]] const double* numbers(Id row, Buffer<double>& spare) const {
    const auto* reals = std::get_if<MatrixView<double>>(&view_);
    if (reals != nullptr && reals->strides().column == 1) return &(*reals)(MatrixRow(row), MatrixColumn(0));
    spare.resize(columns_);
    const auto copy = [&](const auto& view) {
      const auto* first = &view(MatrixRow(row), MatrixColumn(0));
      const std::ptrdiff_t count = columns_;
      for (std::ptrdiff_t j = 0; j < count; ++j) spare[j] = static_cast<double>(first[j * view.strides().column]);
    };
    std::visit(copy, view_);
    return spare.data();
  }

  /// How far the numbers of a row lie from those of the one before, if `numbers` reads them in place. Otherwise 0.
  [[nodiscard]] std::ptrdiff_t row_distance() const {
    const auto* reals = std::get_if<MatrixView<double>>(&view_);
    return reals != nullptr && reals->strides().column == 1 ? reals->strides().row : 0;
  }

 private:
  std::variant<MatrixView<std::int64_t>, MatrixView<double>> view_;
  Id rows_;
  Id columns_;
  double sign_;
};

/// The side whose amounts are only limits. Its duals are at most 0.
enum class Surplus : std::uint8_t { none, rows, columns };

struct PricedCell {
  Id row = 0;
  Id column = 0;
  double cost = 0;
};

}  // namespace netopt
