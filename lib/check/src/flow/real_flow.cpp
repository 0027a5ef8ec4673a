// The check of a flow in floating point.
#include <fmt/format.h>

#include <cmath>
#include <vector>

#include "flow/duality_gap.hpp"
#include "flow/flow_checks.hpp"

namespace netopt {

template <class Number>
Flaw flaw_in_real_flow(const FlowProblem<Number>& problem, const FlowSolution& solution, double tolerance) {
  FlowTally tally(tolerance_scales_of(problem), tolerance);
  std::vector<Imbalance<double>> nodes(problem.node_count());
  for (const Node node : problem.nodes()) nodes[node.index()].excess = static_cast<double>(problem.supply(node));
  for (const Arc arc : problem.arcs()) {
    const RealArc data = RealArc::of(problem.arc(arc));
    const double flow = solution.flow[arc];
    if (!tally.keeps_bounds(data, flow)) {
      return fmt::format("arc {} has a flow of {}, outside its bounds", arc.index() + 1, flow);
    }
    const bool is_loop = problem.tail(arc) == problem.head(arc);
    tally.add(data, flow, is_loop);
    if (flow == 0 || is_loop) continue;
    nodes[problem.tail(arc).index()].receive(-flow);
    nodes[problem.head(arc).index()].receive(flow);
  }
  for (std::size_t v = 0; v < nodes.size(); ++v) {
    if (!tally.allows(nodes[v])) return fmt::format("node {} is out of balance by {:.3g}", v + 1, nodes[v].excess);
  }
  if (solution.objective && !tally.allows_gap(std::abs(solution.objective->to_double() - tally.cost()))) {
    return fmt::format("the objective is given as {}, but the flow costs {}", solution.objective->to_string(),
                       tally.cost());
  }
  if (solution.status != Status::optimal) return std::nullopt;

  const std::vector<double> potential = solution.potential.to_doubles();
  double gap = tally.worth_of(nodes, potential);
  for (const Arc arc : problem.arcs()) {
    gap += tally.saving(RealArc::of(problem.arc(arc)), solution.flow[arc], potential[problem.tail(arc).index()],
                        potential[problem.head(arc).index()]);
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
