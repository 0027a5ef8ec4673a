// The 1-tree bound of Held and Karp (1970, 1971), raised by subgradient ascent on node prices, which are its Lagrange
// multipliers. On it rest alpha-nearness (Helsgaun, 2000) and a branch and bound. A 1-tree takes O(n^2) by Prim's
// method, and so do all alpha values.
//
// Our own: the prices are in fixed point, so the bound has no rounding error.
#pragma once

#include <optional>

#include "tour/construction.hpp"

namespace netopt::tour {

/// A spanning tree of all nodes but a root, and two edges at the root: the cheapest for costs to which the prices of
/// both ends are added. Prices are whole numbers of a fraction of the unit.
class OneTree {
 public:
  OneTree(const Instance& instance, Context& context, Id root = 0);

  /// With the prices as they are. Empty after a stop, and `largest` if the decisions allow no 1-tree.
  std::optional<Length> bound();
  /// Moves the prices by at most so many subgradient steps, and ends with the best ones and their tree. Offers a tree
  /// that is a tour to `best`, which has one already. Returns the greatest bound seen, which a stop leaves valid.
  Length subgradient_ascent(Incumbent& best, int steps);
  /// The edges that would lengthen the tree least: those of least alpha value. Empty after a stop.
  std::optional<Neighbours> nearest_by_alpha();

  /// Depth first, until `best` is optimal or the context stops it.
  void branch_and_bound(Incumbent& best);

 private:
  enum class Choice : std::uint8_t { open, taken, barred };

  [[nodiscard]] Length weight(Id u, Id v) const { return scale_ * instance_.cost(u, v) + price_[u] + price_[v]; }
  [[nodiscard]] Length rank(Id u, Id v) const;
  [[nodiscard]] Length rounded_value() const { return (value_ + scale_ - 1) >> scale_bits_; }
  [[nodiscard]] bool is_tour() const;
  void show_decisions(Id node, bool shown);
  [[nodiscard]] Choice choice(Edge edge) const;
  void decide(Edge edge, Choice choice);
  void undecide(Edge edge);
  void add(Edge edge);
  bool join_root();
  [[nodiscard]] std::optional<Edge> branching_edge() const;

  const Instance& instance_;
  Context& context_;
  StopPoller poller_;
  Id root_;
  int scale_bits_;
  Length scale_;
  std::vector<Length> price_;
  std::vector<std::vector<std::pair<Id, Choice>>> decisions_;
  std::vector<Choice> shown_;  ///< The decisions at one node, by the other end.
  std::vector<Id> taken_;

  /// Each from a node that is in the tree to one that joins it. The root's two are the last.
  std::vector<Edge> edges_;
  std::vector<int> degree_;
  Length value_ = 0;
};

}  // namespace netopt::tour
