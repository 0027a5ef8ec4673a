// Simple generalized flow cover cuts, with a greedy cover. A row of n entries takes O(n log n).
//
// A row as a node of a network: flows y, each at most u x for a binary x, with inflow - outflow <= b.
//
// If the capacities of some inflows C exceed b and those of some outflows D by e > 0, then (Van Roy and Wolsey, 1986)
//
//   sum over C of  y + max(0, u - e) (1 - x)   <=   b  +  sum over D of u  +  sum over other outflows of  min(y, e x).
#include <algorithm>
#include <cmath>

#include "cuts/separation.hpp"

namespace netopt::ilp {
namespace {

/// Flows that differ by less are equal. It settles ties in favour of a variable bound, which gives the stronger cut.
constexpr double flow_noise = 1e-9;
/// Relative to the bound. A smaller excess may be a rounding error, and then there is no cover.
constexpr double min_cover_excess = 1e-6;

struct Flow {
  /// The flow is `slope * x[column] + offset`.
  VariableBound amount;
  double capacity;
  /// Empty for a flow that is always open.
  std::optional<Literal> indicator;
  bool is_inflow;
  double value = 0;
  double indicator_value = 1;
  bool is_in_cover = false;
};

/// Empty if the column has no bound to measure it from.
std::optional<Flow> flow_of(const Separation& separation, Id j, double a) {
  const Domain& domain = separation.domain;
  const double size = std::abs(a);
  const double lower = domain.lower(j);
  if (lower == -infinity) return std::nullopt;
  Flow flow{.amount = {j, size, -size * lower},
            .capacity = size * (domain.upper(j) - lower),
            .indicator = {},
            .is_inflow = a > 0};
  if (domain.is_binary(j)) flow.indicator = Literal::of(j, true);
  double tightest = flow.capacity + flow_noise;
  for (const VariableBound& bound : separation.implications.upper_bounds[j]) {
    const double at_point = size * (separation.value_of(bound) - lower);
    const bool closes = std::min(bound.offset, bound.offset + bound.slope) <= lower;
    if (!closes || !domain.is_binary(bound.column) || at_point > tightest) continue;
    tightest = at_point;
    flow.indicator = Literal::of(bound.column, bound.slope > 0);
    flow.capacity = size * std::min(std::abs(bound.slope), domain.upper(j) - lower);
  }
  flow.value = separation.value_of(flow.amount);
  if (flow.indicator) flow.indicator_value = flow.indicator->at(separation.x);
  return flow;
}

/// Greedily, by the knapsack problem whose solution gives the most violated cut. Returns the excess.
double choose_cover(std::vector<Flow>& flows, double bound) {
  // An inflow in the cover, or an outflow outside it, adds its capacity to the excess at this price.
  const auto price = [](const Flow& flow) { return flow.is_inflow ? 1 - flow.indicator_value : flow.indicator_value; };
  double excess = -bound;
  std::vector<Flow*> choices;
  for (Flow& flow : flows) {
    if (flow.capacity == infinity || flow.value < flow_noise) continue;
    flow.is_in_cover = !flow.is_inflow;
    if (flow.is_in_cover) excess -= flow.capacity;
    choices.push_back(&flow);
  }
  std::ranges::stable_sort(choices, {}, [&](const Flow* flow) { return std::max(price(*flow), 0.0) / flow->capacity; });
  for (Flow* flow : choices) {
    if (excess > min_cover_excess * (1 + std::abs(bound)) && price(*flow) > feasibility_tolerance) break;
    flow->is_in_cover = flow->is_inflow;
    excess += flow->capacity;
  }
  return excess;
}

void offer_cut(Separation& separation, const std::vector<Flow>& flows, double bound, double excess) {
  std::vector<Entry> terms;
  const auto add = [&](const VariableBound& amount, double factor) {
    terms.push_back({amount.column, factor * amount.slope});
    bound -= factor * amount.offset;
  };
  const auto as_amount = [](Literal literal) {
    return VariableBound{literal.column(), literal.value() ? 1.0 : -1.0, literal.value() ? 0.0 : 1.0};
  };
  for (const Flow& flow : flows) {
    if (flow.is_inflow && flow.is_in_cover) {
      add(flow.amount, 1);
      if (flow.indicator && flow.capacity > excess) add(as_amount({flow.indicator->code ^ 1}), flow.capacity - excess);
    } else if (flow.is_in_cover) {
      bound += flow.capacity;
    } else if (!flow.is_inflow) {
      const bool by_indicator =
          flow.indicator && excess * flow.indicator_value < flow.value + flow_noise && excess < flow.capacity;
      by_indicator ? add(as_amount(*flow.indicator), -excess) : add(flow.amount, -1);
    }
  }
  for (const auto [j, a] : terms) separation.add_term(j, a);
  separation.offer(bound);
}

}  // namespace

void separate_flow_cover_cuts(Separation& separation) {
  const Domain& domain = separation.domain;
  std::vector<Flow> flows;
  for_each_side(domain.problem(), [&](Id row, double sign, double bound) {
    flows.clear();
    bool is_promising = false;
    separation.work += 10 * std::int64_t{domain.rows()[row].size()};
    for (const auto [j, a] : domain.rows()[row]) {
      const auto flow = flow_of(separation, j, sign * a);
      if (!flow) return;
      bound -= sign * a * domain.lower(j);
      if (flow->capacity > 0) flows.push_back(*flow);
      is_promising = is_promising || is_clearly_fractional(flow->indicator_value);
    }
    if (!is_promising ||
        std::ranges::all_of(flows, [&](const Flow& flow) { return domain.is_binary(flow.amount.column); }))
      return;
    const double excess = choose_cover(flows, bound);
    if (excess > min_cover_excess * (1 + std::abs(bound))) offer_cut(separation, flows, bound, excess);
  });
}

}  // namespace netopt::ilp
