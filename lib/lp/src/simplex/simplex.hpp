// The driver of the two simplex methods. One solves the perturbed problem. Then the true costs and bounds come back,
// and the two take turns at cleaning up until both infeasibilities are within the accuracy.
#pragma once

#include <memory>

#include "program/scaling.hpp"
#include "simplex/dual_simplex.hpp"
#include "simplex/primal_simplex.hpp"

namespace netopt::lp {

enum class Algorithm : std::uint8_t { dual, primal };

/// Solves a linear problem, and keeps its basis. All that goes in and out is in the problem's own scale, except through
/// `tableau`.
class Simplex {
 public:
  /// A hundredth of the working tolerances, which leaves room for unscaling.
  static constexpr double default_accuracy = 1e-9;

  Simplex(const Problem& problem, Scaling scaling);
  Simplex(const Simplex&) = delete;
  Simplex& operator=(const Simplex&) = delete;

  /// Rows and columns that the basis does not mention are basic and nonbasic. Any basis is mended as needed.
  void set_basis(const ProgramBasis& basis) {
    tableau_.set_basis(basis);
    is_warm_ = true;
  }

  /// Starts with the algorithm. The other one removes what is left of its perturbations, down to `accuracy` in the
  /// scaled problem. At a limit the solution has the basis, and a point that need not be feasible.
  Solution solve(Algorithm algorithm, Context& context, double accuracy = default_accuracy);

  [[nodiscard]] Tableau& tableau() { return tableau_; }
  [[nodiscard]] const Tableau& tableau() const { return tableau_; }
  [[nodiscard]] DualSimplex& dual() { return dual_; }
  [[nodiscard]] const Scaling& scaling() const { return scaling_; }

 private:
  Solution conclude(Outcome outcome, Algorithm last);

  Scaling scaling_;
  Tableau tableau_;
  DualSimplex dual_{tableau_};
  PrimalSimplex primal_{tableau_};
  bool is_warm_ = false;
};

}  // namespace netopt::lp
