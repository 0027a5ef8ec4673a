// The revised primal simplex method with bounds (Dantzig, 1951), with projected steepest edge pricing (Forrest and
// Goldfarb, 1992), the ratio test of Harris (1973), and bound perturbation and shifting against degeneracy.
//
// Phase 1 minimizes the sum of the infeasibilities. A basic variable that is beyond a bound gets the far side of that
// bound as its range, and a cost of 1 that draws it back.
//
// An iteration takes one FTRAN, two BTRANs and one row of the tableau. The number of iterations is exponential at
// worst. Our own: the bounds are perturbed afresh whenever the method stalls, so no cycle can last.
#pragma once

#include <optional>

#include "simplex/infeasibility_list.hpp"
#include "simplex/outcome.hpp"
#include "simplex/tableau.hpp"

namespace netopt::lp {

class PrimalSimplex {
 public:
  explicit PrimalSimplex(Tableau& tableau) : tableau_(tableau) {}

  /// From any basis, with the true costs. It may widen the working bounds, so an optimum need not be feasible for the
  /// true ones.
  /// After `infeasible`, the tableau's duals are the Farkas ray.
  Outcome run(IterationBudget& budget, bool perturb);

  /// For a crossover: moves a nonbasic variable towards its nearer bound, and into the basis if something is in the
  /// way. It leaves the reduced costs behind. Returns whether there was a pivot.
  bool push_to_bound(Id variable);

  /// After `unbounded`, by column.
  [[nodiscard]] std::vector<double> ray() const;

 private:
  struct Step {
    Id at = no_id;  ///< The leaving position, if any.
    double length = infinity;
  };

  std::optional<Outcome> iterate();
  Id choose_entering();
  [[nodiscard]] Step ratio_test(Id entering) const;
  void exchange(Id entering, const Step& step);
  void update_reduced_costs_and_weights(Id entering, Id at, double pivot);
  void reject_pivot(Id entering);

  void perturb_bounds();
  void widen(Id variable);
  void choose_phase();
  void refactorize();
  void reset_weights();
  [[nodiscard]] bool is_fresh() const { return tableau_.factor.updates() == 0; }

  Tableau& tableau_;
  InfeasibilityList dual_infeasible_;
  /// The squared length of each variable's edge, projected on the reference framework `in_reference_`.
  std::vector<double> weight_;
  std::vector<std::uint8_t> in_reference_;
  int wrong_weights_ = 0;
  Id infeasible_count_ = 0;
  bool in_phase_one_ = false;
  bool perturbing_ = false;
  Id entering_ = no_id;
  double direction_ = 0;  ///< Of the entering variable.
  int degenerate_steps_ = 0;
  int numerical_failures_ = 0;
};

}  // namespace netopt::lp
