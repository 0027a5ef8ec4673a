#include "simplex/primal_simplex.hpp"

#include <algorithm>
#include <cmath>

namespace netopt::lp {
namespace {

// Those that end in `tolerances` are multiples of the primal tolerance.

/// Enough to break ties, and little enough for a few dual steps to remove. It grows with the bound, up to a limit.
constexpr double bound_perturbation_tolerances = 5;
constexpr double max_perturbed_magnitude = 100.0;
/// In phase 2 a smaller infeasibility is drift, and shifts the bound. That is cheaper than going back to phase 1.
constexpr double drift_tolerances = 100;
/// A shorter step is degenerate.
constexpr double min_primal_step = 1e-12;
/// After so many weights that were far off, the reference framework is reset.
constexpr int max_wrong_weights = 100;
/// The least entries that the ratio test pivots on. Updates add noise, so an updated factor needs larger ones.
constexpr double min_fresh_primal_pivot = 1e-10;
constexpr double min_updated_primal_pivot = 1e-9;
/// A smaller pivot is made only with a fresh factor.
constexpr double doubtful_pivot = 1e-6;
/// A crossover's push goes the other way rather than take a smaller pivot.
constexpr double min_primal_push_pivot = 1e-5;

}  // namespace

Outcome PrimalSimplex::run(IterationBudget& budget, bool perturb) {
  Tableau& t = tableau_;
  degenerate_steps_ = numerical_failures_ = 0;
  in_phase_one_ = perturbing_ = false;
  if (!t.is_factorized) t.factorize();
  t.dual_edge_weight.assign(t.row_count(), 1);
  reset_weights();
  perturb ? perturb_bounds() : choose_phase();

  Outcome outcome = Outcome::numerical_failure;
  while (numerical_failures_ < max_numerical_failures) {
    if (t.factor.is_stale()) refactorize();
    if (in_phase_one_ && infeasible_count_ == 0) {
      choose_phase();
      // Rounding errors in great values can undo phase 1 each time that they are computed afresh.
      if (in_phase_one_) ++numerical_failures_;
    }
    if (degenerate_steps_ > max_degenerate_steps) perturb_bounds();
    if (budget.must_stop(t.work())) {
      outcome = Outcome::limit;
      break;
    }
    const bool was_fresh = is_fresh();
    const auto end = iterate();
    if (!end) {
      budget.count();
    } else if (was_fresh) {
      outcome = *end;
      break;
    } else {
      refactorize();
    }
  }
  for (Id at = 0; at < t.row_count(); ++at)
    t.set_working_bounds(t.basic[at], t.lower[t.basic[at]], t.upper[t.basic[at]]);
  return outcome;
}

/// Widens the bounds of the basic variables, and from here on those of each variable that enters.
void PrimalSimplex::perturb_bounds() {
  perturbing_ = true;
  degenerate_steps_ = 0;
  for (const Id j : tableau_.basic) widen(j);
  choose_phase();
}

void PrimalSimplex::widen(Id variable) {
  Tableau& t = tableau_;
  if (t.true_lower[variable] == t.true_upper[variable]) return;  // Once it leaves, it is gone for good.
  const auto margin = [&](double bound) {
    return bound_perturbation_tolerances * t.tolerance.primal *
           (1 + std::min(std::abs(bound), max_perturbed_magnitude)) * (1 + t.random.fraction());
  };
  t.set_working_bounds(variable, t.lower[variable] - margin(t.lower[variable]),
                       t.upper[variable] + margin(t.upper[variable]));
  t.bounds_changed = true;
}

/// Computes the values, and sets the costs that they call for.
void PrimalSimplex::choose_phase() {
  Tableau& t = tableau_;
  t.compute_basic_values();
  const double max_drift = in_phase_one_ ? 0 : drift_tolerances * t.tolerance.primal;
  std::ranges::fill(t.cost, 0);
  infeasible_count_ = 0;
  for (Id at = 0; at < t.row_count(); ++at) {
    const Id j = t.basic[at];
    const double x = t.basic_value[at];
    t.set_working_bounds(j, t.lower[j], t.upper[j]);
    const double infeasibility = t.primal_infeasibility(at);
    if (std::abs(infeasibility) <= t.tolerance.primal) continue;
    if (std::abs(infeasibility) <= max_drift) {
      t.set_working_bounds(j, std::min(t.lower[j], x), std::max(t.upper[j], x));
      t.bounds_changed = true;
      continue;
    }
    ++infeasible_count_;
    t.cost[j] = std::copysign(1.0, infeasibility);
    t.basic_lower[at] = infeasibility > 0 ? t.upper[j] : -infinity;
    t.basic_upper[at] = infeasibility > 0 ? infinity : t.lower[j];
  }
  t.costs_changed = in_phase_one_ = infeasible_count_ > 0;
  if (!in_phase_one_) t.cost = t.true_cost;
  t.compute_reduced_costs();
  dual_infeasible_.reset(t.variable_count());
  for (Id j = 0; j < t.variable_count(); ++j) dual_infeasible_.add_if(t.dual_infeasibility(j) > t.tolerance.dual, j);
}

void PrimalSimplex::refactorize() {
  if (!tableau_.factorize()) {
    tableau_.factor.raise_pivot_threshold();
    ++numerical_failures_;
    reset_weights();
  }
  choose_phase();
}

void PrimalSimplex::reset_weights() {
  weight_.assign(tableau_.variable_count(), 1);
  in_reference_.resize(weight_.size());
  for (Id j = 0; j < weight_.size(); ++j) in_reference_[j] = tableau_.is_basic(j) ? 0 : 1;
  wrong_weights_ = 0;
}

std::optional<Outcome> PrimalSimplex::iterate() {
  Tableau& t = tableau_;
  const Id entering = entering_ = choose_entering();
  if (entering == no_id) return in_phase_one_ ? Outcome::infeasible : Outcome::optimal;
  direction_ = t.reduced[entering] < 0 ? 1 : -1;

  const Step step = ratio_test(entering);
  if (step.length == infinity) {
    if (!in_phase_one_) return Outcome::unbounded;
    t.reduced[entering] = 0;  // A sum of infeasibilities has a bottom, so this was noise.
    return std::nullopt;
  }
  degenerate_steps_ = step.length > min_primal_step ? 0 : degenerate_steps_ + 1;
  if (step.at != no_id) {
    exchange(entering, step);
    return std::nullopt;
  }
  for (const Id at : t.column.nonzeros()) t.basic_value[at] -= direction_ * step.length * t.column.value[at];
  t.set_nonbasic(entering, direction_ > 0);
  if (in_phase_one_ && is_fresh()) choose_phase();
  return std::nullopt;
}

/// Leaves the chosen column in the tableau. That gives its true weight and reduced cost, which may undo the choice.
Id PrimalSimplex::choose_entering() {
  Tableau& t = tableau_;
  while (true) {
    t.other_work += 2 * std::int64_t{dual_infeasible_.size()};
    const Id entering =
        dual_infeasible_.steepest([&](Id j) { return t.dual_infeasibility(j); }, t.tolerance.dual, weight_);
    if (entering == no_id) return no_id;
    t.compute_column(entering);
    double weight = in_reference_[entering];
    double reduced = t.cost[entering];
    for (const Id at : t.column.nonzeros()) {
      const double a = t.column.value[at];
      weight += in_reference_[t.basic[at]] * a * a;
      reduced -= t.cost[t.basic[at]] * a;
    }
    t.reduced[entering] = reduced;
    weight = std::max(weight, min_edge_weight);
    const double assumed = std::exchange(weight_[entering], weight);
    if (assumed < weight / max_weight_error && ++wrong_weights_ > max_wrong_weights) reset_weights();
    if (t.dual_infeasibility(entering) > t.tolerance.dual && assumed >= weight / max_weight_error) return entering;
  }
}

/// In two passes (Harris, 1973): the longest step that breaks no tolerance, then the largest pivot within it.
PrimalSimplex::Step PrimalSimplex::ratio_test(Id entering) const {
  const Tableau& t = tableau_;
  const double min_entry = is_fresh() ? min_fresh_primal_pivot : min_updated_primal_pivot;
  const auto room_of = [&](Id at, double fall) {
    return std::max(fall > 0 ? t.basic_value[at] - t.basic_lower[at] : t.basic_upper[at] - t.basic_value[at], 0.0);
  };
  double longest = infinity;
  for (const Id at : t.column.nonzeros()) {
    const double fall = direction_ * t.column.value[at];
    const double room = room_of(at, fall) + t.tolerance.primal / 2;
    if (room < longest * std::abs(fall) && std::abs(fall) > min_entry) longest = room / std::abs(fall);
  }
  const double own_room =
      direction_ > 0 ? t.upper[entering] - t.value[entering] : t.value[entering] - t.lower[entering];
  if (own_room <= longest) return {.length = own_room};

  Step step;
  double pivot = min_entry;
  for (const Id at : t.column.nonzeros()) {
    const double fall = direction_ * t.column.value[at];
    if (std::abs(fall) <= pivot || room_of(at, fall) > longest * std::abs(fall) * step_rounding_margin) continue;
    pivot = std::abs(fall);
    step = {at, room_of(at, fall) / pivot};
  }
  return step;
}

void PrimalSimplex::exchange(Id entering, const Step& step) {
  Tableau& t = tableau_;
  const double pivot = t.column.value[step.at];
  t.compute_inverse_row(step.at);
  const double by_row = t.columns[entering].dot(t.inverse_row.value);
  const bool is_doubtful =
      std::abs(pivot) < doubtful_pivot || std::abs(by_row - pivot) > updated_pivot_agreement * std::abs(pivot);
  if (is_fresh() ? std::abs(by_row - pivot) > fresh_pivot_agreement * std::abs(pivot) : is_doubtful) {
    reject_pivot(entering);
    return;
  }

  const Id leaving = t.basic[step.at];
  for (const Id at : t.column.nonzeros()) t.basic_value[at] -= direction_ * step.length * t.column.value[at];
  update_reduced_costs_and_weights(entering, step.at, pivot);

  bool at_upper = direction_ * pivot < 0;
  if (in_phase_one_ && t.cost[leaving] != 0) {
    at_upper = t.cost[leaving] > 0;
    t.reduced[leaving] -= std::exchange(t.cost[leaving], 0);
    --infeasible_count_;
  }
  // The tolerance may have let the leaving variable past its bound. Moving the bound avoids a step backwards.
  double& bound = at_upper ? t.upper[leaving] : t.lower[leaving];
  if (step.length == 0 && bound != t.basic_value[step.at]) {
    if (t.lower[leaving] == t.upper[leaving]) t.lower[leaving] = t.upper[leaving] = t.basic_value[step.at];
    bound = t.basic_value[step.at];
    t.bounds_changed = true;
  }
  t.exchange(step.at, entering, t.value[entering] + direction_ * step.length, at_upper);
  dual_infeasible_.add_if(true, leaving);
  if (perturbing_ && t.lower[entering] == t.true_lower[entering] && t.upper[entering] == t.true_upper[entering])
    widen(entering);
}

/// The reduced costs and the weights, for the basis after the exchange.
void PrimalSimplex::update_reduced_costs_and_weights(Id entering, Id at, double pivot) {
  Tableau& t = tableau_;
  t.compute_row();
  SparseVector& overlap = t.scratch;  // Times a column, it gives the product of that edge with the entering one.
  for (const Id i : t.column.nonzeros()) {
    if (in_reference_[t.basic[i]] != 0) overlap.add(i, t.column.value[i]);
  }
  t.factor.btran(overlap);

  const double dual_step = t.reduced[entering] / pivot;
  const double entering_weight = weight_[entering];
  const double entering_counts = in_reference_[entering];
  for (const auto [j, entry] : t.row) {
    const double ratio = entry / pivot;
    const double weight = weight_[j] + ratio * (ratio * entering_weight - 2 * t.columns[j].dot(overlap.value));
    weight_[j] = std::max({weight, in_reference_[j] + entering_counts * ratio * ratio, min_edge_weight});
    t.reduced[j] -= dual_step * entry;
    dual_infeasible_.add_if(t.dual_infeasibility(j) > t.tolerance.dual, j);
    t.other_work += t.columns[j].size();
  }
  overlap.clear();
  weight_[t.basic[at]] = std::max(entering_weight / (pivot * pivot), min_edge_weight);
  t.reduced[t.basic[at]] = -dual_step;
}

/// The pivot by the row and by the column disagree. If a fresh factor does not help, other columns go first.
void PrimalSimplex::reject_pivot(Id entering) {
  if (is_fresh()) {
    weight_[entering] *= rejected_weight_factor;
    ++numerical_failures_;
    if (!tableau_.factor.raise_pivot_threshold()) return;
  }
  refactorize();
}

bool PrimalSimplex::push_to_bound(Id variable) {
  Tableau& t = tableau_;
  t.compute_column(variable);
  direction_ = t.upper[variable] - t.value[variable] < t.value[variable] - t.lower[variable] ? 1 : -1;
  Step step = ratio_test(variable);
  const auto is_good = [&] {
    return step.at == no_id ? step.length < infinity : std::abs(t.column.value[step.at]) > min_primal_push_pivot;
  };
  if (!is_good()) {
    direction_ = -direction_;
    step = ratio_test(variable);
  }
  if (step.length == infinity) return false;
  for (const Id at : t.column.nonzeros()) t.basic_value[at] -= direction_ * step.length * t.column.value[at];
  if (step.at == no_id) {
    t.set_nonbasic(variable, direction_ > 0);
    return false;
  }
  t.compute_inverse_row(step.at);
  t.exchange(step.at, variable, t.value[variable] + direction_ * step.length, direction_ * t.column.value[step.at] < 0);
  return true;
}

std::vector<double> PrimalSimplex::ray() const {
  const Tableau& t = tableau_;
  std::vector<double> direction(t.variable_count());
  direction[entering_] = direction_;
  for (const Id at : t.column.nonzeros()) direction[t.basic[at]] = -direction_ * t.column.value[at];
  direction.resize(t.column_count());
  return direction;
}

}  // namespace netopt::lp
