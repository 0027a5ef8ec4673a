// Presolve and postsolve of linear and integer programs, with the reductions of Brearley, Mitra and Williams (1975) and
// of Andersen and Andersen (1995). Postsolve restores the primal and dual solutions and the basis.
//
// Work lists drive the cheap reductions. The others run in a bounded number of rounds, each about linear in the
// nonzeros, and substitutions have a budget that is linear too.
//
// Our own: the reductions are made on a copy scaled by powers of two, so their tolerances hardly depend on the units.
#pragma once

#include <optional>
#include <vector>

#include "presolve/postsolve_stack.hpp"
#include "presolve/reduction_counts.hpp"
#include "program/problem.hpp"
#include "program/scaling.hpp"
#include "support/context.hpp"

namespace netopt::lp {

/// A smaller problem with the same optimum, and the way back from its solutions.
class Presolved {
 public:
  /// Empty if the problem turns out to have no optimum. The proof of that is left to a method. At a limit the problem
  /// is as far reduced as it has got, and a quadratic one is not reduced at all.
  static std::optional<Presolved> of(const Problem& problem, Context& context);

  /// In the scale of the original.
  [[nodiscard]] const Problem& problem() const { return reduced_; }
  [[nodiscard]] const presolve::ReductionCounts& reductions() const { return reductions_; }

  /// Restores x, and y and the basis if the solution has them. It need not be optimal. Rays are dropped. If the
  /// original has integer columns, only x is restored.
  [[nodiscard]] Solution postsolve(Solution solution) const;

 private:
  Presolved() = default;

  Problem reduced_;
  /// The reductions are made on the problem in this scale.
  Scaling scaling_;
  /// The original indices of what is left, and its part of the scaling.
  std::vector<Id> rows_;
  std::vector<Id> columns_;
  Scaling reduced_scaling_;
  std::vector<bool> integer_;
  presolve::PostsolveStack postsolve_stack_;
  presolve::ReductionCounts reductions_;
};

}  // namespace netopt::lp
