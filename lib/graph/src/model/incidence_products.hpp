// Products with an incidence matrix, for arcs whose ends are strong or plain indices.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include <netopt/graph/network.hpp>

#include "support/integers.hpp"

namespace netopt {

constexpr Id position_of(Id node) { return node; }
constexpr Id position_of(Node node) { return node.index(); }

template <class End>
void net_outflow(std::span<const End> tail, std::span<const End> head, std::span<const double> by_arc,
                 std::span<double> by_node) {
  std::ranges::fill(by_node, 0);
  for (std::size_t arc = 0; arc < by_arc.size(); ++arc) {
    const double value = by_arc[arc];
    by_node[position_of(tail[arc])] += value;
    by_node[position_of(head[arc])] -= value;
  }
}

template <class End>
void drop_along_arcs(std::span<const End> tail, std::span<const End> head, std::span<const double> by_node,
                     std::span<double> by_arc) {
  for (std::size_t arc = 0; arc < by_arc.size(); ++arc) {
    by_arc[arc] = by_node[position_of(tail[arc])] - by_node[position_of(head[arc])];
  }
}

}  // namespace netopt
