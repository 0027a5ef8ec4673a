// The checker's pass over the matrix. Doubles with a bound on their error clear nearly all cells, and decimals judge
// the rest.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "transport/transport_check.hpp"

namespace netopt {

/// A line is a row or a column, whichever lies together in memory. All costs and potentials here are those of a total
/// that is minimized.
class CellScan {
 public:
  /// `potential` has the rows and then the columns, within the range of a double.
  CellScan(const AnyTransport& problem, std::span<const Decimal> potential, Context& context);

  /// A cell that costs less than its potentials, in exact arithmetic. May throw `Overflow`.
  [[nodiscard]] std::optional<MatrixCell> find_violation() const;

  struct Savings {
    /// For each line, no less than the most that a cell costs below its potentials, and not negative.
    std::vector<double> per_unit;
    double least_cost;  ///< In magnitude, apart from 0.
  };
  [[nodiscard]] Savings bound_savings() const;
  /// The true figure for one line, apart from the rounding of its costs.
  [[nodiscard]] double saving_per_unit(Id line) const;
  [[nodiscard]] const std::vector<Decimal>& amounts_of_lines() const {
    return by_columns_ ? problem_.demands : problem_.supplies;
  }

 private:
  [[nodiscard]] Id line_count() const { return count_of(amounts_of_lines()); }
  [[nodiscard]] MatrixCell cell_at(Id line, Id place) const;
  [[nodiscard]] std::span<const double> numbers_of(Id line, std::vector<double>& spare) const;
  void for_each_line(const std::function<void(Id, std::span<const double>)>& visit) const;
  void for_each_doubtful_cell(Id line, const std::function<void(MatrixCell, const Decimal&, Id)>& visit) const;

  const AnyTransport& problem_;
  Context& context_;
  bool by_columns_;
  double sign_;
  std::span<const Decimal> of_lines_;
  std::span<const Decimal> across_;
  std::vector<double> real_of_lines_;
  std::vector<double> real_across_;
};

}  // namespace netopt
