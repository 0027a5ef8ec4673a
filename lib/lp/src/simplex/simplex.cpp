#include "simplex/simplex.hpp"

#include <algorithm>

namespace netopt::lp {

Simplex::Simplex(const Problem& problem, Scaling scaling)
    : scaling_(std::move(scaling)), tableau_(scaling_.scaled(problem)) {}

Solution Simplex::solve(Algorithm algorithm, Context& context, double accuracy) {
  Tableau& t = tableau_;
  IterationBudget budget(context, max_sound_iterations(t.variable_count()));
  t.restore_bounds();
  t.restore_costs();
  t.tolerance = {};
  constexpr int max_rounds = 12;  // The later half of them asks for less accuracy.
  for (int round = 0; round < max_rounds; ++round) {
    const bool perturb = round == 0 && !std::exchange(is_warm_, true);
    const Outcome outcome =
        algorithm == Algorithm::dual ? dual_.run(budget, {.perturb = perturb}) : primal_.run(budget, perturb);
    if (outcome == Outcome::limit && budget.is_spent()) break;
    const bool is_ray_of_shifted_problem = outcome == Outcome::unbounded && t.bounds_changed;
    if (outcome != Outcome::optimal && outcome != Outcome::numerical_failure && !is_ray_of_shifted_problem) {
      return conclude(outcome, algorithm);
    }

    t.restore_bounds();
    t.restore_costs();
    t.compute_basic_values();
    t.refine_basic_values();
    t.compute_reduced_costs();
    const double primal_error = t.max_primal_infeasibility();
    const double dual_error = t.max_dual_infeasibility();
    // Rounding errors may keep the two methods handing the last digits back and forth.
    const double enough = round < max_rounds / 2 ? accuracy : std::max(accuracy, Tolerances().primal);
    if (primal_error <= enough && dual_error <= enough) return conclude(Outcome::optimal, algorithm);
    if (round > 0 || std::max(primal_error, dual_error) <= t.tolerance.primal) t.tolerance = {enough / 2, enough / 2};

    if (outcome == Outcome::numerical_failure) {
      algorithm = algorithm == Algorithm::dual ? Algorithm::primal : Algorithm::dual;
    } else {
      algorithm = primal_error > dual_error || (primal_error > enough && algorithm == Algorithm::primal)
                      ? Algorithm::dual
                      : Algorithm::primal;
    }
  }
  return conclude(Outcome::numerical_failure, algorithm);
}

Solution Simplex::conclude(Outcome outcome, Algorithm last) {
  Tableau& t = tableau_;
  Solution solution{.status = Status::failed};
  if (outcome == Outcome::infeasible) {
    solution.status = Status::infeasible;
    if (last == Algorithm::primal) {
      solution.farkas = t.duals();
    } else {
      solution.farkas = t.inverse_row.value;
      for (double& multiplier : solution.farkas) multiplier *= dual_.farkas_sign();
    }
  } else if (outcome == Outcome::unbounded) {
    solution.status = Status::unbounded;
    solution.ray = primal_.ray();
  } else if (outcome == Outcome::numerical_failure) {
    solution.message = "the simplex method found no pivots that it could trust";
  } else {
    solution.status = outcome == Outcome::optimal ? Status::optimal : Status::limit;
  }

  t.restore_bounds();
  t.restore_costs();
  if (outcome != Outcome::optimal) {
    t.compute_basic_values();
    t.refine_basic_values();
  }
  for (Id j = 0; j < t.column_count(); ++j) solution.x.push_back(t.value_of(j));
  solution.y = t.duals();
  solution.basis = t.basis();
  return scaling_.unscaled(std::move(solution));
}

}  // namespace netopt::lp
