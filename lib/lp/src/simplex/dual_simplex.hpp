// The revised dual simplex method with bounds (Lemke, 1954), much as Koberstein (2005) lays it out: dual steepest edge
// pricing (Forrest and Goldfarb, 1992), the bound flipping ratio test, cost perturbation and shifting against
// degeneracy, and a phase 1 that solves a boxed subproblem.
//
// An iteration takes one BTRAN, up to three FTRANs and one row of the tableau. The number of iterations is exponential
// at worst, and usually a small multiple of the rows.
//
// Our own: the costs are perturbed afresh whenever the method stalls, and an objective that a new factorization takes
// back counts as a numerical failure. Both guard against cycling.
#pragma once

#include <optional>

#include "simplex/dual_ratio_test.hpp"
#include "simplex/infeasibility_list.hpp"
#include "simplex/outcome.hpp"

namespace netopt::lp {

struct DualOptions {
  /// From the start. Otherwise the costs are perturbed only once the method stalls.
  bool perturb = true;
  /// For the tableau's objective.
  double cutoff = infinity;
  /// Whether an end is believed only with a fresh factorization.
  bool confirm = true;
  /// The tableau's reduced costs are right for all variables that can move.
  bool has_reduced_costs = false;
};

class DualSimplex {
 public:
  explicit DualSimplex(Tableau& tableau) : tableau_(tableau) {}

  /// From any basis. It may change the working costs, so an optimum need not be dual feasible for the true ones.
  /// After `infeasible`, the tableau's `inverse_row` times `farkas_sign()` is the Farkas ray.
  Outcome run(IterationBudget& budget, const DualOptions& options);

  /// With the working costs.
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] double farkas_sign() const { return farkas_sign_; }

 private:
  Outcome run_phase_one(IterationBudget& budget);
  Outcome optimize(IterationBudget& budget);
  std::optional<Outcome> iterate();
  Id choose_leaving();
  void flip_bounds();
  void move_basic_values(const SparseVector& direction, double step);
  void update_weights(Id at);
  void reject_pivot(Id at);
  bool passes_cutoff();

  void perturb_costs();
  void make_dual_feasible();
  void recompute();
  void refactorize();
  [[nodiscard]] bool is_fresh() const { return tableau_.factor.updates() == 0; }

  Tableau& tableau_;
  DualOptions options_;
  InfeasibilityList primal_infeasible_;
  DualRatioTest ratio_test_;
  double objective_ = 0;
  double best_objective_ = -infinity;  ///< Of the objective after any factorization.
  double farkas_sign_ = 0;
  int degenerate_steps_ = 0;
  int numerical_failures_ = 0;
  int cutoff_checks_ = 0;
};

}  // namespace netopt::lp
