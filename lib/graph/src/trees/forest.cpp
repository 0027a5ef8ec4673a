#include "trees/forest.hpp"

#include <ranges>

namespace netopt {

const Forest& ForestBuilder::kruskal(const EdgeEnds& edges, std::span<const Id> candidates, Id root) {
  sets_.reset(edges.node_count);
  incident_.assign(edges.node_count, {.count = 0, .edges = 0, .neighbours = 0});
  const auto attach = [&](Id node, Id edge, Id neighbour) {
    ++incident_[node].count;
    incident_[node].edges ^= edge;
    incident_[node].neighbours ^= neighbour;
  };
  Id trees = edges.node_count;
  for (const Id edge : candidates) {
    const Id tail = edges.tail[edge];
    const Id head = edges.head[edge];
    if (!sets_.unite(tail, head)) continue;
    attach(tail, edge, head);
    attach(head, edge, tail);
    if (--trees == 1) break;
  }
  peel_leaves(edges.node_count, root);
  return forest_;
}

/// Roots the trees without adjacency lists: a leaf's one neighbour is its parent, and the last node left is the root.
void ForestBuilder::peel_leaves(Id nodes, Id root) {
  forest_.order.resize(nodes);
  forest_.parent.resize(nodes);
  forest_.parent_edge.resize(nodes);
  if (root != no_id) forest_.order.front() = root;
  Id unfilled = nodes;
  for (Id node = 0; node < nodes; ++node) {
    if (incident_[node].count <= 1 && node != root) forest_.order[--unfilled] = node;
  }
  for (Id i = nodes; i-- > 0;) {
    const Id leaf = forest_.order[i];
    const auto [count, edge, parent] = incident_[leaf];
    forest_.parent[leaf] = count == 0 ? no_id : parent;
    forest_.parent_edge[leaf] = count == 0 ? no_id : edge;
    if (count == 0) continue;
    incident_[parent].edges ^= edge;
    incident_[parent].neighbours ^= leaf;
    if (--incident_[parent].count == 1 && parent != root) forest_.order[--unfilled] = parent;
  }
}

const Forest& ForestBuilder::in_preorder() {
  Buffer<Id> size(forest_.order.size(), 1);
  for (const Id node : forest_.order | std::views::reverse) {
    if (forest_.parent[node] != no_id) size[forest_.parent[node]] += size[node];
  }
  Buffer<Id> preorder(size.size());
  Buffer<Id> next_place(size.size());
  Id next_root = 0;
  for (const Id node : forest_.order) {
    Id& place = forest_.parent[node] == no_id ? next_root : next_place[forest_.parent[node]];
    preorder[place] = node;
    next_place[node] = place + 1;
    place += size[node];
  }
  forest_.order.swap(preorder);
  return forest_;
}

}  // namespace netopt
