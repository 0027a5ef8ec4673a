// Problems whose answer is a set of arcs: assignments, matchings, trees and cuts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>
#include <netopt/graph/max_flow_problem.hpp>

namespace netopt {

/// Pairs each node with one of the other side, at the least total cost. Every arc joins the two sides.
template <ProblemNumber Number>
struct AssignmentProblem {
  FlowProblem<Number> network{};
  std::vector<Node> left{};  ///< All other nodes are on the right.
  bool maximize = false;
  /// Only the smaller side must be paired.
  bool unequal_sides = false;
};

/// A maximum-cardinality matching: as many pairs as possible, whatever they cost.
template <ProblemNumber Number>
struct BipartiteMatchingProblem {
  FlowProblem<Number> network{};
  std::vector<Node> left{};
};

/// The cheapest spanning tree of each connected component. The direction of arcs plays no part.
template <ProblemNumber Number>
struct SpanningTreeProblem {
  FlowProblem<Number> network{};
};

/// The cheapest arcs by which the root reaches every node.
template <ProblemNumber Number>
struct ArborescenceProblem {
  FlowProblem<Number> network{};
  Node root{};
};

/// A maximum-weight matching: arcs with no end in common, of the greatest total cost. Their direction plays no part.
template <ProblemNumber Number>
struct MatchingProblem {
  FlowProblem<Number> network{};
};

/// The arcs of least total capacity whose removal splits the network. Their direction plays no part.
template <ProblemNumber Number>
struct GlobalCutProblem {
  FlowProblem<Number> network{};
};

/// `costs` has a row of `columns` entries for each left node. The rows are the first nodes, and arc i is entry i.
/// Infinity or NaN forbids a pair. It gets no arc, so an arc's ends then tell its row and its column.
template <ProblemNumber Number>
AssignmentProblem<Number> assignment_from_matrix(std::span<const Number> costs, std::size_t columns);
/// The same for the greatest total, where minus infinity forbids a pair too.
template <ProblemNumber Number>
AssignmentProblem<Number> assignment_from_gains(std::span<const Number> gains, std::size_t columns);

/// `costs` has a row for each supply and a column for each demand. The numbering is as for `assignment_from_matrix`.
template <ProblemNumber Number>
FlowProblem<Number> transportation_from_matrix(std::span<const Number> costs, std::span<const Number> supplies,
                                               std::span<const Number> demands);

/// The last two solve it as a minimum-cost flow.
enum class AssignmentMethod : std::uint8_t { automatic, hungarian, network_simplex, cost_scaling };

template <>
struct Names<AssignmentMethod> {
  static constexpr std::array values{"auto", "hungarian", "network-simplex", "cost-scaling"};
};

/// Kruskal and Prim are for spanning trees. Arborescences, general matchings and global cuts are found by LEMON.
enum class SelectionMethod : std::uint8_t { automatic, kruskal, prim, lemon };

template <>
struct Names<SelectionMethod> {
  static constexpr std::array values{"auto", "kruskal", "prim", "lemon"};
};

using NodeSet = Index<struct NodeSetTag>;

/// The chosen arcs, and the proof. docs/assignment.md and docs/trees.md say what the proof is for each problem.
struct Selection {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  std::vector<Arc> arcs{};
  std::vector<Node> nodes{};
  Values<Node> potential{};
  /// A laminar family of sets, each with a dual price. A node is listed only in the smallest set that holds it.
  std::vector<std::vector<Node>> sets{};
  /// The next larger set, which comes later.
  std::vector<std::optional<NodeSet>> set_parent{};
  Values<NodeSet> set_price{};
};

using AssignmentResult = NetworkResult<Selection, AssignmentMethod>;
using BipartiteMatchingResult = NetworkResult<Selection, MaxFlowMethod>;
using SelectionResult = NetworkResult<Selection, SelectionMethod>;

}  // namespace netopt
