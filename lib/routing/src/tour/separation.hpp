// Separation for tours. Subtour elimination constraints (Dantzig, Fulkerson and Johnson, 1954) are separated exactly,
// by minimum cuts after the safe shrinking of Padberg and Rinaldi (1990). So are blossoms, by the method of Letchford,
// Reinelt and Theis (2008). Each takes O(n) maximum flows. Combs (Grotschel and Padberg, 1979) are found by heuristics:
// as blossoms of a randomly shrunk graph, and by tightening known ones.
#pragma once

#include "support/random.hpp"
#include "tour/gomory_hu.hpp"

namespace netopt::tour {

/// A cut that is violated by less is not worth a row.
inline constexpr double min_violation = 1e-3;

/// A subtour constraint has one set. A comb has its handle, and then an odd number of teeth.
struct Cut {
  std::vector<NodeSet> sets;

  /// How often every tour crosses the borders of the sets, all counted together.
  [[nodiscard]] int least_crossings() const { return sets.size() == 1 ? 2 : 3 * static_cast<int>(sets.size()) - 2; }
  /// Replaces each set with the smaller side of its border, and sorts the teeth.
  void normalize(Id node_count);

  friend auto operator<=>(const Cut&, const Cut&) = default;
};

/// The edges that a point uses. They weigh 2 at every node.
class SupportGraph {
 public:
  SupportGraph(Id size, std::vector<WeightedEdge> edges);

  [[nodiscard]] Id size() const { return count_of(edges_at_); }
  [[nodiscard]] std::span<const WeightedEdge> edges() const { return edges_; }
  /// Each with the node for its u.
  [[nodiscard]] std::span<const WeightedEdge> edges_at(Id node) const { return edges_at_[node]; }
  [[nodiscard]] double crossings(const NodeSet& set) const;
  [[nodiscard]] double violation(const Cut& cut) const;

 private:
  std::vector<WeightedEdge> edges_;
  std::vector<std::vector<WeightedEdge>> edges_at_;
  mutable std::vector<char> is_inside_;
};

/// Finds some if any is violated.
std::vector<Cut> violated_subtours(const SupportGraph& support, StopPoller& poller);

/// Shrinks each edge of weight 1 with that chance, and finds blossoms in what is left: some, if any is violated.
/// They are combs of the whole graph.
std::vector<Cut> violated_combs(const SupportGraph& support, double chance, Random& random, StopPoller& poller);

/// Moves single nodes into and out of the sets of a comb, to make it more violated. Empty if it then is no comb.
std::optional<Cut> tightened(const Cut& comb, const SupportGraph& support);

}  // namespace netopt::tour
