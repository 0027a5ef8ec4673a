// Shortest paths from one node to all others, on the normal form.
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

/// No cost may be negative.
template <class Int>
PathTree<Int> dijkstra(const NormalNetwork<Int>& network, Id source, Context& context);

/// With Tarjan's subtree disassembly, which finds a negative cycle as soon as it forms.
template <class Int>
PathTree<Int> bellman_ford(const NormalNetwork<Int>& network, Id source, Context& context);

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
