// A flow with convex costs is checked as any other in floating point: by its bounds, its balances and its duality gap.
#include <algorithm>
#include <cmath>
#include <vector>

#include "flow/arc_costs.hpp"
#include "flow/duality_gap.hpp"
#include "flow/flow_checks.hpp"
#include "support/decimals.hpp"

namespace netopt {
namespace {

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

  const auto [cost, gap, scale] = convex_gap(problem, solution, tolerance);
  const auto is_allowed = [allowed = tolerance * scale](double error) {
    return std::isfinite(allowed) && error <= allowed;
  };
  if (!is_allowed(std::abs(solution.objective->to_double() - cost)))
    return fmt::format("the flow costs {}, and not what is claimed", cost);
  if (solution.status != Status::optimal && !solution.bound) return std::nullopt;
  if (Flaw flaw = flaw_in_length("potentials", solution.potential.size(), network.node_count())) return flaw;
  const double unproved =
      solution.status == Status::optimal ? gap : solution.bound.value_or(0).to_double() - (cost - gap);
  return is_allowed(unproved) ? std::nullopt : Flaw(fmt::format("the potentials leave a gap of {:.3g}", unproved));
}

}  // namespace

ConvexGap convex_gap(const ConvexFlowProblem& problem, const FlowSolution& solution, double tolerance) {
  const FlowProblem<double>& network = problem.network;
  const ArcCosts costs(problem);
  FlowTally tally(tolerance_scales_of(network), tolerance, network.node_count());
  std::vector<Imbalance<double>> nodes;
  nodes.reserve(network.node_count());
  for (const Node node : network.nodes()) nodes.emplace_back(network.supply(node));
  for (const Arc arc : network.arcs()) {
    const RealArc data = RealArc::of(network.arc(arc));
    const double flow = std::clamp(solution.flow[arc], data.lower, data.capacity);
    const Id tail = network.tail(arc).index();
    const Id head = network.head(arc).index();
    costs.is_curved(arc) ? tally.add(data, costs.curve(arc), flow, tail, head) : tally.add(data, flow, tail, head);
    if (flow == 0 || tail == head) continue;
    nodes[tail].receive(-flow);
    nodes[head].receive(flow);
  }
  if (solution.potential.size() != nodes.size()) return {.cost = tally.cost(), .scale = tally.gap_scale()};

  const Differences potential(solution.potential);
  double gap = FlowTally::worth_of(nodes, solution.potential);
  for (const Arc arc : network.arcs()) {
    const RealArc data = RealArc::of(network.arc(arc));
    const double flow = std::clamp(solution.flow[arc], data.lower, data.capacity);
    const double rise = potential.rise(network.tail(arc), network.head(arc));
    gap += costs.is_curved(arc) ? tally.saving(data, costs.curve(arc), flow, rise) : tally.saving(data, flow, rise);
  }
  return {.cost = tally.cost(), .gap = gap, .scale = tally.gap_scale()};
}

Verdict check(const ConvexFlowProblem& problem, const FlowSolution& solution, const CheckOptions& options) {
  validate(options);
  const Flaw flaw = flaw_in(problem, solution, options.tolerance.value_or(default_tolerance));
  return for_status(verdict_on(flaw, solution.status == Status::infeasible), solution);
}

}  // namespace netopt
