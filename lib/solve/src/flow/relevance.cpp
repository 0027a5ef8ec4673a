#include "flow/relevance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <string_view>
#include <utility>

#include "support/decimals.hpp"

namespace netopt {
namespace {

/// The sizes of one kind of number, and where the greatest stands.
struct SizeRange {
  double least = HUGE_VAL;
  double greatest = 0;
  std::string_view place_of_greatest;
  std::size_t index_of_greatest = 0;

  void include(auto number, std::string_view place, auto key) {
    const double size = std::abs(static_cast<double>(number));
    if (size > 0) least = std::min(least, size);
    if (size <= greatest) return;
    greatest = size;
    place_of_greatest = place;
    index_of_greatest = key.index();
  }

  [[nodiscard]] double span() const { return greatest > 0 ? std::log(greatest) - std::log(least) : -1; }
};

}  // namespace

double greatest_gain(const FlowProblem<double>& problem) {
  double gain = 0;
  for (const Arc arc : problem.arcs()) {
    if (problem.capacity(arc) != 0) gain = std::max(gain, -problem.cost(arc));
  }
  return gain;
}

double relevant_cost(const FlowProblem<double>& problem, const FlowSolution& solution) {
  double cost = greatest_gain(problem);
  for (const Arc arc : solution.flow.keys()) {
    const double size = std::abs(problem.cost(arc));
    if (size > cost && (problem.lower(arc) != 0 || solution.flow[arc] != 0)) cost = size;
  }
  return cost;
}

std::optional<double> exceeded_capacity(const FlowProblem<double>& problem, const FlowSolution& solution) {
  double least = HUGE_VAL;
  for (const Arc arc : solution.cycle) least = std::min(least, problem.capacity(arc).value_or(HUGE_VAL));
  for (const Arc arc : solution.flow.keys()) {
    if (const auto capacity = problem.capacity(arc); capacity && *capacity < least && solution.flow[arc] > *capacity)
      least = *capacity;
  }
  return std::isfinite(least) ? std::optional(least) : std::nullopt;
}

bool has_computed_amounts(const FlowProblem<double>& problem) {
  const auto has_computed_bound = [&](Arc arc) {
    return is_computed(problem.lower(arc)) || is_computed(problem.capacity(arc).value_or(0));
  };
  return std::ranges::any_of(problem.nodes(), [&](Node node) { return is_computed(problem.supply(node)); }) ||
         std::ranges::any_of(problem.arcs(), has_computed_bound);
}

template <class Number>
std::optional<double> cost_of_stray_flow(const FlowProblem<Number>& problem, const FlowSolution& solution) {
  constexpr double rounding_share = 1e-13;  // Of all flows: the last of 14 digits.
  constexpr double visible_share = 1e-12;   // Of the objective.
  if (solution.status != Status::optimal) return std::nullopt;
  double total_flow = 0;
  double dearest = 0;
  double on_dearest = 0;
  const std::span doubles = solution.flow.doubles();
  for (const Arc arc : solution.flow.keys()) {
    const double flow = doubles.empty() ? solution.flow[arc] : doubles[arc.index()];
    if (flow == 0 && problem.lower(arc) == 0) continue;
    total_flow += std::abs(flow);
    const double extra = flow - static_cast<double>(problem.lower(arc));
    const auto cost = static_cast<double>(problem.cost(arc));
    if (extra == 0 || cost < dearest) continue;
    on_dearest = cost == dearest ? on_dearest + extra : extra;
    dearest = cost;
  }
  const bool shows = dearest * on_dearest > visible_share * std::abs(solution.objective.value_or(0).to_double());
  return shows && on_dearest <= rounding_share * total_flow ? std::optional(dearest) : std::nullopt;
}

template <class Number>
std::vector<double> prohibitive_costs(const FlowProblem<Number>& problem) {
  constexpr int least_gap = 20;  // In powers of two: a factor of a million.
  std::vector<bool> occurs(std::numeric_limits<double>::max_exponent);
  for (const Arc arc : problem.arcs()) {
    if (const auto cost = static_cast<double>(problem.cost(arc)); cost >= 1)
      occurs[static_cast<std::size_t>(std::ilogb(cost))] = true;
  }
  std::vector<double> tiers;
  for (int exponent = 0, below = 0; const bool is_there : occurs) {
    if (is_there && exponent - std::exchange(below, exponent) >= least_gap) tiers.push_back(std::ldexp(1, exponent));
    ++exponent;
  }
  return tiers;
}

template <class Number>
std::string lack_of_precision(const FlowProblem<Number>& problem, const std::string& cause) {
  SizeRange costs;
  SizeRange amounts;
  for (const Node node : problem.nodes()) amounts.include(problem.supply(node), "the supply of node", node);
  for (const Arc arc : problem.arcs()) {
    costs.include(problem.cost(arc), "the cost of arc", arc);
    costs.include(problem.quadratic(arc), "the quadratic cost of arc", arc);
    amounts.include(problem.lower(arc), "the lower bound of arc", arc);
    amounts.include(problem.capacity(arc).value_or(0), "the capacity of arc", arc);
  }
  const SizeRange& wider = costs.span() >= amounts.span() ? costs : amounts;
  return fmt::format("precision ran out: {}. Rescale {} {}, whose size is {} where the least of its kind is {}", cause,
                     wider.place_of_greatest, wider.index_of_greatest + 1, wider.greatest, wider.least);
}

#define NETOPT_INSTANTIATE(Number)                                                                    \
  template std::optional<double> cost_of_stray_flow(const FlowProblem<Number>&, const FlowSolution&); \
  template std::vector<double> prohibitive_costs(const FlowProblem<Number>&);                         \
  template std::string lack_of_precision(const FlowProblem<Number>&, const std::string&);
NETOPT_INSTANTIATE(std::int64_t)
NETOPT_INSTANTIATE(double)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
