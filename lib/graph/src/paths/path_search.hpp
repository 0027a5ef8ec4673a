// Shortest paths from one node to all others, on a normal form with n nodes, m arcs and costs up to C.
#pragma once

#include <vector>

#include <netopt/graph/path_problem.hpp>

#include "flow/normal_network.hpp"
#include "support/context.hpp"

namespace netopt {

template <class Int>
struct PathTree {
  static constexpr Int unreached = largest<Int>;

  Status status = Status::optimal;
  Buffer<Int> distance{};
  Buffer<Id> last_arc{};
  std::vector<Id> cycle{};

  PathTree(Id nodes, Id source) : distance(nodes, unreached), last_arc(nodes, no_id) { distance[source] = 0; }
};

/// Dijkstra (1959) on a radix heap, in O(m log(nC)) time but for the nodes that it scans again: it takes nearly equal
/// distances together, much as the delta-stepping of Meyer and Sanders (2003) does. No cost may be negative.
template <class Int>
PathTree<Int> dijkstra(const NormalNetwork<Int>& network, Id source, Context& context);

/// Bellman (1958) and Ford (1956) with a first-in, first-out queue, in O(nm) time. The subtree disassembly of Tarjan
/// (1981) finds a negative cycle as soon as it forms.
template <class Int>
PathTree<Int> bellman_ford(const NormalNetwork<Int>& network, Id source, Context& context);

/// One pass in a topological `order`, in O(n + m) time.
template <class Int>
PathTree<Int> acyclic_paths(const NormalNetwork<Int>& network, const std::vector<Id>& order, Id source);

/// Sends one unit to each node that can be reached.
template <class Int>
PathTree<Int> simplex_paths(const NormalNetwork<Int>& network, Id source, Context& context);

/// The arcs of a tree from its root to `node`.
inline std::vector<Id> path_in_tree(const Buffer<Id>& last_arc, const Buffer<Id>& tail, Id node) {
  std::vector<Id> path;
  for (; last_arc[node] != no_id; node = tail[path.back()]) path.push_back(last_arc[node]);
  return {path.rbegin(), path.rend()};
}

}  // namespace netopt
