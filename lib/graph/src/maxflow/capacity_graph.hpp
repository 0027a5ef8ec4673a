// What the maximum-flow methods work on: a residual graph, and an excess at each node. They all move as much as
// possible from the nodes of positive excess to those of negative excess, the deficits. A node that
// can reach no deficit is "stranded". In the end those nodes are the source side of a minimum cut.
#pragma once

#include <variant>

#include "flow/residual_graph.hpp"

namespace netopt {

template <class Int>
using CapacityGraph = ResidualGraph<Int, std::monostate>;

/// Global relabelling: a breadth-first search that is written out, since it is in the hot path of the methods.
/// Labels each node with the number of edges to the nearest deficit, or with `stranded` if it can reach none.
/// Returns how many can, which come first in `order`, by distance.
template <class Int>
Id distances_to_deficits(const CapacityGraph<Int>& graph, const Buffer<Int>& excess, Id stranded, Buffer<Id>& label,
                         Buffer<Id>& order) {
  label.assign(graph.node_count(), stranded);
  order.resize(graph.node_count() + 1);
  Id reached = 0;
  for (Id node = 0; node < graph.node_count(); ++node) {
    if (excess[node] >= 0) continue;
    label[node] = 0;
    order[reached++] = node;
  }
  for (Id i = 0; i < reached; ++i) {
    constexpr Id look_ahead = 8;
    if (i + look_ahead < reached) __builtin_prefetch(graph.edges(order[i + look_ahead]).data());
    const Id above = label[order[i]] + 1;
    for (const auto& edge : graph.edges(order[i])) {
      // Without a branch, which would be mispredicted half of the time.
      const Id old = label[edge.head];
      const auto is_new = static_cast<Id>(edge.twin_room > 0) & static_cast<Id>(old == stranded);
      label[edge.head] = old - is_new * (old - above);
      order[reached] = edge.head;
      reached += is_new;
    }
  }
  return reached;
}

}  // namespace netopt
