// Flow decomposition: a flow split into paths and cycles.
#pragma once

#include <vector>

#include <netopt/core/values.hpp>
#include <netopt/graph/flow_problem.hpp>

namespace netopt {

/// An amount that travels from a node with net outflow to a node with net inflow, or around a cycle.
struct FlowRoute {
  /// One more than there are arcs. Arc i joins nodes i and i + 1, and points backwards where its flow is negative.
  std::vector<Node> nodes{};
  std::vector<Arc> arcs{};
  Decimal amount{};  ///< Positive.
  /// Of the whole amount. A quadratic cost is shared among the arc's routes in proportion to their amounts.
  Decimal cost{};

  [[nodiscard]] bool is_cycle() const { return nodes.front() == nodes.back(); }
};

/// The paths, then the cycles, each largest first. Their amounts add up to the flow on each arc, and their costs to its
/// cost: exactly for an exact flow and linear costs. No route meets a node twice, and there are no more routes than
/// nodes and arcs. The problem's supplies and bounds play no part.
template <ProblemNumber Number>
std::vector<FlowRoute> split_into_routes(const FlowProblem<Number>& problem, const Values<Arc>& flow);

}  // namespace netopt
