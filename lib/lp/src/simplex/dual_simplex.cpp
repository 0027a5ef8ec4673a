#include "simplex/dual_simplex.hpp"

#include <algorithm>
#include <cmath>

namespace netopt::lp {
namespace {

// Those that end in `tolerances` are multiples of the dual tolerance.

/// A smaller dual infeasibility is shifted away, which is cheaper than a phase 1.
constexpr double phase_one_tolerances = 100;
/// Enough to break ties, and little enough for a few primal steps to remove.
constexpr double cost_perturbation_tolerances = 10;
/// In phase 1 a free variable gets a wide box, which draws it into the basis.
constexpr double free_variable_box = 1000;
/// The least entries that the ratio test pivots on. Updates add noise, so an updated factor needs larger ones.
constexpr double min_fresh_dual_pivot = 1e-9;
constexpr double min_updated_dual_pivot = 1e-7;
/// An updated factor proves infeasibility only if not even an entry this small could enter.
constexpr double min_blocking_entry = 1e-11;
/// A step that raises the objective by less than this share of it is degenerate.
constexpr double min_objective_gain = 1e-14;
/// Testing the cutoff with the true costs takes a full pricing, and drops the perturbation.
constexpr int max_cutoff_checks = 2;
/// A factor that is inaccurate after fewer updates than this was factorized with too low a threshold.
constexpr Id few_updates = 10;

}  // namespace

Outcome DualSimplex::run(IterationBudget& budget, const DualOptions& options) {
  Tableau& t = tableau_;
  options_ = options;
  degenerate_steps_ = numerical_failures_ = cutoff_checks_ = 0;
  const bool is_intact = t.is_factorized || t.factorize();
  if (!is_intact || !options.has_reduced_costs) t.compute_reduced_costs();
  if (options.perturb) perturb_costs();

  bool needs_phase_one = false;
  for (Id j = 0; j < t.variable_count() && !needs_phase_one; ++j) {
    needs_phase_one = t.dual_infeasibility(j) > phase_one_tolerances * t.tolerance.dual && !t.is_boxed(j);
  }
  if (needs_phase_one && run_phase_one(budget) == Outcome::limit) {
    t.compute_basic_values();
    return Outcome::limit;
  }
  make_dual_feasible();
  return optimize(budget);
}

/// With every variable boxed near 0, the objective is minus the sum of the dual infeasibilities. If some remain at the
/// optimum, costs are shifted, and it is for the primal simplex to find the ray.
Outcome DualSimplex::run_phase_one(IterationBudget& budget) {
  Tableau& t = tableau_;
  for (Id j = 0; j < t.variable_count(); ++j) {
    const bool no_lower = t.lower[j] == -infinity;
    const bool no_upper = t.upper[j] == infinity;
    const double reach = no_lower && no_upper ? free_variable_box : 1;
    t.set_working_bounds(j, no_lower ? -reach : 0, no_upper ? reach : 0);
  }
  t.bounds_changed = true;
  make_dual_feasible();
  const DualOptions asked = std::exchange(options_, {.confirm = false});
  const Outcome outcome = optimize(budget);
  options_ = asked;
  t.restore_bounds();
  t.compute_reduced_costs();
  return outcome;
}

/// Needs the reduced costs, and keeps them up.
void DualSimplex::perturb_costs() {
  Tableau& t = tableau_;
  const double size = cost_perturbation_tolerances * t.tolerance.dual;
  for (Id j = 0; j < t.variable_count(); ++j) {
    if (t.nonbasic_move[j] == 0 || t.nonbasic_move[j] == Tableau::free_move) continue;
    const double direction = t.is_boxed(j) && t.dual_infeasibility(j) > 0 ? -t.nonbasic_move[j] : t.nonbasic_move[j];
    const double change = direction * size * (1 + std::abs(t.true_cost[j])) * (1 + t.random.fraction());
    t.cost[j] += change;
    t.reduced[j] += change;
  }
  t.costs_changed = true;
  degenerate_steps_ = 0;
  best_objective_ = -infinity;
}

/// By a flip where there is another bound, and otherwise by a shift of the cost. Then computes the basic values.
void DualSimplex::make_dual_feasible() {
  Tableau& t = tableau_;
  for (Id j = 0; j < t.variable_count(); ++j) {
    if (t.dual_infeasibility(j) <= t.tolerance.dual) continue;
    if (t.is_boxed(j)) {
      t.set_nonbasic(j, t.reduced[j] < 0);
      continue;
    }
    const double wanted = t.nonbasic_move[j] == Tableau::free_move
                              ? 0
                              : t.nonbasic_move[j] * t.tolerance.dual * (1 + t.random.fraction());
    t.cost[j] += wanted - std::exchange(t.reduced[j], wanted);
    t.costs_changed = true;
  }
  t.compute_basic_values();
  primal_infeasible_.reset(t.row_count());
  for (Id at = 0; at < t.row_count(); ++at)
    primal_infeasible_.add_if(std::abs(t.primal_infeasibility(at)) > t.tolerance.primal, at);
  objective_ = t.objective();
}

void DualSimplex::recompute() {
  tableau_.compute_reduced_costs();
  make_dual_feasible();
}

void DualSimplex::refactorize() {
  if (!tableau_.factorize()) {
    tableau_.factor.raise_pivot_threshold();
    ++numerical_failures_;
  }
  recompute();
  // Steps that seem to gain, but whose gain a fresh factor takes back, could go round for ever.
  if (objective_ <= best_objective_) ++numerical_failures_;
  best_objective_ = std::max(best_objective_, objective_);
}

Outcome DualSimplex::optimize(IterationBudget& budget) {
  best_objective_ = -infinity;
  while (numerical_failures_ < max_numerical_failures) {
    if (tableau_.factor.is_stale()) refactorize();
    if (degenerate_steps_ > max_degenerate_steps) perturb_costs();
    if (objective_ > options_.cutoff && passes_cutoff()) return Outcome::cut_off;
    if (budget.must_stop(tableau_.work())) return Outcome::limit;

    const Id updates = tableau_.factor.updates();
    if (const auto end = iterate()) {
      if (is_fresh() || !options_.confirm) return *end;
      refactorize();
    } else if (tableau_.factor.updates() > updates) {
      budget.count();
    }
  }
  return Outcome::numerical_failure;
}

/// Only an objective with the true costs is a bound.
bool DualSimplex::passes_cutoff() {
  Tableau& t = tableau_;
  if (!t.costs_changed) return (objective_ = t.objective()) > options_.cutoff;
  if (++cutoff_checks_ > max_cutoff_checks) return false;
  t.restore_costs();
  recompute();
  return !t.costs_changed && objective_ > options_.cutoff;
}

std::optional<Outcome> DualSimplex::iterate() {
  Tableau& t = tableau_;
  const Id at = choose_leaving();
  if (at == no_id) return Outcome::optimal;
  const double infeasibility = t.primal_infeasibility(at);

  t.compute_row();
  const auto [entering, entry] =
      ratio_test_.choose(t, infeasibility, is_fresh() ? min_fresh_dual_pivot : min_updated_dual_pivot);
  if (entering == no_id) {
    farkas_sign_ = std::copysign(1.0, infeasibility);
    if (is_fresh() || ratio_test_.choose(t, infeasibility, min_blocking_entry).index == no_id)
      return Outcome::infeasible;
    refactorize();
    return std::nullopt;
  }

  t.compute_column(entering);
  const double pivot = t.column.value[at];
  if (std::abs(pivot - entry) > (is_fresh() ? fresh_pivot_agreement : updated_pivot_agreement) * std::abs(entry)) {
    reject_pivot(at);
    return std::nullopt;
  }

  // The tolerance may have let the entering reduced cost past 0. Shifting its cost avoids a step backwards.
  if (t.reduced[entering] * entry * infeasibility < 0) {
    t.cost[entering] -= std::exchange(t.reduced[entering], 0);
    t.costs_changed = true;
  }
  const double objective_before = objective_;
  const double dual_step = t.reduced[entering] / entry;
  if (dual_step != 0) flip_bounds();
  const double primal_step = (t.basic_value[at] - (infeasibility > 0 ? t.basic_upper[at] : t.basic_lower[at])) / pivot;
  objective_ += t.reduced[entering] * primal_step;
  degenerate_steps_ =
      objective_ > objective_before + min_objective_gain * (1 + std::abs(objective_)) ? 0 : degenerate_steps_ + 1;

  t.update_reduced_costs(dual_step);
  t.reduced[t.basic[at]] = -dual_step;
  move_basic_values(t.column, primal_step);
  update_weights(at);
  t.exchange(at, entering, t.value[entering] + primal_step, infeasibility > 0);
  primal_infeasible_.add_if(true, at);
  return std::nullopt;
}

/// Leaves the chosen row of the inverse in the tableau. That gives its true weight, which may undo the choice.
Id DualSimplex::choose_leaving() {
  Tableau& t = tableau_;
  while (true) {
    t.other_work += 2 * std::int64_t{primal_infeasible_.size()};
    const Id at = primal_infeasible_.steepest([&](Id i) { return std::abs(t.primal_infeasibility(i)); },
                                              t.tolerance.primal, t.dual_edge_weight);
    if (at == no_id) return no_id;
    t.compute_inverse_row(at);
    const double assumed =
        std::exchange(t.dual_edge_weight[at], std::max(t.inverse_row.squared_norm(), min_edge_weight));
    if (assumed >= t.dual_edge_weight[at] / max_weight_error) return at;
  }
}

/// The pivot by the row and by the column disagree. If a fresh factor does not help, other rows go first.
void DualSimplex::reject_pivot(Id at) {
  if (is_fresh()) {
    tableau_.dual_edge_weight[at] *= rejected_weight_factor;
    ++numerical_failures_;
    if (!tableau_.factor.raise_pivot_threshold()) return;
  } else if (tableau_.factor.updates() < few_updates) {
    tableau_.factor.raise_pivot_threshold();
  }
  refactorize();
}

void DualSimplex::flip_bounds() {
  Tableau& t = tableau_;
  if (ratio_test_.flips().empty()) return;
  for (const Id j : ratio_test_.flips()) {
    const double change = t.nonbasic_move[j] * (t.upper[j] - t.lower[j]);
    objective_ += t.reduced[j] * change;
    t.set_nonbasic(j, change > 0);
    for (const auto [i, a] : t.columns[j]) t.scratch.add(i, a * change);
  }
  t.factor.ftran(t.scratch);
  move_basic_values(t.scratch, 1);
  t.scratch.clear();
}

void DualSimplex::move_basic_values(const SparseVector& direction, double step) {
  Tableau& t = tableau_;
  const double tolerance = t.tolerance.primal;
  for (const Id at : direction.nonzeros()) {
    t.basic_value[at] -= step * direction.value[at];
    primal_infeasible_.add_if(std::abs(t.primal_infeasibility(at)) > tolerance, at);
  }
  t.other_work += 4 * std::int64_t{direction.count};
}

void DualSimplex::update_weights(Id at) {
  Tableau& t = tableau_;
  const double pivot = t.column.value[at];
  const double new_weight = t.dual_edge_weight[at] / (pivot * pivot);
  if (t.column.count > 1) {
    SparseVector& overlap = t.inverse_row;  // Of each row of the inverse with the leaving one.
    t.factor.ftran(overlap);
    const double twice_inverse = 2 / pivot;
    for (const Id i : t.column.nonzeros()) {
      const double a = t.column.value[i];
      t.dual_edge_weight[i] =
          std::max(t.dual_edge_weight[i] + a * (a * new_weight - twice_inverse * overlap.value[i]), min_edge_weight);
    }
  }
  t.dual_edge_weight[at] = std::max(new_weight, min_edge_weight);
}

}  // namespace netopt::lp
