// Candidate lists: the edges of small reduced cost, copied out of a graph for the nodes that searches visit.
//
// One edit can take dozens of searches over the same nodes, for paths that are far shorter than most edges. Going
// through these short lists, they stay in the cache.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "repair/dynamic_residual_graph.hpp"

namespace netopt {

template <class Int>
class CandidateEdges {
 public:
  using Edge = typename DynamicResidualGraph<Int>::Edge;

  void add_node() { lists_.push_back({}); }

  /// Until the potentials move, `of` will have every edge whose reduced cost is below `length`.
  void cover(Int length) {
    constexpr Int margin = 8;          // The lists then last for several moves of the potentials.
    constexpr Int widest_margin = 32;  // Past this they hold so many useless edges that new ones pay.
    if (length <= covered_ && covered_ / widest_margin <= length) return;
    clear();
    covered_ = width_ = margin * length;
  }

  /// Some reduced costs have changed, by no more than `change`.
  void allow_for(Int change) { covered_ -= std::min(covered_, change); }
  /// An edge of the node has changed.
  void forget(Id node) { lists_[node] = {}; }

  void clear() {
    for (const Id node : listed_) forget(node);
    listed_.clear();
    edges_.clear();
    covered_ = 0;
  }

  /// Valid until the next call. `work` grows by the edges that had to be sifted.
  std::span<const Edge> of(Id node, const DynamicResidualGraph<Int>& graph, std::span<const Int> potential,
                           std::int64_t& work) {
    List& list = lists_[node];
    if (list.begin == no_id) {
      list.begin = count_of(edges_);
      for (const Edge& edge : graph.edges(node)) {
        const Int leaving = edge.cost + potential[node] - potential[edge.other];
        const Id near = (edge.can_leave & Id{leaving < width_}) | (edge.can_enter & Id{-leaving < width_});
        if (near != 0) edges_.push_back(edge);
      }
      list.size = count_of(edges_) - list.begin;
      listed_.push_back(node);
      work += std::ssize(graph.edges(node));
    }
    return listed(node);
  }

  /// Empty for a node that has not been sifted.
  [[nodiscard]] std::span<const Edge> listed(Id node) const {
    const List list = lists_[node];
    return {edges_.data() + (list.size == 0 ? 0 : list.begin), list.size};
  }

  [[gnu::always_inline]] void prefetch_list(Id node) const { __builtin_prefetch(&lists_[node]); }
  [[gnu::always_inline]] void prefetch_edges(Id node, const DynamicResidualGraph<Int>& graph) const {
    lists_[node].begin == no_id ? graph.prefetch_edges(node) : __builtin_prefetch(edges_.data() + lists_[node].begin);
  }

 private:
  struct List {
    Id begin = no_id;
    Id size = 0;
  };

  std::vector<List> lists_;
  std::vector<Id> listed_;
  std::vector<Edge> edges_;
  Int width_ = 0;    ///< An edge is listed if its reduced cost is below this at the time.
  Int covered_ = 0;  ///< So none that was left out is below this now.
};

}  // namespace netopt
