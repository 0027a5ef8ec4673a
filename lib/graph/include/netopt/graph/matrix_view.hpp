// A matrix in the caller's memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>

#include <netopt/core/index.hpp>
#include <netopt/graph/flow_problem.hpp>

namespace netopt {

using MatrixRow = Index<struct MatrixRowTag>;
using MatrixColumn = Index<struct MatrixColumnTag>;

/// How many numbers lie from one row, or one column, to the next. They may be 0 or negative.
struct MatrixStrides {
  std::ptrdiff_t row = 0;
  std::ptrdiff_t column = 1;
};

/// It neither owns nor copies its numbers, which must outlive it and stay unchanged during a solve.
template <ProblemNumber Number>
class MatrixView {
 public:
  MatrixView() = default;
  /// One row after another. Throws `InvalidInput` unless the numbers fill whole rows.
  MatrixView(std::span<const Number> numbers, std::size_t columns);
  /// Any layout, such as that of NumPy or Fortran. `first` is the cell in row 0 and column 0.
  MatrixView(const Number* first, std::size_t rows, std::size_t columns, MatrixStrides strides);

  [[nodiscard]] std::size_t row_count() const { return rows_; }
  [[nodiscard]] std::size_t column_count() const { return columns_; }
  [[nodiscard]] IndexRange<MatrixRow> rows() const { return IndexRange<MatrixRow>(rows_); }
  [[nodiscard]] IndexRange<MatrixColumn> columns() const { return IndexRange<MatrixColumn>(columns_); }
  [[nodiscard]] MatrixStrides strides() const { return strides_; }

  [[nodiscard]] const Number& operator()(MatrixRow row, MatrixColumn column) const {
    return first_[std::ptrdiff_t{row.index()} * strides_.row + std::ptrdiff_t{column.index()} * strides_.column];
  }
  /// Whether the numbers of a column lie nearer together in memory than those of a row.
  [[nodiscard]] bool is_column_major() const { return std::abs(strides_.row) < std::abs(strides_.column); }
  [[nodiscard]] MatrixView transposed() const {
    return {first_, columns_, rows_, {.row = strides_.column, .column = strides_.row}};
  }

 private:
  const Number* first_ = nullptr;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  MatrixStrides strides_;
};

extern template class MatrixView<std::int64_t>;
extern template class MatrixView<double>;

}  // namespace netopt
