// The proofs that a problem has no optimum. They are exact for all data.
#include <fmt/format.h>

#include "flow/flow_checks.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

/// With a `sign` of 1, whether the nodes have more to send than can leave. With -1, whether they need more than can
/// enter.
template <class Number>
bool is_overloaded(const FlowProblem<Number>& problem, const std::vector<bool>& inside, int sign) {
  ExactSum overload;
  for (const Node node : problem.nodes()) {
    if (inside[node.index()]) overload.add_product(problem.supply(node), sign);
  }
  for (const Arc arc : problem.arcs()) {
    const bool leaves = inside[problem.tail(arc).index()];
    if (leaves == inside[problem.head(arc).index()]) continue;
    if (leaves != (sign > 0)) {
      overload.add_product(problem.lower(arc), 1);
    } else if (const auto capacity = problem.capacity(arc)) {
      overload.add_product(*capacity, -1);
    } else {
      return false;
    }
  }
  return overload.total().value > 0;
}

}  // namespace

template <class Number>
Flaw flaw_in_cut(const FlowProblem<Number>& problem, const std::vector<Node>& cut) {
  std::vector<bool> inside(problem.node_count());
  for (const Node node : cut) {
    if (!problem.network().contains(node))
      return fmt::format("the cut has node {}, which does not exist", node.index() + 1);
    inside[node.index()] = true;
  }
  if (is_overloaded(problem, inside, 1) || is_overloaded(problem, inside, -1)) return std::nullopt;
  return "the arcs across the cut can carry its net supply or demand";
}

template <class Number>
Flaw flaw_in_cycle(const FlowProblem<Number>& problem, const std::vector<Arc>& cycle) {
  for (const Arc arc : cycle) {
    if (!problem.network().contains(arc))
      return fmt::format("the cycle has arc {}, which does not exist", arc.index() + 1);
  }
  ExactSum cost;
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    const Arc arc = cycle[i];
    if (problem.capacity(arc) || problem.quadratic(arc) != 0) {
      return fmt::format("arc {} of the cycle has a capacity or a quadratic cost", arc.index() + 1);
    }
    if (problem.head(arc) != problem.tail(cycle[(i + 1) % cycle.size()])) {
      return fmt::format("the cycle does not go on from the head of arc {}", arc.index() + 1);
    }
    cost.add_product(problem.cost(arc), 1);
  }
  if (cost.total().value < 0) return std::nullopt;
  return fmt::format("the cycle costs {}, which is not negative", cost.total().value.to_string());
}

template Flaw flaw_in_cut(const FlowProblem<std::int64_t>&, const std::vector<Node>&);
template Flaw flaw_in_cut(const FlowProblem<double>&, const std::vector<Node>&);
template Flaw flaw_in_cycle(const FlowProblem<std::int64_t>&, const std::vector<Arc>&);
template Flaw flaw_in_cycle(const FlowProblem<double>&, const std::vector<Arc>&);

}  // namespace netopt
