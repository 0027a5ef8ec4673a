// At given potentials each arc may choose its flow for itself, which gives a bound. A convex cost lies above its
// tangents, so the least cost of an arc is bounded from a tangent beside its minimum.
#include <algorithm>
#include <cmath>

#include "flow/arc_costs.hpp"
#include "flow/flow_checks.hpp"

namespace netopt {
namespace {

/// The least of cost(z) + rate * z within the bounds of the arc, or a little less.
double least_cost(const ArcCosts& costs, Arc arc, double lower, double x, double rate, double tolerance) {
  // The minimum is bracketed by growing strides from the flow, which is usually very near it, and then bisected.
  constexpr double first_relative_stride = 1e-6;
  constexpr double stride_growth = 4;
  constexpr double endless_stride = 1e30;
  constexpr int bisections = 30;  // The tangent's error falls with the square of the bracket, so this is ample.

  const auto slope = [&](double z) { return costs.slope(arc, z) + rate; };
  const auto below = [&](double from, double to) {
    return costs.value(arc, from) + rate * from + slope(from) * (to - from);
  };
  const double way = slope(x) < 0 ? 1 : -1;
  const double end = way > 0 ? costs.capacity(arc) : lower;
  double near = x;
  double far = x;
  for (double stride = first_relative_stride * (1 + std::abs(x)); way * slope(far) < 0; stride *= stride_growth) {
    if (far == end) return below(end, end);
    // An unlimited arc whose slope stays a rounding error below 0 counts as level.
    if (std::isinf(end) && stride > 1 + std::abs(x) && -slope(far) <= tolerance * (1 + std::abs(rate)))
      return below(far, far);
    if (stride > endless_stride) return -infinity;
    near = far;
    far = std::clamp(x + way * stride, lower, costs.capacity(arc));
  }
  for (int halving = 0; halving < bisections; ++halving) {
    const double middle = (near + far) / 2;
    (way * slope(middle) < 0 ? near : far) = middle;
  }
  return below(near, far);
}

Flaw flaw_in(const ConvexFlowProblem& problem, const FlowSolution& solution, double tolerance) {
  const FlowProblem<double>& network = problem.network;
  const ArcCosts costs(problem);
  if (solution.status == Status::infeasible) return flaw_in_cut(network, solution.cut);
  if (Flaw flaw = flaw_in_length("flows", solution.flow.size(), network.arc_count())) return flaw;
  if (Flaw flaw = flaw_in_real_flow(network, {.status = Status::limit, .flow = solution.flow}, tolerance)) return flaw;
  if (solution.status == Status::unbounded) {
    if (std::ranges::any_of(solution.cycle, [&](Arc arc) { return costs.is_curved(arc); }))
      return "an arc of the cycle has a curve";
    return flaw_in_cycle(network, solution.cycle);
  }
  if (!solution.objective) return nothing_to_check;

  long double sum = 0;
  for (const Arc arc : network.arcs())
    sum += costs.value(arc, std::clamp(solution.flow[arc], network.lower(arc), costs.capacity(arc)));
  const auto cost = static_cast<double>(sum);
  const double allowed = tolerance * (1 + std::abs(cost));
  if (std::abs(solution.objective->to_double() - cost) > allowed)
    return fmt::format("the flow costs {}, and not what is claimed", cost);
  if (solution.status != Status::optimal && !solution.bound) return std::nullopt;
  if (Flaw flaw = flaw_in_length("potentials", solution.potential.size(), network.node_count())) return flaw;
  const double claimed = solution.status == Status::optimal ? cost : solution.bound.value_or(0).to_double();
  const double gap = claimed - convex_bound(problem, solution, tolerance);
  return gap <= allowed ? std::nullopt : Flaw(fmt::format("the potentials leave a gap of {:.3g}", gap));
}

}  // namespace

double convex_bound(const ConvexFlowProblem& problem, const FlowSolution& solution, double tolerance) {
  const FlowProblem<double>& network = problem.network;
  const ArcCosts costs(problem);
  const std::vector<double> potential = solution.potential.to_doubles();
  long double bound = 0;
  for (const Node node : network.nodes())
    bound -= static_cast<long double>(potential[node.index()]) * network.supply(node);
  for (const Arc arc : network.arcs()) {
    const double x = std::clamp(solution.flow[arc], network.lower(arc), costs.capacity(arc));
    bound += least_cost(costs, arc, network.lower(arc), x,
                        potential[network.tail(arc).index()] - potential[network.head(arc).index()], tolerance);
  }
  return static_cast<double>(bound);
}

Verdict check(const ConvexFlowProblem& problem, const FlowSolution& solution, const CheckOptions& options) {
  validate(options);
  const Flaw flaw = flaw_in(problem, solution, options.tolerance.value_or(default_tolerance));
  return for_status(verdict_on(flaw, false), solution);
}

}  // namespace netopt
