// The basis of the network simplex, with the parent, thread and last successor indices of Barr, Glover and Klingman
// (1979). A pivot takes time in proportion to its cycle and to one side of the cut that it makes. Our own are the
// residual capacities kept in the links, the degenerate pivots that do not walk their cycle, and the renumbering that
// keeps the thread in the order of memory.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "flow/normal_network.hpp"

namespace netopt {

/// The spanning tree of a simplex basis, with its flows and potentials.
///
/// The tree is strongly feasible: the root can send a positive amount down to every node. That rules out cycling.
/// Nodes are threaded in preorder, so each subtree is one stretch of a circular list.
template <class Int>
class BasisTree {
 public:
  static constexpr Id root = 0;
  /// Only differences of potentials matter, and those fit `Int`, so the potentials themselves may drift and wrap.
  using Potential = Wrapping<Int>;

  /// A node's arc to its parent. The walk around a cycle reads nothing else.
  struct Link {
    Id parent;
    Id size;   ///< An estimate for the node's subtree, which only decides which side of a cut is shifted.
    Int up;    ///< How much more can flow towards the parent.
    Int down;  ///< And away from it.
    Id arc = no_id;
    Id visit = 0;  ///< The last walk that passed.
  };

  /// Where the flow around a cycle is stopped first.
  struct Blocking {
    Int room;
    bool on_tail_side;
    Id place;  ///< On that side, or `no_id` if the entering arc itself blocks.
  };

  BasisTree() { append({.parent = root, .size = 1, .up = 0, .down = 0}, 0); }

  [[nodiscard]] Id size() const { return count_of(link_); }
  [[nodiscard]] const Link& link(Id node) const { return link_[node]; }
  [[nodiscard]] Id arc(Id node) const { return link_[node].arc; }
  void set_arc(Id node, Id arc) { link_[node].arc = arc; }
  [[nodiscard]] const Potential* potentials() const { return potential_.data(); }
  [[nodiscard]] Int potential(Id node) const { return static_cast<Int>(potential_[node] - potential_[root]); }

  /// Nodes visited by pivots so far, and how many of those visits jumped in memory since the last renumbering.
  [[nodiscard]] std::int64_t work() const { return work_; }
  [[nodiscard]] std::int64_t jumps() const { return jumps_; }

  void reserve(Id nodes) {
    link_.reserve(nodes);
    potential_.reserve(nodes);
    next_.reserve(nodes);
    previous_.reserve(nodes);
  }

  /// `cost` is that of going down to the new node. Call `renumber` before the next pivot.
  Id add_leaf(Id parent, Id arc, Int cost, Int up, Int down) {
    const Id leaf = size();
    append({.parent = parent, .size = 1, .up = up, .down = down, .arc = arc},
           potential_[parent] + static_cast<Potential>(cost));
    join(leaf, next_[parent]);
    join(parent, leaf);
    return leaf;
  }

  /// Numbers the nodes in preorder, so that a subtree is one stretch of memory. `number` receives the new numbers.
  /// Nodes for which it holds `no_id` on entry are removed. They must make up whole subtrees.
  void renumber(Buffer<Id>& number) {
    Id count = 0;
    spare_link_.resize(size());
    spare_potential_.resize(size());
    Id node = root;
    do {
      if (number[node] != no_id) {
        number[node] = count;
        const Link& old = link_[node];
        spare_link_[count] = {.parent = number[old.parent], .size = 1, .up = old.up, .down = old.down, .arc = old.arc};
        spare_potential_[count++] = potential_[node];
      }
      node = next_[node];
    } while (node != root);
    link_.swap(spare_link_);
    potential_.swap(spare_potential_);
    link_.resize(count);
    for (Buffer<Id>* ids : {&next_, &previous_, &last_, &tail_side_, &head_side_}) ids->resize(count);
    potential_.resize(count);

    for (node = count; node-- > 0;) {
      join(node, node + 1 == count ? root : node + 1);
      last_[node] = node + link_[node].size - 1;
      if (node != root) link_[link_[node].parent].size += link_[node].size;
    }
    jumps_ = 0;
    walks_ = 0;
  }

  /// Walks the cycle that an arc from `tail` to `head` closes. Flow goes down the tail's side and up the head's.
  /// Of several blocking arcs, the first from the apex on keeps the tree strongly feasible.
  Blocking trace_cycle(Id tail, Id head, Int capacity) {
    if (!walk_to_apex(tail, head, capacity > 0)) return {.room = 0, .on_tail_side = false, .place = head_length_ - 1};
    Blocking down{.room = capacity, .on_tail_side = true, .place = no_id};
    for (Id place = 0; place < tail_length_; ++place) {
      const Int room = link_[tail_side_[place]].down;
      down.place = room <= down.room ? place : down.place;
      down.room = std::min(down.room, room);
    }
    Blocking up{.room = largest<Int>, .on_tail_side = false, .place = no_id};
    for (Id place = 0; place < head_length_; ++place) {
      const Int room = link_[head_side_[place]].up;
      up.place = room < up.room ? place : up.place;
      up.room = std::min(up.room, room);
    }
    return up.room < down.room ? up : down;
  }

  void prefetch(Id node) const {
    __builtin_prefetch(&link_[node]);
    __builtin_prefetch(&next_[node]);
    __builtin_prefetch(&previous_[node]);
    __builtin_prefetch(&last_[node]);
  }

  /// The nodes below the apex of the cycle last traced, from the bottom up. A degenerate pivot may list fewer.
  [[nodiscard]] std::span<const Id> side(bool of_tail) const {
    return of_tail ? std::span(tail_side_).first(tail_length_) : std::span(head_side_).first(head_length_);
  }

  void send_around_cycle(Int amount) {
    for (const Id node : side(true)) {
      link_[node].down -= amount;
      link_[node].up += amount;
    }
    for (const Id node : side(false)) {
      link_[node].up -= amount;
      link_[node].down += amount;
    }
  }

  /// Takes the blocking arc out of the tree. What hung from it now hangs from `entering`, which `link` describes,
  /// and its potentials rise by `shift`.
  void exchange(const Blocking& blocking, Id entering, const Link& link, Int shift) {
    const std::span own_side = side(blocking.on_tail_side);
    const std::span stem = own_side.first(blocking.place + 1);
    const Id moved = shift_subtree(stem.back(), shift);
    for (const Id node : own_side.subspan(stem.size())) link_[node].size -= moved;
    for (const Id node : side(!blocking.on_tail_side)) link_[node].size += moved;

    unthread(stem.back());
    const Id end = reverse_thread(stem);
    reverse_links(stem, entering, link, moved);
    thread_below(link.parent, stem.front(), end);
    for (const Id node : stem) last_[node] = end;
  }

 private:
  void append(const Link& link, Potential potential) {
    const Id node = size();
    link_.push_back(link);
    potential_.push_back(potential);
    next_.push_back(node);
    previous_.push_back(node);
  }

  /// Climbs from both ends in step, as two chains of loads that do not wait for each other, until one meets the trail
  /// of the other. Returns false if it stops before, at a full arc of the head's side that is sure to block the cycle.
  bool walk_to_apex(Id tail, Id head, bool may_stop_early) {
    const Id from_tail = ++walks_;
    const Id from_head = ++walks_;
    Id steps = 0;
    Id apex = no_id;
    for (; apex == no_id; ++steps) {
      Link& above_tail = link_[tail_side_[steps] = tail];
      Link& above_head = link_[head_side_[steps] = head];
      if (std::exchange(above_tail.visit, from_tail) == from_head) {
        apex = tail;
      } else if (std::exchange(above_head.visit, from_head) == from_tail) {
        apex = head;
      } else if (may_stop_early && above_head.up == 0) {
        may_stop_early = false;
        if (is_small_subtree_without(head, tail_side_[0])) break;
      }
      tail = above_tail.parent;
      head = above_head.parent;
    }
    work_ += 2 * std::int64_t{steps};
    jumps_ += 1 + steps / 2;
    if (apex == no_id) {
      tail_length_ = tail_side_[steps] == root ? 0 : steps;
      head_length_ = steps + 1;
      return false;
    }
    tail_length_ = static_cast<Id>(std::ranges::find(tail_side_, apex) - tail_side_.begin());
    head_length_ = static_cast<Id>(std::ranges::find(head_side_, apex) - head_side_.begin());
    return true;
  }

  [[nodiscard]] bool is_small_subtree_without(Id top, Id node) const {
    constexpr std::int32_t small = 64;  // A search of more nodes costs more than most cycles.
    if (static_cast<std::int32_t>(link_[top].size) > small) return false;
    const Id last = last_[top];
    for (std::int32_t count = 0; top != node && count < 2 * small; top = next_[top], ++count) {
      if (top == last) return true;
    }
    return false;
  }

  void join(Id before, Id after) {
    next_[before] = after;
    previous_[after] = before;
  }

  /// Gives a new last node to `node` and its ancestors, as far as `old_last` was theirs. The root is its own parent.
  void replace_last(Id node, Id old_last, Id new_last) {
    for (; last_[node] == old_last; node = link_[node].parent) last_[node] = new_last;
  }

  void unthread(Id top) {
    replace_last(link_[top].parent, last_[top], previous_[top]);
    join(previous_[top], next_[last_[top]]);
  }

  void thread_below(Id parent, Id first, Id last) {
    join(last, next_[parent]);
    join(parent, first);
    replace_last(parent, parent, last);
  }

  /// Threads the subtree of `stem.back()` as it is seen from `stem.front()`, and returns its new last node.
  /// Each stem node brings what lay before the subtree of the one below it, and what lay after.
  Id reverse_thread(std::span<const Id> stem) {
    Id end = last_[stem.front()];
    Id before = previous_[stem.front()];
    Id after = next_[end];
    for (std::size_t i = 1; i < stem.size(); ++i) {
      const Id node = stem[i];
      const Id before_node = previous_[node];
      join(end, node);
      end = std::exchange(before, before_node);
      if (last_[node] != last_[stem[i - 1]]) {
        join(end, after);
        end = last_[node];
        after = next_[end];
      }
    }
    return end;
  }

  void reverse_links(std::span<const Id> stem, Id arc, Link link, Id moved) {
    link.size = moved;
    link.arc = arc;
    for (const Id node : stem) {
      const Link old = std::exchange(link_[node], link);
      link = {.parent = node, .size = moved - old.size, .up = old.down, .down = old.up, .arc = old.arc};
    }
  }

  /// Raises the potentials of a subtree, or lowers all others if those seem fewer. Returns the subtree's size.
  Id shift_subtree(Id top, Int shift) {
    if (static_cast<std::int32_t>(link_[top].size) <= static_cast<std::int32_t>(size() / 2)) {
      return shift_potentials(top, last_[top], static_cast<Potential>(shift));
    }
    return size() - shift_potentials(next_[last_[top]], previous_[top], -static_cast<Potential>(shift));
  }

  /// Walks the stretch from both ends, and returns its length.
  Id shift_potentials(Id first, Id last, Potential shift) {
    Id count = 1;
    Id jumps = 0;
    for (; first != last; last = previous_[last], ++count) {
      potential_[first] += shift;
      jumps += static_cast<Id>(next_[first] != first + 1);
      first = next_[first];
      ++count;
      if (first == last) break;
      potential_[last] += shift;
    }
    potential_[first] += shift;
    work_ += count;
    jumps_ += jumps;
    return count;
  }

  Buffer<Link> link_;
  Buffer<Potential> potential_;
  Buffer<Id> next_;
  Buffer<Id> previous_;
  Buffer<Id> last_;  ///< Of the node's subtree, in preorder.

  Buffer<Id> tail_side_;
  Buffer<Id> head_side_;
  Id tail_length_ = 0;
  Id head_length_ = 0;
  Id walks_ = 0;

  Buffer<Link> spare_link_;
  Buffer<Potential> spare_potential_;
  std::int64_t work_ = 0;
  std::int64_t jumps_ = 0;
};

}  // namespace netopt
