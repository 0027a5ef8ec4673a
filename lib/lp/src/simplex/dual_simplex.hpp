// The dual simplex method with bounds, and with the steepest edges of Forrest and Goldfarb (1992).
#pragma once

#include <optional>

#include "simplex/candidates.hpp"
#include "simplex/dual_ratio_test.hpp"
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
  bool knows_prices = false;
};

class DualSimplex {
 public:
  explicit DualSimplex(Tableau& tableau) : tableau_(tableau) {}

  /// From any basis. It may change the working costs, so an optimum need not be dual feasible for the true ones.
  /// After `infeasible`, the tableau's `inverse_row` times `proof_sign()` is the Farkas ray.
  Outcome run(Pace& pace, const DualOptions& options);

  /// With the working costs.
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] double proof_sign() const { return proof_sign_; }

 private:
  Outcome find_dual_feasible_basis(Pace& pace);
  Outcome optimize(Pace& pace);
  std::optional<Outcome> iterate();
  Id choose_leaving();
  void flip_bounds();
  void move_basic_values(const SparseVector& direction, double step);
  void update_weights(Id at);
  void distrust(Id at);
  bool passes_cutoff();

  void perturb_costs();
  void make_dual_feasible();
  void recompute();
  void refactorize();
  [[nodiscard]] bool is_fresh() const { return tableau_.factor.updates() == 0; }

  Tableau& tableau_;
  DualOptions options_;
  Candidates infeasible_;
  DualRatioTest ratio_test_;
  double objective_ = 0;
  double highest_ = -infinity;  ///< Of the objective after any factorization.
  double proof_sign_ = 0;
  int stalled_steps_ = 0;
  int troubles_ = 0;
  int cutoff_doubts_ = 0;
};

}  // namespace netopt::lp
