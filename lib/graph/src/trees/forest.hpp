// Spanning forests by Kruskal (1956), in nearly linear time once the edges are sorted. The interior-point method builds
// one in each iteration, so they are rooted without adjacency lists or a search, by peeling off leaves.
#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "support/buffer.hpp"
#include "support/integers.hpp"
#include "trees/disjoint_sets.hpp"

namespace netopt {

/// Edges by their two ends, in either order.
struct EdgeEnds {
  Id node_count = 0;
  std::span<const Id> tail{};
  std::span<const Id> head{};

  [[nodiscard]] Id other_end(Id edge, Id node) const { return tail[edge] ^ head[edge] ^ node; }
};

struct Forest {
  Buffer<Id> order;        ///< Every node after its parent.
  Buffer<Id> parent;       ///< `no_id` at a root.
  Buffer<Id> parent_edge;  ///< `no_id` at a root.
};

/// Keeps its memory from one forest to the next.
class ForestBuilder {
 public:
  /// Kruskal's rule: takes each of the `candidates` in turn, unless it closes a cycle.
  /// Each tree is rooted at its centre, except the one that has `root`.
  const Forest& kruskal(const EdgeEnds& edges, std::span<const Id> candidates, Id root = no_id);

  /// Hands over the last forest.
  Forest take() { return std::move(forest_); }

  /// Rearranges the order of the last forest so that each subtree is one stretch of it.
  const Forest& in_preorder();

 private:
  void peel_leaves(Id nodes, Id root);

  /// All that is needed to find a leaf's last edge: a count, and the exclusive or of the edges and of the neighbours.
  struct Incident {
    Id count;
    Id edges;
    Id neighbours;
  };

  DisjointSets sets_;
  Buffer<Incident> incident_;
  Forest forest_;
};

/// Sorts the items from 0 to `count` by falling `rank(item)`, which is less than `ranks`. Ties keep their order.
/// Afterwards `starts[r]` is where rank r ends.
void sort_by_falling_rank(Id count, Id ranks, const auto& rank, Buffer<Id>& starts, Buffer<Id>& sorted) {
  starts.assign(ranks, 0);
  for (Id item = 0; item < count; ++item) ++starts[rank(item)];
  for (Id r = ranks, total = 0; r-- > 0;) total += std::exchange(starts[r], total);
  sorted.resize(count);
  for (Id item = 0; item < count; ++item) sorted[starts[rank(item)]++] = item;
}

/// Groups the items from 0 to `count` by `node_of(item)`: those of node v are `items[first[v]]` up to `items[first[v +
/// 1]]`.
void group_by_node(Id count, Id nodes, const auto& node_of, Buffer<Id>& first, Buffer<Id>& items) {
  sort_by_falling_rank(count, nodes, [&](Id item) { return nodes - 1 - node_of(item); }, first, items);
  first.push_back(0);
  std::ranges::reverse(first);
}

/// Strong indices as plain ones.
Buffer<Id> indices_of(const auto& keys) {
  Buffer<Id> indices(keys.size());
  std::ranges::transform(keys, indices.begin(), [](auto key) { return key.index(); });
  return indices;
}

}  // namespace netopt
