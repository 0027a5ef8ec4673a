#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "support/buffer.hpp"
#include "support/integers.hpp"

namespace netopt {

/// A weighted graph from which nodes are removed, while edges are added among those that remain.
///
/// An edge is listed at both its ends, and goes only when one of them does. So the entry at the other end need not be
/// looked up: it is passed over later, or swept out when its list is full.
class EliminationGraph {
 public:
  struct Neighbour {
    Id node;
    float weight;
  };

  /// Starts again with no edges, and with room at each node for about `degree[node]` of them.
  void reset(std::span<const Id> degree) {
    lists_.resize(degree.size());
    used_ = 0;
    for (std::size_t node = 0; node < degree.size(); ++node) {
      const Id room = degree[node] + degree[node] / 2 + 2;
      lists_[node] = {.begin = used_, .size = 0, .room = room, .degree = 0};
      used_ += room;
    }
    // Lists that outgrow their room move to the end. Memory that none reaches is never touched.
    constexpr std::size_t spare = 3;
    if (entries_.size() < used_) entries_.resize(spare * used_);
    slot_.assign(degree.size(), unseen);
  }

  /// Counting parallel edges one by one.
  [[nodiscard]] Id degree(Id node) const { return lists_[node].degree; }

  void add_edge(Id a, Id b, float weight) {
    append(lists_[a], {.node = b, .weight = weight});
    append(lists_[b], {.node = a, .weight = weight});
  }

  /// Returns the node's neighbours, with parallel edges added up. They stay valid until the next removal.
  std::span<Neighbour> remove(Id node) {
    const std::span live = sweep(lists_[node]);
    slot_[node] = removed;
    if (merged_.size() <= live.size()) merged_.resize(live.size() + 1);
    Id count = 0;
    for (const Neighbour& entry : live) {
      --lists_[entry.node].degree;
      merged_[count] = {.node = entry.node, .weight = 0};
      const Id slot = slot_[entry.node] = std::min(slot_[entry.node], count);
      merged_[slot].weight += entry.weight;
      count += static_cast<Id>(slot == count);
    }
    const std::span neighbours = std::span(merged_).first(count);
    for (const Neighbour& neighbour : neighbours) slot_[neighbour.node] = unseen;
    return neighbours;
  }

 private:
  struct List {
    std::size_t begin;
    Id size;
    Id room;
    Id degree;
  };

  static constexpr Id removed = no_id;
  static constexpr Id unseen = no_id - 1;

  std::span<Neighbour> sweep(List& list) {
    Neighbour* const entries = entries_.data() + list.begin;
    Id kept = 0;
    for (const Neighbour entry : std::span(entries, list.size)) {
      entries[kept] = entry;
      kept += static_cast<Id>(slot_[entry.node] != removed);
    }
    list.size = kept;
    return {entries, kept};
  }

  void append(List& list, Neighbour entry) {
    if (list.size == list.room) [[unlikely]]
      make_room(list);
    entries_[list.begin + list.size++] = entry;
    ++list.degree;
  }

  [[gnu::noinline]] void make_room(List& list) {
    sweep(list);
    if (3 * list.size <= 2 * list.room) return;
    list.room *= 2;
    if (entries_.size() < used_ + list.room) entries_.resize(used_ + list.room + used_ / 4);
    std::copy_n(entries_.data() + list.begin, list.size, entries_.data() + used_);
    list.begin = used_;
    used_ += list.room;
  }

  Buffer<List> lists_;
  Buffer<Neighbour> entries_;
  std::size_t used_ = 0;
  Buffer<Id> slot_;  ///< During a removal, where a neighbour stands in `merged_`.
  Buffer<Neighbour> merged_;
};

}  // namespace netopt
