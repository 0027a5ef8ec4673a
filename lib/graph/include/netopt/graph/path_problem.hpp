// Shortest paths. An arc's cost is its length, which may be negative. An arc of capacity 0 is closed.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include <netopt/core/status.hpp>
#include <netopt/core/values.hpp>
#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/result.hpp>

namespace netopt {

/// From one node to all others.
template <ProblemNumber Number>
struct PathProblem {
  FlowProblem<Number> network{};
  Node source{};
};

/// From one node to one other.
template <ProblemNumber Number>
struct SinglePathProblem {
  FlowProblem<Number> network{};
  Node source{};
  Node target{};
};

enum class PathMethod : std::uint8_t { automatic, dijkstra, bellman_ford, acyclic, network_simplex };

template <>
struct Names<PathMethod> {
  static constexpr std::array values{"auto", "dijkstra", "bellman-ford", "acyclic", "network-simplex"};
};

/// `optimal` with a tree of shortest paths, or `unbounded` with a negative cycle and a path to its first arc.
struct PathSolution {
  Status status = Status::failed;
  /// The sum of the distances of the nodes that are reached.
  std::optional<Decimal> objective{};
  Node source{};
  /// 0 for a node that is not reached: `distance_to` tells the two apart.
  Values<Node> distance{};
  /// The last arc of the path to each node. Empty at the source, and at a node that is not reached.
  std::vector<std::optional<Arc>> last_arc{};
  std::vector<Arc> path{};
  std::vector<Arc> cycle{};

  [[nodiscard]] bool reaches(Node node) const { return last_arc.at(node.index()) || node == source; }
  [[nodiscard]] std::optional<Decimal> distance_to(Node node) const {
    return reaches(node) ? std::optional(distance.exact(node)) : std::nullopt;
  }
  /// From the source on. Empty if the node is not reached.
  [[nodiscard]] std::vector<Arc> path_to(Node node, const Network& network) const {
    std::vector<Arc> arcs;
    for (auto arc = last_arc.at(node.index()); arc; arc = last_arc.at(network.tail(*arc).index())) arcs.push_back(*arc);
    std::ranges::reverse(arcs);
    return arcs;
  }
};

/// The place of a node in a list of nodes.
using SearchedNode = Index<struct SearchedNodeTag>;

/// `optimal` with the path, `infeasible` if there is none, or `unbounded` as for a `PathSolution`.
/// The proof names only the nodes that were searched.
struct SinglePathSolution {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  std::vector<Arc> path{};
  std::vector<Arc> cycle{};
  /// If infeasible: nodes around the source that no arc leaves, or around the target that no arc enters.
  std::vector<Node> searched{};
  /// If optimal: a potential for each of `searched`, and last the one of all other nodes. No arc is shorter than the
  /// rise along it, and the path is as long as the rise from source to target.
  Values<SearchedNode> potential{};
};

struct DistanceTable {
  /// `optimal`, or the status of the first source whose paths are not.
  Status status = Status::optimal;
  /// `distance[i][j]` is from source i to target j, and empty if there is no path. Every row has been checked.
  std::vector<std::vector<std::optional<Decimal>>> distance{};
  /// The least of the rows' guarantees.
  Guarantee guarantee = Guarantee::none;
};

using PathResult = NetworkResult<PathSolution, PathMethod>;
using SinglePathResult = NetworkResult<SinglePathSolution, PathMethod>;

}  // namespace netopt
