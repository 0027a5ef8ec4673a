// A residual graph whose arcs can be changed and added to.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <netopt/graph/network.hpp>

#include "support/buffer.hpp"
#include "support/integers.hpp"

namespace netopt {

/// No cost, bound, flow or potential is greater in magnitude. That leaves room for the sums that a search forms.
template <class Int>
inline constexpr Int safe_range = Int{1} << (sizeof(Int) == sizeof(std::int64_t) ? 59 : 92);

template <class Int>
struct DynamicArc {
  static constexpr Int unlimited = largest<Int>;

  Id tail = 0;
  Id head = 0;
  Int cost = 0;
  Int lower = 0;
  Int capacity = 0;
};

/// An arc and a direction in which to use it.
struct Move {
  Id arc;
  bool forward;
};

template <class Int>
class DynamicResidualGraph {
 public:
  /// An arc as one of its ends sees it. A search reads nothing else of it.
  struct Edge {
    Int cost;  ///< Of going to `other`.
    Id other;
    Id arc : 30;
    Id can_leave : 1;
    Id can_enter : 1;
  };
  static_assert(Network::max_arcs <= 1U << 30);

  /// Makes room for the arcs of `network`, and for some more.
  explicit DynamicResidualGraph(const Network& network) : lists_(network.node_count()) {
    for (const Node node : network.tails()) ++lists_[node.index()].room;
    for (const Node node : network.heads()) ++lists_[node.index()].room;
    std::size_t total = 0;
    for (List& list : lists_) {
      list.begin = total;
      total += list.room;
    }
    constexpr std::size_t arcs_for_each_spare = 8;  // So that the first additions move no array.
    const std::size_t arcs = network.arc_count() + network.arc_count() / arcs_for_each_spare;
    edges_.reserve(2 * arcs);
    edges_.resize(total);
    arcs_.reserve(arcs);
    places_.reserve(arcs);
    flow_.reserve(arcs);
  }

  [[nodiscard]] Id node_count() const { return count_of(lists_); }
  [[nodiscard]] Id arc_count() const { return count_of(arcs_); }
  [[nodiscard]] const DynamicArc<Int>& arc(Id arc) const { return arcs_[arc]; }
  [[nodiscard]] std::span<const Int> flow() const { return flow_; }
  [[nodiscard]] std::span<const Edge> edges(Id node) const {
    return {edges_.data() + lists_[node].begin, lists_[node].size};
  }

  // A function that only prefetches counts as having no effect, and a call to it would be dropped.
  [[gnu::always_inline]] void prefetch_list(Id node) const { __builtin_prefetch(&lists_[node]); }
  [[gnu::always_inline]] void prefetch_edges(Id node) const {
    constexpr std::size_t in_cache_line = 64 / sizeof(Edge);
    constexpr std::size_t most_lines = 6;  // The processor follows a longer list by itself.
    const std::span<const Edge> list = edges(node);
    for (std::size_t i = 0; i < std::min(list.size(), most_lines * in_cache_line); i += in_cache_line)
      __builtin_prefetch(&list[i]);
  }

  [[nodiscard]] Id start_of(Move move) const { return move.forward ? arcs_[move.arc].tail : arcs_[move.arc].head; }
  [[nodiscard]] Id end_of(Move move) const { return move.forward ? arcs_[move.arc].head : arcs_[move.arc].tail; }
  [[nodiscard]] Int room(Move move) const {
    const DynamicArc<Int>& data = arcs_[move.arc];
    if (!move.forward) return flow_[move.arc] - data.lower;
    return data.capacity == data.unlimited ? data.unlimited : data.capacity - flow_[move.arc];
  }

  void add_node() { lists_.emplace_back(); }

  void add_arc(const DynamicArc<Int>& data, Int flow) {
    const Id arc = arc_count();
    arcs_.push_back(data);
    flow_.push_back(flow);
    places_.push_back(data.tail == data.head ? Places{} : Places{append(data.tail), append(data.head)});
    set_flow(arc, flow);
  }

  /// The ends must stay the same.
  void set_arc(Id arc, const DynamicArc<Int>& data, Int flow) {
    arcs_[arc] = data;
    set_flow(arc, flow);
  }

  void set_flow(Id arc, Int flow) {
    flow_[arc] = flow;
    const DynamicArc<Int>& data = arcs_[arc];
    if (data.tail == data.head) return;
    const bool can_rise = flow < data.capacity;
    const bool can_fall = flow > data.lower;
    edges_[lists_[data.tail].begin + places_[arc].at_tail] = {data.cost, data.head, arc & arc_mask, can_rise, can_fall};
    edges_[lists_[data.head].begin + places_[arc].at_head] = {-data.cost, data.tail, arc & arc_mask, can_fall,
                                                              can_rise};
  }

 private:
  static constexpr Id arc_mask = (1U << 30) - 1;

  struct List {
    std::size_t begin = 0;
    Id size = 0;
    Id room = 0;
  };

  /// Where in the lists of its ends an arc is.
  struct Places {
    Id at_tail;
    Id at_head;
  };

  /// A full list moves to the end of the array, with twice the room.
  Id append(Id node) {
    List& list = lists_[node];
    if (list.size == list.room) {
      const std::size_t begin = edges_.size();
      list.room = 2 * list.room + 2;
      edges_.resize(begin + list.room);
      std::copy_n(edges_.data() + list.begin, list.size, edges_.data() + begin);
      list.begin = begin;
    }
    return list.size++;
  }

  std::vector<List> lists_;
  Buffer<Edge> edges_;
  Buffer<DynamicArc<Int>> arcs_;
  Buffer<Places> places_;
  Buffer<Int> flow_;
};

}  // namespace netopt
