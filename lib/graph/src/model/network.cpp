#include <netopt/graph/network.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/error.hpp>

#include "support/buffer.hpp"

namespace netopt {

Node Network::add_nodes(std::size_t count) {
  if (count > max_nodes - node_count_) throw InvalidInput(fmt::format("a network has at most {} nodes", max_nodes));
  node_count_ += count;
  return Node(node_count_ - count);
}

Arc Network::add_arc(Node tail, Node head) {
  if (!contains(tail) || !contains(head)) {
    throw InvalidInput(fmt::format("arc {}: there is no node {} among the {} of the network", arc_count(),
                                   std::max(tail, head).index(), node_count_));
  }
  if (arc_count() == max_arcs) throw InvalidInput(fmt::format("a network has at most {} arcs", max_arcs));
  tails_.push_back(tail);
  heads_.push_back(head);
  return Arc(arc_count() - 1);
}

void Network::reserve_arcs(std::size_t count) {
  reserve_large(tails_, count);
  reserve_large(heads_, count);
}

}  // namespace netopt
