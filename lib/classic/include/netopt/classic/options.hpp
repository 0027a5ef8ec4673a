// The options of the classical methods for programs, and the steps that they show.
#pragma once

#include <variant>
#include <vector>

#include <netopt/classic/ellipsoid.hpp>
#include <netopt/classic/integer.hpp>
#include <netopt/classic/interior_point.hpp>
#include <netopt/nlp/descent.hpp>

namespace netopt::classic {

using ProgramStep =
    std::variant<StageStep, SimplexStep, GomoryStep, BranchStep, EllipsoidStep, KarmarkarStep, PathStep, DescentStep>;

struct MethodOptions {
  /// Run `primal_simplex` or `dual_simplex` as in a textbook, in fractions. Only then do they show their steps.
  bool in_fractions = false;
  /// Where they start then.
  std::vector<Inequality> basis{};
  PivotRule rule = PivotRule::bland;
  /// Branch and bound makes a child for each value that a variable can take, if those are at most 100.
  bool child_per_value = false;
  EllipsoidOptions ellipsoid{};
  ProjectiveStep projective_step = ProjectiveStep::line_search;
  PathOptions path{};
  /// The tolerance is tighter than for a user's function, so that the answer passes its check.
  DescentRules descent{.tolerance = 1e-11};
  /// Where a descent method starts.
  std::vector<double> point{};
  Observer<ProgramStep> observer{};
};

}  // namespace netopt::classic
