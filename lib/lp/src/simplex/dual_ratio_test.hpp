#pragma once

#include <span>
#include <vector>

#include "simplex/tableau.hpp"

namespace netopt::lp {

/// Chooses the entering variable of a dual step. The step goes past the breakpoints of boxed variables, which flip to
/// their other bound, for as long as the dual objective rises (Fourer, 1994). Breakpoints within the tolerance of each
/// other form a group, whose largest pivot serves (Harris, 1973).
class DualRatioTest {
 public:
  /// Looks at the tableau's `row`, whose basic variable has this excess. Returns the entering variable and its entry,
  /// or `no_id` if no moves can remove the excess.
  Entry choose(const Tableau& tableau, double excess, double least_entry);

  [[nodiscard]] std::span<const Id> flips() const { return flips_; }

 private:
  struct Breakpoint {
    Id variable;
    double rate;   ///< Positive: how fast the step uses up the slack.
    double slack;  ///< The reduced cost, with the sign that makes it feasible if positive.
  };

  double collect(const Tableau& tableau, double sign, double least_entry);
  void keep_those_in_reach(const Tableau& tableau, double first_step, double slope);
  bool form_groups(const Tableau& tableau, double step, double slope);

  std::vector<Breakpoint> storage_;
  std::span<Breakpoint> points_;
  std::vector<std::size_t> group_ends_;
  std::vector<Id> flips_;
};

}  // namespace netopt::lp
