// The primal and the dual simplex method on A x <= b, with their auxiliary problems.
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
Findings primal_simplex(const Form& form, Basis& basis, const SimplexSettings& settings, Context& context);
Findings dual_simplex(const Form& form, Basis& basis, const SimplexSettings& settings, Context& context);

}  // namespace netopt::classic
