// Prim (1957) on a 4-ary heap, in O(m log m) time for m edges. It is not the one of Boost.Graph, since the
// interior-point method runs it in each iteration, with a hook for the edges that close cycles.
#pragma once

#include <boost/heap/d_ary_heap.hpp>
#include <span>
#include <utility>

#include "trees/forest.hpp"

namespace netopt {

/// Prim's rule for a forest of greatest weight: attach the node that has the heaviest edge to the tree.
/// It keeps the lists of incident edges, so later calls must be on the same graph.
template <class Weight>
class PrimBuilder {
 public:
  /// Passes over edges no heavier than `floor`. As a node is attached, calls `closes_cycle(node, edge, other)` for each
  /// of its edges to a node that is attached already.
  void grow(const EdgeEnds& ends, std::span<const Weight> weights, Weight floor, Id root, Forest& forest,
            const auto& closes_cycle) {
    if (first_incident_.empty()) list_incident_edges(ends);
    forest.order.clear();
    forest.parent.assign(ends.node_count, no_id);
    forest.parent_edge.assign(ends.node_count, no_id);
    best_weight_.assign(ends.node_count, floor);
    attached_.assign(ends.node_count, 0);

    const auto attach = [&](Id node) {
      attached_[node] = 1;
      forest.order.push_back(node);
      for (const Id edge :
           std::span(incident_).subspan(first_incident_[node], first_incident_[node + 1] - first_incident_[node])) {
        const Id other = ends.other_end(edge, node);
        if (attached_[other] != 0) {
          closes_cycle(node, edge, other);
        } else if (weights[edge] > best_weight_[other]) {
          best_weight_[other] = weights[edge];
          forest.parent[other] = node;
          forest.parent_edge[other] = edge;
          frontier_.emplace(weights[edge], other);
        }
      }
    };
    const auto grow_from = [&](Id first) {
      for (frontier_.emplace(floor, first); !frontier_.empty();) {
        const Id node = frontier_.top().second;
        frontier_.pop();
        if (attached_[node] == 0) attach(node);
      }
    };
    if (root != no_id) grow_from(root);
    for (Id node = 0; node < ends.node_count; ++node) grow_from(node);
  }

 private:
  void list_incident_edges(const EdgeEnds& ends) {
    const Id edges = count_of(ends.tail);
    const auto end_of = [&](Id i) { return i < edges ? ends.tail[i] : ends.head[i - edges]; };
    group_by_node(2 * edges, ends.node_count, end_of, first_incident_, incident_);
    for (Id& i : incident_) i -= i < edges ? 0 : edges;
  }

  Buffer<Id> first_incident_;
  Buffer<Id> incident_;
  Buffer<Weight> best_weight_;
  Buffer<std::uint8_t> attached_;
  boost::heap::d_ary_heap<std::pair<Weight, Id>, boost::heap::arity<4>> frontier_;
};

}  // namespace netopt
