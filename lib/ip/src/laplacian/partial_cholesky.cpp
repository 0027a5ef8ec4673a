#include "laplacian/partial_cholesky.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <utility>

namespace netopt {

PartialCholesky::PartialCholesky(const Forest& forest, std::span<WeightedEdge> edges) : ground_(forest.order.front()) {
  Buffer<Incident> incident(forest.order.size(), {.count = 0, .edges = 0, .to_ground = 0});
  for (Id i = 0; i < edges.size(); ++i) {
    auto& [a, b, weight] = edges[i];
    if (a == ground_ || b == ground_) {
      incident[a ^ b ^ ground_].to_ground += std::exchange(weight, 0);
    } else if (a != b) {
      incident[a].add(i);
      incident[b].add(i);
    }
  }
  steps_.reserve(forest.order.size());
  core_nodes_.push_back(ground_);
  for (const Id node : forest.order | std::views::drop(1) | std::views::reverse) {
    const Id parent = forest.parent[node] == no_id ? ground_ : forest.parent[node];
    if (!eliminates(node, parent, edges, incident)) core_nodes_.push_back(node);
  }
  collect_core(edges, incident);
}

/// An edge that is gone gets the weight 0. The ground stands in for a neighbour that the node does not have.
bool PartialCholesky::eliminates(Id node, Id parent, std::span<WeightedEdge> edges, std::span<Incident> incident) {
  Incident left = incident[node];
  if (parent != ground_) left.remove(node);
  if (left.count > 1) return false;

  WeightedEdge none{.a = node, .b = ground_, .weight = 0};
  WeightedEdge& edge = left.count == 0 ? none : edges[left.edges];
  const Id other = edge.a ^ edge.b ^ node;
  const double to_parent = std::exchange(edges[node].weight, 0);
  const double pivot = to_parent + edge.weight + left.to_ground;
  const double inverse = pivot > 0 ? 1 / pivot : 0;
  const Elimination step{.node = node,
                         .parent = parent,
                         .other = other,
                         .parent_share = to_parent * inverse,
                         .other_share = edge.weight * inverse,
                         .inverse_pivot = inverse};
  steps_.push_back(step);
  incident[parent].remove(node);
  incident[parent].to_ground += left.to_ground * step.parent_share;
  if (left.count == 0) return true;

  incident[other].to_ground += left.to_ground * step.other_share;
  if (parent == ground_ || parent == other) {
    incident[other].remove(left.edges);
    edge.weight = 0;
  } else {  // The two edges become one, as resistors in series do.
    incident[parent].add(left.edges);
    edge = {.a = parent, .b = other, .weight = to_parent * step.other_share};
  }
  return true;
}

void PartialCholesky::collect_core(std::span<const WeightedEdge> edges, std::span<Incident> incident) {
  // The caller's numbering is likelier than the forest's to keep neighbours together in memory.
  for (Incident& each : incident) each.count = 0;
  for (const Id node : core_nodes_) incident[node].count = 1;
  for (Id node = 0, place = 1; node < incident.size(); ++node) {
    if (incident[node].count == 0 || node == ground_) continue;
    incident[node].edges = place;
    core_nodes_[place++] = node;
  }
  const auto add = [&](Id a, Id b, double weight) {
    core_.tail.push_back(a);
    core_.head.push_back(b);
    core_.weight.push_back(weight);
  };
  const auto is_left = [](const WeightedEdge& edge) { return edge.weight > 0; };
  const std::size_t most = core_nodes_.size() + static_cast<std::size_t>(std::ranges::count_if(edges, is_left));
  core_.node_count = count_of(core_nodes_);
  core_.tail.reserve(most);
  core_.head.reserve(most);
  core_.weight.reserve(most);
  for (const WeightedEdge& edge : edges) {
    if (is_left(edge)) add(incident[edge.a].edges, incident[edge.b].edges, edge.weight);
  }
  for (Id place = 1; place < core_nodes_.size(); ++place) {
    if (const double weight = incident[core_nodes_[place]].to_ground; weight > 0) add(place, 0, weight);
  }
}

Vector PartialCholesky::eliminate(std::span<double> values) const {
  for (const Elimination& step : steps_) {
    const double value = values[step.node];
    values[step.parent] += step.parent_share * value;
    values[step.other] += step.other_share * value;
  }
  Vector core(core_nodes_.size());
  std::ranges::transform(core_nodes_, core.begin(), [&](Id node) { return values[node]; });
  core.front() = -std::accumulate(core.begin() + 1, core.end(), 0.0);
  return core;
}

void PartialCholesky::substitute(std::span<const double> core_solution, std::span<double> values) const {
  for (Id place = 0; place < core_nodes_.size(); ++place)
    values[core_nodes_[place]] = core_solution[place] - core_solution.front();
  for (const Elimination& step : steps_ | std::views::reverse) {
    values[step.node] = step.inverse_pivot * values[step.node] + step.parent_share * values[step.parent] +
                        step.other_share * values[step.other];
  }
}

}  // namespace netopt
