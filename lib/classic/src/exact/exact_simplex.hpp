// The primal simplex method (Dantzig, 1951) and the dual one (Lemke, 1954) on A x <= b in exact fractions, each with an
// auxiliary problem for its phase 1. They pivot by Bland's rule (1977), which never cycles, or by Dantzig's. With m
// rows and n variables a pivot takes O(m n) operations on fractions, and the pivots may be exponentially many.
#pragma once

#include <netopt/core/observer.hpp>

#include "exact/basis.hpp"
#include "support/context.hpp"

namespace netopt::classic {

struct SimplexSettings {
  PivotRule rule = PivotRule::bland;
  Observer<SimplexStep> on_step{};
  Observer<StageStep> on_stage{};
  /// The caller's program is the dual, so it is that whose emptiness must be settled.
  bool answers_dual = false;
};

/// Each starts from `basis`, solves an auxiliary problem first if that is not feasible, and leaves the last basis
/// there.
Certificates primal_simplex(const InequalityForm& form, Basis& basis, const SimplexSettings& settings,
                            Context& context);
Certificates dual_simplex(const InequalityForm& form, Basis& basis, const SimplexSettings& settings, Context& context);

}  // namespace netopt::classic
