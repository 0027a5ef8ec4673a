// What the maximum-flow methods work on: a residual graph, and an excess at each node. They all move as much as
// possible from the nodes of positive excess to those of negative excess, the deficits. A node that
// can reach no deficit is "stranded". In the end those nodes are the source side of a minimum cut.
#pragma once

#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "flow/residual_graph.hpp"

namespace netopt {

template <class Int>
using CapacityGraph = ResidualGraph<Int, std::monostate>;

/// For each node, 1 if it is stranded and 0 if not.
using StrandedMarks = Buffer<std::uint8_t>;

/// Global relabelling: a breadth-first search that is written out, since it is in the hot path of the methods.
/// Labels each node with the number of edges to the nearest deficit, or with `stranded` if it can reach none.
/// Returns how many can, which come first in `order`, by distance.
///
/// `goes_on(level, room)` gets the nodes at each distance from 1 up, and all the room from them to the level before.
/// If it returns false, those farther away count as stranded.
template <class Int>
Id distances_to_deficits(const CapacityGraph<Int>& graph, const Buffer<Int>& excess, Id stranded, Buffer<Id>& label,
                         Buffer<Id>& order, const auto& goes_on) {
  label.resize(graph.node_count());
  order.resize(graph.node_count() + 1);
  Id reached = 0;
  for (Id node = 0; node < graph.node_count(); ++node) {
    const auto is_deficit = static_cast<Id>(excess[node] < 0);
    label[node] = stranded - is_deficit * stranded;
    order[reached] = node;
    reached += is_deficit;
  }
  for (Id i = 0, above = 1; i < reached; ++above) {
    SumOf<Int> room = 0;
    for (const Id level_end = reached; i < level_end; ++i) {
      constexpr Id look_ahead = 8;
      if (i + look_ahead < reached) __builtin_prefetch(graph.edges(order[i + look_ahead]).data());
      for (const auto& edge : graph.edges(order[i])) {
        // Without a branch, which would be mispredicted half of the time.
        const Id old = label[edge.head];
        const auto is_new = static_cast<Id>(edge.twin_room > 0) & static_cast<Id>(old == stranded);
        room += edge.twin_room & -Int{old >= above};
        label[edge.head] = old - is_new * (old - above);
        order[reached] = edge.head;
        reached += is_new;
      }
    }
    if (!goes_on(std::span<const Id>(order).subspan(i, reached - i), room)) break;
  }
  return reached;
}

template <class Int>
Id distances_to_deficits(const CapacityGraph<Int>& graph, const Buffer<Int>& excess, Id stranded, Buffer<Id>& label,
                         Buffer<Id>& order) {
  return distances_to_deficits(graph, excess, stranded, label, order, [](auto&&...) { return true; });
}

template <class Int>
std::vector<Id> stranded_nodes(const CapacityGraph<Int>& graph, const Buffer<Int>& excess) {
  Buffer<Id> distance;
  Buffer<Id> order;
  distances_to_deficits(graph, excess, no_id, distance, order);
  std::vector<Id> nodes;
  for (Id node = 0; node < graph.node_count(); ++node) {
    if (distance[node] == no_id) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace netopt
