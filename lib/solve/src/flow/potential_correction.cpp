#include "flow/potential_correction.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace netopt {
namespace {

/// Each arc is an edge at both its ends, whether or not it has room that way.
class TwoWayGraph {
 public:
  struct Edge {
    Id head;
    bool has_room;
    std::int64_t length;
  };

  TwoWayGraph(Id node_count, std::span<const NearlyTightArc> arcs)
      : first_(node_count + 1, 0), edges_(2 * arcs.size()) {
    for (const NearlyTightArc& arc : arcs) {
      ++first_[arc.tail];
      ++first_[arc.head];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (const NearlyTightArc& arc : arcs) {
      edges_[--first_[arc.tail]] = {.head = arc.head, .has_room = arc.can_rise, .length = arc.reduced_cost};
      edges_[--first_[arc.head]] = {.head = arc.tail, .has_room = arc.can_fall, .length = -arc.reduced_cost};
    }
  }

  [[nodiscard]] std::span<const Edge> edges(Id node) const {
    return std::span(edges_).subspan(first_[node], first_[node + 1] - first_[node]);
  }

  [[nodiscard]] Buffer<Id> breadth_first_order() const {
    const Id nodes = count_of(first_) - 1;
    Buffer<Id> order;
    order.reserve(nodes);
    Buffer<std::uint8_t> is_reached(nodes, 0);
    const auto reach = [&](Id node) {
      if (std::exchange(is_reached[node], 1) == 0) order.push_back(node);
    };
    for (Id root = 0, scanned = 0; root < nodes; ++root) {
      for (reach(root); scanned < order.size(); ++scanned) {
        for (const Edge& edge : edges(order[scanned])) reach(edge.head);
      }
    }
    return order;
  }

 private:
  Buffer<Id> first_;
  Buffer<Edge> edges_;
};

}  // namespace

std::optional<Buffer<std::int64_t>> correct_potentials(Id node_count, std::span<const NearlyTightArc> arcs,
                                                       std::int64_t reach) {
  constexpr int most_sweeps = 24;
  constexpr std::size_t most_scans_of_a_node = 4;  // On average. A forest takes two or three.
  std::size_t scans_left = most_scans_of_a_node * node_count;
  const TwoWayGraph graph(node_count, arcs);
  Buffer<Id> order = graph.breadth_first_order();
  Buffer<std::int64_t> distance(node_count, 0);
  Buffer<std::uint8_t> has_fallen(node_count, 1);
  for (int sweep = 0; sweep < most_sweeps; ++sweep) {
    std::ranges::reverse(order);
    for (const Id node : order) {
      if (std::exchange(has_fallen[node], 0) == 0) continue;
      if (distance[node] < -reach || scans_left-- == 0) return std::nullopt;
      for (const auto [head, has_room, length] : graph.edges(node)) {
        if (!has_room || distance[node] + length >= distance[head]) continue;
        distance[head] = distance[node] + length;
        has_fallen[head] = 1;
      }
    }
    if (std::ranges::find(has_fallen, 1) == has_fallen.end()) return distance;
  }
  return std::nullopt;
}

}  // namespace netopt
