#include "transport/sifting.hpp"

#include <algorithm>
#include <cmath>
#include <concepts>
#include <numeric>
#include <utility>

#include "transport/matrix_pricing.hpp"

namespace netopt {
namespace {

/// A few times the reduced cost of the next best cells of a row. A low quantile is safe from a big M, unless
/// nearly all cells have it.
template <class Int>
double first_radius(const RestrictedProblem<Int>& problem) {
  constexpr std::size_t samples = 1024;
  constexpr double noise = 1e-12;
  constexpr std::size_t quantile = 10;
  constexpr double multiple = 20;
  constexpr double widest_ratio = 1e9;
  const std::vector<PricedCell>& cells = problem.cells();
  std::vector<double> gaps;
  double least_cost = HUGE_VAL;
  for (std::size_t i = 0; i < cells.size(); i += 1 + cells.size() / samples) {
    const double gap = problem.reduced_cost(cells[i]);
    if (gap > noise * (std::abs(cells[i].cost) + std::abs(problem.dual()[cells[i].row]))) gaps.push_back(gap);
    if (cells[i].cost != 0) least_cost = std::min(least_cost, std::abs(cells[i].cost));
  }
  if (gaps.empty()) return std::isinf(least_cost) ? 1 : least_cost;
  const auto low = gaps.begin() + static_cast<std::ptrdiff_t>(gaps.size() / quantile);
  std::ranges::nth_element(gaps, low);
  return std::min(multiple * *low, widest_ratio * least_cost);
}

/// How far the ceilings lie above the duals.
class BoxRadius {
 public:
  explicit BoxRadius(double first) : value_(first) {}

  [[nodiscard]] double value() const { return value_; }

  /// A radius far above the costs would take digits from them. But if nothing moves, the next cell that can be of use
  /// may be far dearer than those, as a big M is.
  void grow(bool is_stuck, double greatest_cost) {
    constexpr double usual_growth = 3;
    constexpr double least_growth = 1.3;
    constexpr double most_growth = 1e3;
    growth_ = is_stuck ? std::min(usual_growth * growth_, most_growth)
                       : std::clamp(greatest_cost / value_, least_growth, usual_growth);
    value_ *= growth_;
  }

 private:
  double value_;
  double growth_ = 1;
};

/// Searches from the rows that have something left, along allowed cells and back along shipments. If that meets no
/// column with room, no more can be shipped, and the rows that it meets and the columns that it misses violate Hall's
/// condition.
template <class Int>
std::vector<Id> find_violators(const CostMatrix& costs, const RestrictedProblem<Int>& problem, Surplus surplus,
                               Context& context) {
  std::vector<Shipment> shipments = problem.shipments();
  std::ranges::sort(shipments, {}, &Shipment::column);
  std::vector<Id> rows;
  std::vector<std::uint8_t> is_met(costs.rows());
  const auto meet = [&](Id row) {
    if (std::exchange(is_met[row], 1) == 0) rows.push_back(row);
  };
  for (Id row = 0; row < costs.rows(); ++row) {
    if (problem.trades_with_root(row)) meet(row);
  }
  std::vector<Id> missed(costs.columns());
  std::iota(missed.begin(), missed.end(), costs.rows());
  for (std::size_t next = 0; next < rows.size(); ++next) {  // NOLINT(modernize-loop-convert): the list grows.
    context.spend(missed.size());
    std::size_t still_missed = 0;
    for (const Id node : missed) {
      const Id column = node - costs.rows();
      if (!std::isfinite(costs.cost(rows[next], column))) {
        missed[still_missed++] = node;
        continue;
      }
      if (problem.trades_with_root(node)) return {};
      for (const Shipment& shipment : std::ranges::equal_range(shipments, column, {}, &Shipment::column))
        meet(shipment.row);
    }
    missed.resize(still_missed);
  }
  return surplus == Surplus::rows ? missed : rows;
}

}  // namespace

template <class Int>
SiftingResult sift(const CostMatrix& costs, const WholeAmounts& amounts, SiftingStart start, Context& context) {
  RestrictedProblem<Int> problem(costs, amounts, std::move(start.dual));
  if (start.cells.empty()) start.cells = find_cheap_cells(costs, problem.dual(), problem.tolerance(), context).cells;
  problem.admit(std::move(start.cells));
  BoxRadius radius(start.radius > 0 ? start.radius : first_radius(problem));
  if (!problem.move_ceilings(radius.value())) return {};

  for (Int unshipped = largest<Int>;;) {
    problem.optimize(context);
    const Int before = std::exchange(unshipped, problem.artificial_flow());
    const bool is_feasible = problem.is_feasible(amounts.errors);
    if (!is_feasible && unshipped == before) {
      if (auto violators = find_violators(costs, problem, amounts.surplus, context); !violators.empty()) {
        const bool may_be_rounding = unshipped <= std::reduce(amounts.errors.begin(), amounts.errors.end());
        return {.status = may_be_rounding ? Status::failed : Status::infeasible, .violators = std::move(violators)};
      }
    }

    CheapCells cheap = find_cheap_cells(costs, problem.dual(), problem.tolerance(), context);
    if (is_feasible && !cheap.has_violation) {
      if (std::same_as<Int, std::int64_t>) break;
      cheap.cells = problem.find_slight_violations(context);
      if (cheap.cells.empty()) break;
    }
    problem.admit(std::move(cheap.cells));
    if (is_feasible) continue;
    radius.grow(unshipped == before && !cheap.has_violation, problem.greatest_cell_cost());
    if (!problem.move_ceilings(radius.value())) return {};
  }

  constexpr double tolerances_along_a_path = 100;
  return {.status = Status::optimal,
          .shipments = problem.shipments(),
          .dual_units = {problem.dual_units().begin(), problem.dual_units().end()},
          .cost_exponent = problem.exponent(),
          .rounds_costs = problem.is_rounded(),
          .restart = {problem.dual(), problem.cells(), tolerances_along_a_path * problem.tolerance()}};
}

template SiftingResult sift<std::int64_t>(const CostMatrix&, const WholeAmounts&, SiftingStart, Context&);
template SiftingResult sift<Int128>(const CostMatrix&, const WholeAmounts&, SiftingStart, Context&);

}  // namespace netopt
