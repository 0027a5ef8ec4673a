#include "laplacian/tree_factor.hpp"

#include <algorithm>
#include <ranges>

namespace netopt {

void TreeFactor::gather_weights(const Laplacian& laplacian, const SupportTree& tree, double diagonal_share) {
  const EdgeEnds ends = laplacian.ends();
  const std::span weights = laplacian.weights();
  to_parent_.resize(ends.node_count);
  for (Id node = 0; node < ends.node_count; ++node) {
    const Id edge = tree.forest.parent_edge[node];
    to_parent_[node] = edge == no_id ? 0 : weights[edge];
  }
  to_ground_.assign(ends.node_count, 0);
  if (diagonal_share == 0) return;

  in_tree_.assign(weights.size(), 0);
  for (const Buffer<Id>* edges : {&tree.forest.parent_edge, &tree.elder_edge}) {
    for (const Id edge : *edges) {
      if (edge != no_id) in_tree_[edge] = 1;
    }
  }
  for (Id edge = 0; edge < weights.size(); ++edge) {
    const double weight = diagonal_share * weights[edge] * (1 - in_tree_[edge]);
    to_ground_[ends.tail[edge]] += weight;
    to_ground_[ends.head[edge]] += weight;
  }
}

void TreeFactor::factor(const Laplacian& laplacian, const SupportTree& tree, double diagonal_share) {
  gather_weights(laplacian, tree, diagonal_share);
  const Forest& forest = tree.forest;
  steps_.clear();
  brothers_.clear();
  for (const Id node : forest.order | std::views::reverse) {
    const Id parent = forest.parent[node] == no_id ? node : forest.parent[node];
    const Id elder_edge = tree.elder_edge.empty() ? no_id : tree.elder_edge[node];
    const double to_elder = elder_edge == no_id ? 0 : laplacian.weights()[elder_edge];
    const double pivot = to_ground_[node] + to_parent_[node] + to_elder;
    const double inverse = pivot > 0 ? 1 / pivot : 0;
    steps_.push_back(
        {.node = node, .parent = parent, .parent_share = to_parent_[node] * inverse, .inverse_pivot = inverse});
    to_ground_[parent] += to_ground_[node] * steps_.back().parent_share;
    if (tree.elder_edge.empty()) continue;

    const Id elder = elder_edge == no_id ? node : laplacian.ends().other_end(elder_edge, node);
    brothers_.push_back({.elder = elder, .share = to_elder * inverse});
    to_ground_[elder] += to_ground_[node] * brothers_.back().share;
    to_parent_[elder] += to_parent_[node] * brothers_.back().share;
  }
}

void TreeFactor::solve(std::span<double> values) const {
  const bool with_brothers = !brothers_.empty();
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const double value = values[steps_[i].node];
    values[steps_[i].parent] += steps_[i].parent_share * value;
    if (with_brothers) values[brothers_[i].elder] += brothers_[i].share * value;
  }
  for (std::size_t i = steps_.size(); i-- > 0;) {
    const Elimination& step = steps_[i];
    double value = step.inverse_pivot * values[step.node] + step.parent_share * values[step.parent];
    if (with_brothers) value += brothers_[i].share * values[brothers_[i].elder];
    values[step.node] = value;
  }
}

double TreeFactor::pivot(Id node) const {
  const double inverse = std::ranges::find(steps_, node, &Elimination::node)->inverse_pivot;
  return inverse > 0 ? 1 / inverse : 0;
}

}  // namespace netopt
