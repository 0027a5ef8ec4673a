// Breadth-first search, components and topological order, all from Boost.Graph. Its headers are slow to compile, so
// only traversals.cpp includes them. Each traversal takes O(n + m) time for n nodes and m arcs, and none recurses.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "traversal/digraph.hpp"

namespace netopt {

/// Paths with fewest arcs from the sources to each node that they reach.
struct BreadthFirstTree {
  Buffer<Id> order;     ///< The nodes reached, as they were found: the sources first.
  Buffer<Id> depth;     ///< The number of arcs on the path, or `no_id` if there is no path.
  Buffer<Id> last_arc;  ///< A position in `Adjacency::head`, or `no_id` if there is no such arc.

  [[nodiscard]] bool reaches(Id node) const { return depth[node] != no_id; }
};

/// The `sources` must be distinct. If `usable` is given, only the arcs that it accepts are followed.
BreadthFirstTree breadth_first_tree(Adjacency graph, std::span<const Id> sources,
                                    const std::function<bool(Id arc)>& usable = {});

/// Searches from each node in turn that no earlier search has reached. In an undirected graph, each connected component
/// is then one stretch of the order, and starts with the only node in it of depth 0.
BreadthFirstTree breadth_first_forest(Adjacency graph);

/// For each node, its strongly connected component, by Tarjan (1972). The numbers count from 0, and every arc between
/// two components leads to the one with the lower number.
std::vector<Id> strong_components(Adjacency graph);

/// Each node after the tails of its arcs, in the order of Kahn (1962). Empty if there is a cycle.
std::optional<std::vector<Id>> topological_order(Adjacency graph);

}  // namespace netopt
