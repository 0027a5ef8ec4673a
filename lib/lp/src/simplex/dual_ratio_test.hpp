// The bound flipping ratio test, also called the long step rule (Fourer, 1994), with the tolerance of Harris (1973).
//
// The step goes past the breakpoints of boxed variables, which flip to their other bound, for as long as the dual
// objective rises. Breakpoints within the tolerance of each other form a group, whose largest pivot serves. They are
// not sorted: a few passes over the pivot row drop those out of reach, and each group takes one pass over the rest.
#pragma once

#include <span>
#include <vector>

#include "simplex/tableau.hpp"

namespace netopt::lp {

/// Chooses the entering variable of a dual step.
class DualRatioTest {
 public:
  /// Looks at the tableau's `row`, whose basic variable has this primal infeasibility. Returns the entering variable
  /// and its entry, or `no_id` if the dual is unbounded along this row.
  Entry choose(const Tableau& tableau, double infeasibility, double min_entry);

  [[nodiscard]] std::span<const Id> flips() const { return flips_; }

 private:
  struct Breakpoint {
    Id variable;
    double rate;   ///< Positive: how fast the step uses up the slack.
    double slack;  ///< The reduced cost, with the sign that makes it feasible if positive.
  };

  double collect(const Tableau& tableau, double sign, double min_entry);
  void keep_those_in_reach(const Tableau& tableau, double first_step, double slope);
  bool form_groups(const Tableau& tableau, double step, double slope);

  std::vector<Breakpoint> storage_;
  std::span<Breakpoint> points_;
  std::vector<std::size_t> group_ends_;
  std::vector<Id> flips_;
};

}  // namespace netopt::lp
