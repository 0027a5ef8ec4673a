#include <fmt/format.h>

#include <cmath>
#include <string_view>

#include <netopt/core/error.hpp>

#include "support/exact_sum.hpp"
#include "transport/transport_check.hpp"

namespace netopt {
namespace {

template <class Number>
std::vector<Decimal> valid_amounts(std::span<const Number> amounts, std::size_t lines, std::string_view line,
                                   std::string_view amount) {
  if (amounts.size() != lines) {
    throw InvalidInput(
        fmt::format("each {} needs a {}, but the matrix has {} and there are {}", line, amount, lines, amounts.size()));
  }
  for (std::size_t i = 0; i < lines; ++i) {
    if (amounts[i] < 0 || !std::isfinite(static_cast<double>(amounts[i])))
      throw InvalidInput(fmt::format("{} {}: the {} cannot be {}", line, i, amount, amounts[i]));
  }
  return {amounts.begin(), amounts.end()};
}

}  // namespace

template <class Number>
AnyTransport::AnyTransport(const TransportProblem<Number>& problem)
    : costs(problem.costs),
      supplies(valid_amounts(problem.supplies, problem.costs.row_count(), "row", "supply")),
      demands(valid_amounts(problem.demands, problem.costs.column_count(), "column", "demand")),
      maximize(problem.maximize) {
  if (problem.unequal_totals) find_limits();
}

template <class Number>
AnyTransport::AnyTransport(const MatrixAssignmentProblem<Number>& problem)
    : costs(problem.costs),
      supplies(problem.costs.row_count(), 1),
      demands(problem.costs.column_count(), 1),
      maximize(problem.maximize) {
  if (problem.unequal_sides) find_limits();
}

template AnyTransport::AnyTransport(const TransportProblem<std::int64_t>&);
template AnyTransport::AnyTransport(const TransportProblem<double>&);
template AnyTransport::AnyTransport(const MatrixAssignmentProblem<std::int64_t>&);
template AnyTransport::AnyTransport(const MatrixAssignmentProblem<double>&);

void AnyTransport::find_limits() {
  ExactSum surplus;
  for (const Decimal& supply : supplies) surplus.add_product(supply, 1);
  for (const Decimal& demand : demands) surplus.add_product(demand, -1);
  const Decimal total = surplus.total().value;
  supplies_are_limits = total > 0;
  demands_are_limits = total < 0;
}

std::optional<Decimal> AnyTransport::cost(MatrixCell cell) const {
  if (const auto* whole = std::get_if<MatrixView<std::int64_t>>(&costs)) return (*whole)(cell.row, cell.column);
  const double number = std::get<MatrixView<double>>(costs)(cell.row, cell.column);
  if (std::isfinite(number)) return number;
  if (maximize || number != -HUGE_VAL) return std::nullopt;
  throw InvalidInput(fmt::format("row {}, column {}: the cost cannot be -inf unless the total is maximized",
                                 cell.row.index(), cell.column.index()));
}

}  // namespace netopt
