// The check of a flow in floating point.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "flow/duality_gap.hpp"
#include "flow/flow_checks.hpp"
#include "flow/rough_potentials.hpp"
#include "support/decimals.hpp"

namespace netopt {

template <class Number>
Flaw flaw_in_real_flow(const FlowProblem<Number>& problem, const FlowSolution& solution, double tolerance) {
  FlowTally tally(tolerance_scales_of(problem), tolerance, problem.node_count());
  std::vector<Imbalance<double>> nodes;
  nodes.reserve(problem.node_count());
  for (const Node node : problem.nodes()) nodes.emplace_back(static_cast<double>(problem.supply(node)));
  const std::span doubles = solution.flow.doubles();
  const auto flow_on = [&](Arc arc) { return doubles.empty() ? solution.flow[arc] : doubles[arc.index()]; };
  const auto is_empty = [&](Arc arc) { return flow_on(arc) == 0 && problem.lower(arc) == 0; };
  for (const Arc arc : problem.arcs()) {
    const Id tail = problem.tail(arc).index();
    const Id head = problem.head(arc).index();
    if (is_empty(arc) && problem.cost(arc) >= 0) {
      tally.add_empty(problem.capacity(arc) != 0, tail, head);
      continue;
    }
    const RealArc data = RealArc::of(problem.arc(arc));
    const double given = flow_on(arc);
    const auto bounded = tally.within_bounds(data, given);
    if (!bounded) return fmt::format("arc {} has a flow of {}, outside its bounds", arc.index() + 1, given);
    const double flow = *bounded;
    tally.add(data, flow, tail, head);
    if (flow == 0 || tail == head) continue;
    nodes[tail].receive(-flow);
    nodes[head].receive(flow);
  }
  for (std::size_t v = 0; v < nodes.size(); ++v) {
    if (!tally.allows(nodes[v])) return fmt::format("node {} is out of balance by {:.3g}", v + 1, nodes[v].excess);
  }
  if (solution.objective && !tally.allows_objective(solution.objective->to_double())) {
    return fmt::format("the objective is given as {}, but the flow costs {}", solution.objective->to_string(),
                       tally.cost());
  }
  if (solution.status != Status::optimal) return std::nullopt;

  const Differences potential(solution.potential);
  const RoughPotentials rough(solution.potential);
  double gap = FlowTally::worth_of(nodes, solution.potential);
  for (const Arc arc : problem.arcs()) {
    const auto cost = static_cast<double>(problem.cost(arc));
    if (is_empty(arc) && rough.is_surely_dear(cost, problem.tail(arc), problem.head(arc))) continue;
    const RealArc data = RealArc::of(problem.arc(arc));
    const double flow = std::clamp(flow_on(arc), data.lower, data.capacity);
    gap += tally.saving(data, flow, potential.rise(problem.tail(arc), problem.head(arc)));
  }
  if (tally.allows_gap(gap)) return std::nullopt;
  return fmt::format("the potentials leave a duality gap of {:.3g} on an objective of {}", gap, tally.cost());
}

template <class Number>
std::optional<double> dual_bound(const FlowProblem<Number>& problem, const Values<Node>& potential) {
  LagrangianSum bound;
  for (const Node node : problem.nodes()) bound.add_node(static_cast<double>(problem.supply(node)), potential[node]);
  for (const Arc arc : problem.arcs()) {
    bound.add_arc(RealArc::of(problem.arc(arc)), potential[problem.tail(arc)], potential[problem.head(arc)]);
  }
  return bound.rounded_down();
}

template Flaw flaw_in_real_flow(const FlowProblem<std::int64_t>&, const FlowSolution&, double);
template Flaw flaw_in_real_flow(const FlowProblem<double>&, const FlowSolution&, double);
template std::optional<double> dual_bound(const FlowProblem<std::int64_t>&, const Values<Node>&);
template std::optional<double> dual_bound(const FlowProblem<double>&, const Values<Node>&);

}  // namespace netopt
