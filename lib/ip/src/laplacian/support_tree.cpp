#include "laplacian/support_tree.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "iteration/loops.hpp"

namespace netopt {

const SupportTree& SupportTreeBuilder::build(const Laplacian& laplacian, const Recipe& recipe) {
  tree_.elder_edge.assign(recipe.brothers ? laplacian.node_count() : 0, no_id);
  if (recipe.rule == TreeRule::prim) {
    grow_by_prim(laplacian, recipe);
    return tree_;
  }
  sort_edges(laplacian, recipe.negligible_share);
  tree_.forest = forests_.kruskal(laplacian.ends(), heaviest_first_, recipe.root);
  if (recipe.brothers) connect_brothers(laplacian.ends());
  return tree_;
}

/// The order need only be rough, so the leading bits of a weight serve as its bucket: eight to an octave.
void SupportTreeBuilder::sort_edges(const Laplacian& laplacian, double negligible_share) {
  constexpr Id buckets = 1024;      // For 128 octaves. All lighter edges share the last.
  constexpr int dropped_bits = 49;  // Of the 52 in the fraction of a double.
  const EdgeEnds ends = laplacian.ends();
  const std::span weights = laplacian.weights();
  const std::span diagonal = laplacian.diagonal();
  const auto leading_bits = [](double weight) {
    return static_cast<Id>(std::bit_cast<std::uint64_t>(weight) >> dropped_bits);
  };
  const Id top = leading_bits(max_norm(diagonal));

  candidates_.resize(weights.size() + 1);
  ranks_.resize(weights.size() + 1);
  Id count = 0;
  for (Id edge = 0; edge < weights.size(); ++edge) {
    candidates_[count] = edge;
    ranks_[count] = static_cast<std::uint16_t>(buckets - 1 - std::min(top - leading_bits(weights[edge]), buckets - 1));
    count += static_cast<Id>(weights[edge] >
                             negligible_share * smaller(diagonal[ends.tail[edge]], diagonal[ends.head[edge]]));
  }
  sort_by_falling_rank(count, buckets, [&](Id i) { return ranks_[i]; }, starts_, heaviest_first_);
  for (Id& i : heaviest_first_) i = candidates_[i];
}

/// Kruskal's rule again, on the edges between children of one parent.
void SupportTreeBuilder::connect_brothers(const EdgeEnds& ends) {
  Forest& forest = tree_.forest;
  std::erase_if(heaviest_first_, [&](Id edge) {
    const Id parent = forest.parent[ends.tail[edge]];
    return parent == no_id || parent != forest.parent[ends.head[edge]];
  });
  const Forest& brothers = forests_.kruskal(ends, heaviest_first_);
  tree_.elder_edge = brothers.parent_edge;

  // By depth in the tree, and at each depth in the brothers' order.
  Buffer<Id>& depth = candidates_;
  depth.resize(ends.node_count);
  for (const Id node : forest.order) depth[node] = forest.parent[node] == no_id ? 0 : depth[forest.parent[node]] + 1;
  const auto height = [&](Id i) { return ends.node_count - 1 - depth[brothers.order[i]]; };
  sort_by_falling_rank(ends.node_count, ends.node_count, height, starts_, forest.order);
  for (Id& i : forest.order) i = brothers.order[i];
}

/// As a node is attached, it also keeps its heaviest edge to a brother who is there already.
void SupportTreeBuilder::grow_by_prim(const Laplacian& laplacian, const Recipe& recipe) {
  const std::span weights = laplacian.weights();
  prim_.grow(laplacian.ends(), weights, 0, recipe.root, tree_.forest, [&](Id node, Id edge, Id other) {
    if (!recipe.brothers || tree_.forest.parent[other] != tree_.forest.parent[node]) return;
    Id& kept = tree_.elder_edge[node];
    if (weights[edge] > (kept == no_id ? 0 : weights[kept])) kept = edge;
  });
}

}  // namespace netopt
