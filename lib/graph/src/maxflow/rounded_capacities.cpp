#include "maxflow/rounded_capacities.hpp"

#include <algorithm>

#include "support/decimals.hpp"

namespace netopt {
namespace {

/// A small network is solved in no time with every digit.
bool is_large_and_computed(const FlowProblem<double>& problem) {
  constexpr std::size_t many_arcs = 1000;
  constexpr std::size_t arcs_sampled = 61;
  if (problem.arc_count() < many_arcs) return false;
  for (std::size_t arc = 0; arc < problem.arc_count(); arc += problem.arc_count() / arcs_sampled) {
    if (is_computed(problem.capacity(Arc(arc)).value_or(0))) return true;
  }
  return false;
}

}  // namespace

std::optional<RoundedCapacities> RoundedCapacities::of(const FlowProblem<double>& problem,
                                                       std::span<const NodeRole> roles) {
  if (!is_large_and_computed(problem)) return std::nullopt;
  const auto leaves_source = [&](Arc arc) { return roles[problem.tail(arc).index()] == NodeRole::source; };
  const auto enters_sink = [&](Arc arc) { return roles[problem.head(arc).index()] == NodeRole::sink; };
  double greatest = 0;
  double from_sources = 0;
  double to_sinks = 0;
  for (const Arc arc : problem.arcs()) {
    const auto capacity = problem.capacity(arc);
    greatest = std::max(greatest, capacity.value_or(0));
    if (leaves_source(arc)) from_sources += capacity.value_or(HUGE_VAL);
    if (enters_sink(arc)) to_sinks += capacity.value_or(HUGE_VAL);
  }
  constexpr double exact_in_double = 0x1p53;
  if (greatest >= exact_in_double) return std::nullopt;

  // Each fraction that can limit the flow must be a count of 15 digits, and those at the terminals must sum within 64
  // bits.
  const double beyond_any_flow = 2 * std::min(from_sources, to_sinks);
  double greatest_fraction = 0;
  double at_terminals = 0;
  for (const Arc arc : problem.arcs()) {
    const double capacity = problem.capacity(arc).value_or(0);
    if (capacity > beyond_any_flow || capacity == static_cast<double>(static_cast<std::int64_t>(capacity))) continue;
    greatest_fraction = std::max(greatest_fraction, capacity);
    if (leaves_source(arc) || enters_sink(arc)) at_terminals += capacity;
  }
  constexpr double greatest_count = 9e14;
  constexpr double greatest_sum = 2e18;
  const double least_unit = std::max(greatest_fraction / greatest_count, at_terminals / greatest_sum);
  const RoundedCapacities rounded(problem, leading_place(least_unit));
  const bool fits = least_unit > 0 && rounded.unit_.reaches(greatest_fraction) &&
                    leading_place(greatest) - rounded.exponent_ <= widest_span;
  return fits ? std::optional(rounded) : std::nullopt;
}

}  // namespace netopt
