// The residual graph in adjacency arrays. In all the flow methods, "room" is the residual capacity of an edge and its
// "twin" is the reverse edge. traversal/views.hpp makes it a graph for Boost.Graph.
#pragma once

#include <numeric>
#include <span>

#include "flow/normal_network.hpp"

namespace netopt {

/// The ways in which a flow can change. Each arc appears as two edges, one at each end, and a node's edges are
/// adjacent. `Extra` is what a method keeps with each edge, in the same cache line.
template <class Int, class Extra>
class ResidualGraph {
 public:
  struct Edge {
    Id head;
    Id twin;        ///< The edge in the other direction.
    Int room;       ///< How much more can flow along this edge.
    Int twin_room;  ///< A copy, so that a backward search need not visit the twin.
    [[no_unique_address]] Extra extra;
  };

  struct ArcState {
    Id tail;
    Id head;
    Int room;
    Int flow;
    Extra forward{};
    Extra backward{};
  };

  /// `describe(i)` gives the `ArcState` of each i below `arc_count`.
  void assign(Id node_count, Id arc_count, const auto& describe) {
    first_.assign(node_count + 2, 0);
    for (Id i = 0; i < arc_count; ++i) {
      const ArcState arc = describe(i);
      ++first_[arc.tail + 2];
      ++first_[arc.head + 2];
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    edges_.resize(2 * std::size_t{arc_count});
    forward_.resize(arc_count);
    for (Id i = 0; i < arc_count; ++i) {
      const ArcState arc = describe(i);
      const Id forward = first_[arc.tail + 1]++;
      const Id backward = first_[arc.head + 1]++;
      edges_[forward] = {
          .head = arc.head, .twin = backward, .room = arc.room, .twin_room = arc.flow, .extra = arc.forward};
      edges_[backward] = {
          .head = arc.tail, .twin = forward, .room = arc.flow, .twin_room = arc.room, .extra = arc.backward};
      forward_[i] = forward;
    }
    first_.pop_back();
  }

  [[nodiscard]] Id node_count() const { return count_of(first_) - 1; }
  [[nodiscard]] Id edge_count() const { return count_of(edges_); }
  [[nodiscard]] Id begin(Id node) const { return first_[node]; }
  [[nodiscard]] Id end(Id node) const { return first_[node + 1]; }
  [[nodiscard]] const Edge& edge(Id edge) const { return edges_[edge]; }
  [[nodiscard]] std::span<const Edge> edges(Id node) const {
    return {edges_.data() + begin(node), edges_.data() + end(node)};
  }
  [[nodiscard]] Int flow(Id arc) const { return edges_[forward_[arc]].twin_room; }

  void push(Id edge, Int amount) {
    Edge& along = edges_[edge];
    Edge& against = edges_[along.twin];
    against.twin_room = along.room -= amount;
    against.room = along.twin_room += amount;
  }

 private:
  Buffer<Id> first_;
  Buffer<Edge> edges_;
  Buffer<Id> forward_;
};

}  // namespace netopt
