// Directed graphs as adjacency arrays (forward star, or compressed sparse rows), which the traversals take.
#pragma once

#include <span>
#include <utility>

#include "support/buffer.hpp"
#include "support/integers.hpp"

namespace netopt {

/// Refers to arrays that are kept elsewhere. The arcs that leave v are `first_out[v]` up to `first_out[v + 1]`.
struct Adjacency {
  std::span<const Id> first_out;
  std::span<const Id> head;

  [[nodiscard]] Id node_count() const { return count_of(first_out) - 1; }
  [[nodiscard]] std::span<const Id> successors(Id node) const {
    return head.subspan(first_out[node], first_out[node + 1] - first_out[node]);
  }
};

/// Owns the arrays of a graph that is given as pairs of tail and head. The arcs of each tail keep their order.
class Digraph {
 public:
  using Ends = std::pair<Id, Id>;

  Digraph(Id node_count, std::span<const Ends> arcs);
  /// With an arc in each direction for each edge.
  static Digraph undirected(Id node_count, std::span<const Ends> edges);

  [[nodiscard]] Adjacency adjacency() const { return {.first_out = first_out_, .head = head_}; }

 private:
  Buffer<Id> first_out_;
  Buffer<Id> head_;
};

}  // namespace netopt
