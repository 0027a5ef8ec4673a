#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include <netopt/core/error.hpp>
#include <netopt/graph/selection_problems.hpp>

namespace netopt {

/// The priced sets of a selection, which are nested or disjoint, as a tree whose root is one more set: that of all
/// nodes, with no price. Common ancestors take logarithmic time by skew-binary jump pointers (Myers, 1983).
template <class Value>
class LaminarFamily {
 public:
  /// Throws `InvalidInput` unless the sets are nested.
  LaminarFamily(const Selection& solution, std::size_t node_count, const auto& price)
      : all_(solution.sets.size()), smallest_(node_count, all_), sets_(all_ + 1, {.parent = all_, .jump = all_}) {
    if (solution.set_price.size() != all_ || solution.set_parent.size() != all_)
      throw InvalidInput("the sets, their parents and their prices differ in number");
    for (std::size_t set = 0; set < all_; ++set) {
      for (const Node node : solution.sets[set]) {
        if (node.index() >= node_count || std::exchange(smallest_[node.index()], set) != all_)
          throw InvalidInput("the sets have a node twice, or one that does not exist");
      }
      if (const auto& parent = solution.set_parent[set]) {
        if (parent->index() <= set || parent->index() >= all_) throw InvalidInput("a set's parent must be a later set");
        sets_[set].parent = parent->index();
      }
      sets_[set].size += solution.sets[set].size();
      sets_[sets_[set].parent].size += sets_[set].size;
    }
    for (std::size_t set = all_; set-- > 0;) hang_below_parent(sets_[set], price(NodeSet(set)));
  }

  [[nodiscard]] std::size_t size(NodeSet set) const { return sets_[set.index()].size; }
  [[nodiscard]] bool hold(Node node) const { return smallest_[node.index()] != all_; }

  /// The total price of the sets that hold both nodes.
  [[nodiscard]] const Value& price_around(Node one, Node other) const {
    std::size_t early = smallest_[one.index()];
    for (std::size_t late = smallest_[other.index()]; early != late;) {
      if (late < early) std::swap(early, late);
      early = sets_[early].jump <= late ? sets_[early].jump : sets_[early].parent;
    }
    return sets_[early].price_from_here_up;
  }

 private:
  struct Set {
    std::size_t parent = 0;
    std::size_t jump = 0;  ///< An ancestor, so chosen that any other is a logarithmic number of steps away.
    std::size_t depth = 0;
    std::size_t size = 0;
    Value price_from_here_up = 0;
  };

  void hang_below_parent(Set& set, const Value& price) const {
    const Set& parent = sets_[set.parent];
    const Set& next = sets_[parent.jump];
    set.jump = parent.depth - next.depth == next.depth - sets_[next.jump].depth ? next.jump : set.parent;
    set.depth = parent.depth + 1;
    set.price_from_here_up = parent.price_from_here_up + price;
  }

  std::size_t all_;
  std::vector<std::size_t> smallest_;
  std::vector<Set> sets_;
};

}  // namespace netopt
