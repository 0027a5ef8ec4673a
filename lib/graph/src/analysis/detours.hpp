// Replacement paths, here "detours": the shortest residual paths between the ends of an arc that do not use the arc
// itself. Each may take a run of Dijkstra's method, so all m together take O(m^2 log m) time at worst, which a budget
// cuts short. The ways in which they share searches are our own.
#pragma once

#include <span>
#include <vector>

#include "analysis/contraction.hpp"
#include "analysis/work_budget.hpp"

namespace netopt {

/// What is known of the distance from one component to another.
struct Detour {
  Int128 at_least = 0;
  /// The length of a known path, or a length past which the answer does not matter.
  Int128 at_most = no_path;
  Id from = 0;
  Id to = 0;

  [[nodiscard]] bool is_settled() const { return at_least >= at_most; }
};

/// The bounds that the distances from and to the landmark give, in constant time.
Detour detour_by_landmark(const Contraction& graph, Node from, Node to, Int128 at_most = no_path);

/// Settles as many as the budget allows. All must come from `detour_by_landmark`.
void settle_detours(const Contraction& graph, std::span<Detour> detours, WorkBudget& budget);

/// For each place of the forest but the roots: the distance from the subtree there to the rest of its tree, without the
/// arc that joins them.
struct TreeDetours {
  std::vector<Int128> at_least;
  bool settled = true;
};

TreeDetours detours_of_tree_arcs(const Contraction& graph, Way way, WorkBudget& budget);

}  // namespace netopt
