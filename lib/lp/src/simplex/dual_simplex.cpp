#include "simplex/dual_simplex.hpp"

#include <algorithm>
#include <cmath>

namespace netopt::lp {

Outcome DualSimplex::run(Pace& pace, const DualOptions& options) {
  Tableau& t = tableau_;
  options_ = options;
  stalled_steps_ = troubles_ = cutoff_doubts_ = 0;
  const bool is_intact = t.is_factorized || t.factorize();
  if (!is_intact || !options.knows_prices) t.compute_reduced_costs();
  if (options.perturb) perturb_costs();

  bool needs_first_phase = false;
  for (Id j = 0; j < t.variable_count() && !needs_first_phase; ++j) {
    needs_first_phase = t.saving(j) > 100 * t.tolerance.dual && !t.is_boxed(j);
  }
  if (needs_first_phase && find_dual_feasible_basis(pace) == Outcome::limit) {
    t.compute_basic_values();
    return Outcome::limit;
  }
  make_dual_feasible();
  return optimize(pace);
}

/// With every variable boxed near 0, the objective is minus the sum of the dual infeasibilities. If some remain at the
/// optimum, costs are shifted, and it is for the primal simplex to find the ray.
Outcome DualSimplex::find_dual_feasible_basis(Pace& pace) {
  Tableau& t = tableau_;
  for (Id j = 0; j < t.variable_count(); ++j) {
    const bool no_lower = t.lower[j] == -infinity;
    const bool no_upper = t.upper[j] == infinity;
    const double reach = no_lower && no_upper ? 1000 : 1;  // Free variables belong in the basis.
    t.set_working_bounds(j, no_lower ? -reach : 0, no_upper ? reach : 0);
  }
  t.bounds_changed = true;
  make_dual_feasible();
  const DualOptions asked = std::exchange(options_, {.confirm = false});
  const Outcome outcome = optimize(pace);
  options_ = asked;
  t.restore_bounds();
  t.compute_reduced_costs();
  return outcome;
}

/// Needs the reduced costs, and keeps them up.
void DualSimplex::perturb_costs() {
  Tableau& t = tableau_;
  const double size = 10 * t.tolerance.dual;
  for (Id j = 0; j < t.variable_count(); ++j) {
    if (t.way[j] == 0 || t.way[j] == Tableau::either_way) continue;
    const double way = t.is_boxed(j) && t.saving(j) > 0 ? -t.way[j] : t.way[j];
    const double change = way * size * (1 + std::abs(t.true_cost[j])) * (1 + t.random.fraction());
    t.cost[j] += change;
    t.reduced[j] += change;
  }
  t.costs_changed = true;
  stalled_steps_ = 0;
  highest_ = -infinity;
}

/// By a flip where there is another bound, and otherwise by a shift of the cost. Then computes the basic values.
void DualSimplex::make_dual_feasible() {
  Tableau& t = tableau_;
  for (Id j = 0; j < t.variable_count(); ++j) {
    if (t.saving(j) <= t.tolerance.dual) continue;
    if (t.is_boxed(j)) {
      t.rest_at_bound(j, t.reduced[j] < 0);
      continue;
    }
    const double wanted = t.way[j] == Tableau::either_way ? 0 : t.way[j] * t.tolerance.dual * (1 + t.random.fraction());
    t.cost[j] += wanted - std::exchange(t.reduced[j], wanted);
    t.costs_changed = true;
  }
  t.compute_basic_values();
  infeasible_.reset(t.row_count());
  for (Id at = 0; at < t.row_count(); ++at) infeasible_.add_if(std::abs(t.excess(at)) > t.tolerance.primal, at);
  objective_ = t.objective();
}

void DualSimplex::recompute() {
  tableau_.compute_reduced_costs();
  make_dual_feasible();
}

void DualSimplex::refactorize() {
  if (!tableau_.factorize()) {
    tableau_.factor.take_more_care();
    ++troubles_;
  }
  recompute();
  // Steps that seem to gain, but whose gain a fresh factor takes back, could go round for ever.
  if (objective_ <= highest_) ++troubles_;
  highest_ = std::max(highest_, objective_);
}

Outcome DualSimplex::optimize(Pace& pace) {
  highest_ = -infinity;
  while (troubles_ < most_troubles) {
    if (tableau_.factor.is_stale()) refactorize();
    if (stalled_steps_ > longest_stall) perturb_costs();
    if (objective_ > options_.cutoff && passes_cutoff()) return Outcome::cut_off;
    if (pace.must_stop(tableau_.work())) return Outcome::limit;

    const Id updates = tableau_.factor.updates();
    if (const auto end = iterate()) {
      if (is_fresh() || !options_.confirm) return *end;
      refactorize();
    } else if (tableau_.factor.updates() > updates) {
      pace.count();
    }
  }
  return Outcome::trouble;
}

/// Only an objective with the true costs is a bound.
bool DualSimplex::passes_cutoff() {
  Tableau& t = tableau_;
  if (!t.costs_changed) return (objective_ = t.objective()) > options_.cutoff;
  if (++cutoff_doubts_ > 2) return false;
  t.restore_costs();
  recompute();
  return !t.costs_changed && objective_ > options_.cutoff;
}

std::optional<Outcome> DualSimplex::iterate() {
  Tableau& t = tableau_;
  const Id at = choose_leaving();
  if (at == no_id) return Outcome::optimal;
  const double excess = t.excess(at);

  t.compute_row();
  const auto [entering, entry] = ratio_test_.choose(t, excess, is_fresh() ? 1e-9 : 1e-7);
  if (entering == no_id) {
    proof_sign_ = std::copysign(1.0, excess);
    if (is_fresh() || ratio_test_.choose(t, excess, 1e-11).index == no_id) return Outcome::infeasible;
    refactorize();
    return std::nullopt;
  }

  t.compute_column(entering);
  const double pivot = t.column.value[at];
  if (std::abs(pivot - entry) > (is_fresh() ? 1e-4 : 1e-7) * std::abs(entry)) {
    distrust(at);
    return std::nullopt;
  }

  // The tolerance may have let the entering reduced cost past 0. Shifting its cost avoids a step backwards.
  if (t.reduced[entering] * entry * excess < 0) {
    t.cost[entering] -= std::exchange(t.reduced[entering], 0);
    t.costs_changed = true;
  }
  const double objective_before = objective_;
  const double dual_step = t.reduced[entering] / entry;
  if (dual_step != 0) flip_bounds();
  const double primal_step = (t.basic_value[at] - (excess > 0 ? t.basic_upper[at] : t.basic_lower[at])) / pivot;
  objective_ += t.reduced[entering] * primal_step;
  stalled_steps_ = objective_ > objective_before + 1e-14 * (1 + std::abs(objective_)) ? 0 : stalled_steps_ + 1;

  t.update_reduced_costs(dual_step);
  t.reduced[t.basic[at]] = -dual_step;
  move_basic_values(t.column, primal_step);
  update_weights(at);
  t.exchange(at, entering, t.value[entering] + primal_step, excess > 0);
  infeasible_.add_if(true, at);
  return std::nullopt;
}

/// Leaves the chosen row of the inverse in the tableau. That gives its true weight, which may undo the choice.
Id DualSimplex::choose_leaving() {
  Tableau& t = tableau_;
  while (true) {
    t.other_work += 2 * std::int64_t{infeasible_.size()};
    const Id at = infeasible_.steepest([&](Id i) { return std::abs(t.excess(i)); }, t.tolerance.primal, t.row_weight);
    if (at == no_id) return no_id;
    t.compute_inverse_row(at);
    const double assumed = std::exchange(t.row_weight[at], std::max(t.inverse_row.squared_norm(), least_weight));
    if (assumed >= t.row_weight[at] / 4) return at;
  }
}

/// The pivot by the row and by the column disagree. If a fresh factor does not help, other rows go first.
void DualSimplex::distrust(Id at) {
  if (is_fresh()) {
    tableau_.row_weight[at] *= 1e6;
    ++troubles_;
    if (!tableau_.factor.take_more_care()) return;
  } else if (tableau_.factor.updates() < 10) {
    tableau_.factor.take_more_care();
  }
  refactorize();
}

void DualSimplex::flip_bounds() {
  Tableau& t = tableau_;
  if (ratio_test_.flips().empty()) return;
  for (const Id j : ratio_test_.flips()) {
    const double change = t.way[j] * (t.upper[j] - t.lower[j]);
    objective_ += t.reduced[j] * change;
    t.rest_at_bound(j, change > 0);
    for (const auto [i, a] : t.columns[j]) t.scratch.add(i, a * change);
  }
  t.factor.solve(t.scratch);
  move_basic_values(t.scratch, 1);
  t.scratch.clear();
}

void DualSimplex::move_basic_values(const SparseVector& direction, double step) {
  Tableau& t = tableau_;
  const double tolerance = t.tolerance.primal;
  for (const Id at : direction.nonzeros()) {
    t.basic_value[at] -= step * direction.value[at];
    infeasible_.add_if(std::abs(t.excess(at)) > tolerance, at);
  }
  t.other_work += 4 * std::int64_t{direction.count};
}

void DualSimplex::update_weights(Id at) {
  Tableau& t = tableau_;
  const double pivot = t.column.value[at];
  const double new_weight = t.row_weight[at] / (pivot * pivot);
  if (t.column.count > 1) {
    SparseVector& overlap = t.inverse_row;  // Of each row of the inverse with the leaving one.
    t.factor.solve(overlap);
    const double twice_inverse = 2 / pivot;
    for (const Id i : t.column.nonzeros()) {
      const double a = t.column.value[i];
      t.row_weight[i] =
          std::max(t.row_weight[i] + a * (a * new_weight - twice_inverse * overlap.value[i]), least_weight);
    }
  }
  t.row_weight[at] = std::max(new_weight, least_weight);
}

}  // namespace netopt::lp
