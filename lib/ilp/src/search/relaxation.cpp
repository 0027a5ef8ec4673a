#include "search/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "multiprecision/lemke.hpp"

namespace netopt::ilp {
namespace {

/// The simplex's tolerance, in an integer column's own scale, must stay below the integrality tolerance.
constexpr double max_integer_column_scale = 8.0;
/// The dual simplex shifts costs as it goes. Once they are taken back, a few flips and steps usually do. After so many
/// rounds of that, the full driver takes over.
constexpr int max_warm_rounds = 3;
/// Smaller entries of the scaled inverse are rounding errors, and would only make a cut dense.
constexpr double min_row_multiplier = 1e-11;
/// A safe bound is good enough if it falls short of the simplex method's objective by this share of that, or by the
/// second share of the way to the cutoff.
constexpr double max_safe_bound_loss = 1e-7;
constexpr double max_lost_gap_share = 0.1;
/// A second solve with this accuracy is far cheaper than one in higher precision, and usually enough.
constexpr double tight_accuracy = 1e-12;
/// Multipliers below this share of the greatest are rounding errors, which would spoil a safe bound.
constexpr double min_multiplier_share = 1e-14;
/// In the tableau's unit of work: a safe bound for each nonzero and variable, and a unit of Lemke's method.
constexpr std::int64_t safe_bound_work = 8;
constexpr std::int64_t big_float_work = 15;

LpStatus lp_status_of(Status status) {
  switch (status) {
    case Status::optimal: return LpStatus::optimal;
    case Status::infeasible: return LpStatus::pruned;
    case Status::unbounded: return LpStatus::unbounded;
    case Status::limit: return LpStatus::stopped;
    case Status::failed: break;
  }
  return LpStatus::failed;
}

}  // namespace

using lp::Outcome;

Relaxation::Relaxation(Domain& domain, Context& context, bool is_safe)
    : domain_(domain),
      context_(context),
      rows_(domain.rows()),
      row_lower_(domain.problem().row_lower),
      row_upper_(domain.problem().row_upper),
      scaling_(lp::Scaling::balanced(domain.problem())),
      x_(domain.problem().column_count()),
      is_safe_(is_safe) {
  for (Id j = 0; j < x_.size(); ++j) {
    if (domain.is_integer(j)) scaling_.column[j] = std::min(scaling_.column[j], max_integer_column_scale);
  }
  build();
}

void Relaxation::build() {
  const Problem& problem = domain_.problem();
  if (simplex_) past_work_ += tableau().work() + 20 * std::int64_t{rows_.nonzeros()};
  simplex_ = std::make_unique<lp::Simplex>(Problem{.columns = rows_.transposed(problem.column_count()),
                                                   .cost = problem.cost,
                                                   .lower = problem.lower,
                                                   .upper = problem.upper,
                                                   .row_lower = row_lower_,
                                                   .row_upper = row_upper_},
                                           scaling_);
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (domain_.is_integer(j)) set_bounds(j);
  }
  has_reduced_costs_ = false;
}

void Relaxation::set_bounds(Id column) {
  lp::Tableau& t = simplex_->tableau();
  const double lower = domain_.lower(column) / scaling_.column[column];
  const double upper = domain_.upper(column) / scaling_.column[column];
  if (t.lower[column] == t.upper[column] && lower < upper) has_reduced_costs_ = false;
  t.true_lower[column] = lower;
  t.true_upper[column] = upper;
  t.set_working_bounds(column, lower, upper);
}

void Relaxation::follow_domain() {
  domain_.take_moved([&](Id column) { set_bounds(column); });
}

Outcome Relaxation::run_dual(double cutoff, std::int64_t max_iterations) {
  lp::IterationBudget budget(context_, max_iterations);
  const double constant = domain_.problem().constant;
  const Outcome outcome = simplex_->dual().run(budget, {.perturb = false,
                                                        .cutoff = (cutoff - constant) * scaling_.cost,
                                                        .confirm = false,
                                                        .has_reduced_costs = std::exchange(has_reduced_costs_, true)});
  objective_ = simplex_->dual().objective() / scaling_.cost + constant;
  farkas_.clear();
  if (is_safe_ && outcome == Outcome::infeasible) {
    farkas_ = tableau().inverse_row.value;
    for (double& multiplier : farkas_) multiplier *= simplex_->dual().farkas_sign();
  }
  simplex_->tableau().other_work += 4 * std::int64_t{tableau().variable_count()};
  return outcome;
}

LpStatus Relaxation::solve(double cutoff, std::int64_t max_iterations) {
  const LpStatus lp_status = solve_warm(cutoff, max_iterations);
  is_precise_ = false;
  if (!is_safe_) return lp_status;
  if (const auto confirmed = confirm(lp_status, cutoff)) return *confirmed;
  if (const auto confirmed = confirm(solve_carefully(cutoff, tight_accuracy), cutoff)) return *confirmed;
  return solve_precisely(cutoff);
}

std::optional<LpStatus> Relaxation::confirm(LpStatus claim, double cutoff) {
  if (claim == LpStatus::stopped) return claim;
  if (claim != LpStatus::optimal && claim != LpStatus::pruned) return std::nullopt;
  SafeBound bound = safe_bound_of_basis();
  if (bound.value > cutoff || bound.value == infinity) return LpStatus::pruned;
  const double gap = std::min(cutoff - objective_, std::abs(objective_));
  const double allowed_loss = std::max(max_safe_bound_loss * std::abs(objective_), max_lost_gap_share * gap);
  if (claim == LpStatus::pruned || objective_ - bound.value > allowed_loss) return std::nullopt;
  objective_ = bound.value;
  safe_reduced_cost_ = std::move(bound.reduced_cost);
  return claim;
}

/// Infinite if there is a Farkas ray that holds.
SafeBound Relaxation::safe_bound_of_basis() {
  lp::Tableau& t = simplex_->tableau();
  const Problem& problem = domain_.problem();
  const bool has_ray = !farkas_.empty();
  std::vector<double> y = has_ray ? farkas_ : t.duals();
  double greatest = 0;
  for (const double multiplier : y) greatest = std::max(greatest, std::abs(multiplier));
  for (Id i = 0; i < y.size(); ++i)
    y[i] = std::abs(y[i]) < min_multiplier_share * greatest ? 0 : y[i] * scaling_.row[i] / scaling_.cost;
  std::vector<double> x(x_.size());
  for (Id j = 0; j < x.size(); ++j) x[j] = t.value_of(j) * scaling_.column[j];
  t.other_work += safe_bound_work * (std::int64_t{rows_.nonzeros()} + t.variable_count());

  const RowsWithBounds matrix{rows_, row_lower_, row_upper_};
  if (has_ray) return {.value = safe_bound(matrix, domain_, {}, y, x).value > 0 ? infinity : -infinity};
  SafeBound bound = safe_bound(matrix, domain_, problem.cost, y, x);
  bound.value += problem.constant;
  return bound;
}

LpStatus Relaxation::solve_precisely(double cutoff) {
  Problem problem = domain_.problem();
  problem.columns = rows_.transposed(problem.column_count());
  problem.row_lower = row_lower_;
  problem.row_upper = row_upper_;
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (!domain_.is_integer(j)) continue;
    problem.lower[j] = domain_.lower(j);
    problem.upper[j] = domain_.upper(j);
  }
  if (!lp::is_in_range_for_lemke(problem)) return LpStatus::failed;
  lp::LemkeWork work;
  const lp::Solution start{.status = farkas_.empty() ? Status::optimal : Status::infeasible,
                           .basis = tableau().basis()};
  lp::Solution exact = lp::solve_by_lemke(problem, start, context_, work);
  simplex_->tableau().other_work += big_float_work * work.done;
  is_precise_ = true;
  if (!exact.objective) return lp_status_of(exact.status);

  objective_ = *exact.objective;
  if (objective_ > cutoff) return LpStatus::pruned;
  x_ = std::move(exact.x);
  x_has_moved_ = true;
  safe_reduced_cost_ = safe_bound({rows_, row_lower_, row_upper_}, domain_, problem.cost, exact.y, x_).reduced_cost;
  return LpStatus::optimal;
}

LpStatus Relaxation::solve_warm(double cutoff, std::int64_t max_iterations) {
  follow_domain();
  lp::Tableau& t = simplex_->tableau();
  const std::int64_t sound_iterations = lp::max_sound_iterations(t.variable_count());
  for (int round = 0; round < max_warm_rounds && !is_cold_; ++round) {
    const Outcome outcome = run_dual(cutoff, std::min(max_iterations, sound_iterations));
    const bool was_shifted = t.costs_changed;
    t.restore_costs();
    has_reduced_costs_ = !was_shifted;
    if (outcome == Outcome::infeasible || outcome == Outcome::cut_off) return LpStatus::pruned;
    if (outcome == Outcome::limit && (max_iterations < sound_iterations || context_.must_stop()))
      return LpStatus::stopped;
    if (outcome != Outcome::optimal) break;
    if (was_shifted) t.compute_reduced_costs();
    has_reduced_costs_ = true;
    if (!was_shifted || t.max_dual_infeasibility() <= 2 * t.tolerance.dual) return read_solution(cutoff);
  }
  return solve_carefully(cutoff, lp::Tolerances().primal);
}

LpStatus Relaxation::solve_carefully(double cutoff, double accuracy) {
  lp::Solution found = simplex_->solve(lp::Algorithm::dual, context_, accuracy);
  if (found.status == Status::failed) {
    simplex_->set_basis({});
    found = simplex_->solve(lp::Algorithm::primal, context_, accuracy);
  }
  farkas_ = std::move(found.farkas);
  for (Id i = 0; i < farkas_.size(); ++i) farkas_[i] /= scaling_.row[i];
  simplex_->tableau().tolerance = {};
  is_cold_ = false;
  has_reduced_costs_ = found.status == Status::optimal;
  return found.status == Status::optimal ? read_solution(cutoff) : lp_status_of(found.status);
}

LpStatus Relaxation::read_solution(double cutoff) {
  const lp::Tableau& t = tableau();
  objective_ = t.objective() / scaling_.cost + domain_.problem().constant;
  if (objective_ > cutoff) return LpStatus::pruned;
  for (Id j = 0; j < x_.size(); ++j) x_[j] = t.value[j] * scaling_.column[j];
  for (Id at = 0; at < t.row_count(); ++at) {
    if (t.basic[at] < x_.size()) x_[t.basic[at]] = t.basic_value[at] * scaling_.column[t.basic[at]];
  }
  x_has_moved_ = true;
  return LpStatus::optimal;
}

double Relaxation::reduced_cost(Id column) const {
  if (is_safe_) return domain_.is_fixed(column) ? 0 : safe_reduced_cost_[column];
  return tableau().nonbasic_move[column] == 0 ? 0
                                              : tableau().reduced[column] / (scaling_.column[column] * scaling_.cost);
}

void Relaxation::save_state() {
  follow_domain();
  if (!std::exchange(has_reduced_costs_, true)) simplex_->tableau().compute_reduced_costs();
  snapshot_.take(tableau());
  saved_objective_ = objective_;
  saved_x_ = x_;
  saved_reduced_cost_ = safe_reduced_cost_;
  x_has_moved_ = false;
}

LpStatus Relaxation::solve_briefly(double cutoff, std::int64_t max_iterations) {
  follow_domain();
  const Outcome outcome = run_dual(cutoff, max_iterations);
  if (outcome == Outcome::infeasible || outcome == Outcome::cut_off) {
    const double bound = is_safe_ ? safe_bound_of_basis().value : infinity;
    return bound > cutoff || bound == infinity ? LpStatus::pruned : LpStatus::stopped;
  }
  return outcome == Outcome::optimal ? LpStatus::optimal : LpStatus::stopped;
}

void Relaxation::restore_state() {
  follow_domain();
  snapshot_.restore(simplex_->tableau());
  simplex_->tableau().other_work += 2 * std::int64_t{tableau().variable_count()};
  has_reduced_costs_ = true;
  objective_ = saved_objective_;
  if (!std::exchange(x_has_moved_, false)) return;
  x_ = saved_x_;
  safe_reduced_cost_ = saved_reduced_cost_;
  is_precise_ = false;
}

bool Relaxation::has_cut(const Cut& cut) const {
  for (Id row = domain_.problem().row_count(); row < rows_.size(); ++row) {
    if (row_upper_[row] != cut.bound || rows_[row].size() != cut.terms.size()) continue;
    Cut own{.terms = {}, .bound = cut.bound};
    for (const Entry term : rows_[row]) own.terms.push_back(term);
    if (own == cut) return true;
  }
  return false;
}

std::vector<Cut> Relaxation::change_cuts(const std::function<bool(Id)>& stays, std::span<const Cut> added) {
  ProgramBasis statuses = tableau().basis();
  const Id first_logical = tableau().column_count();
  std::vector<double> weight(first_logical + rows_.size() + added.size(), 1);
  const auto carry_weight = [&](Id from, Id to) {
    if (tableau().is_basic(from)) weight[to] = tableau().dual_edge_weight[tableau().position[from]];
  };
  for (Id j = 0; j < first_logical; ++j) carry_weight(j, j);

  std::vector<Cut> removed;
  SparseMatrix kept;
  for (Id row = 0; row < rows_.size(); ++row) {
    if (row >= domain_.problem().row_count() && !stays(row)) {
      Cut& cut = removed.emplace_back(Cut{.terms = {}, .bound = row_upper_[row]});
      for (const Entry term : rows_[row]) cut.terms.push_back(term);
      continue;
    }
    const Id to = kept.size();
    carry_weight(first_logical + row, first_logical + to);
    statuses.rows[to] = statuses.rows[row];
    for (auto* values : {&row_lower_, &row_upper_, &scaling_.row}) (*values)[to] = (*values)[row];
    kept.add_line(rows_[row]);
  }
  if (removed.empty() && added.empty()) return removed;
  removals_ += std::ssize(removed);
  rows_ = std::move(kept);
  statuses.rows.resize(rows_.size());
  for (auto* values : {&row_lower_, &row_upper_, &scaling_.row}) values->resize(rows_.size());
  for (const Cut& cut : added) {
    double greatest = 0;
    for (const auto [j, a] : cut.terms) greatest = std::max(greatest, std::abs(a) * scaling_.column[j]);
    rows_.add_line(cut.terms);
    row_lower_.push_back(-infinity);
    row_upper_.push_back(cut.bound);
    scaling_.row.push_back(greatest == 0 ? 1 : lp::nearest_power_of_two(1 / greatest));
  }
  build();
  simplex_->set_basis(statuses);
  lp::Tableau& t = simplex_->tableau();
  for (Id at = 0; at < t.row_count(); ++at) t.dual_edge_weight[at] = weight[t.basic[at]];
  return removed;
}

std::vector<Entry> Relaxation::multipliers(Id at) {
  lp::Tableau& t = simplex_->tableau();
  t.compute_inverse_row(at, lp::Purpose::plain);
  const Id variable = t.basic[at];
  const double unit = variable < x_.size() ? scaling_.column[variable] : 1 / scaling_.row[variable - x_.size()];
  std::vector<Entry> weights;
  for (const Id row : t.inverse_row.nonzeros()) {
    if (std::abs(t.inverse_row.value[row]) > min_row_multiplier)
      weights.push_back({row, unit * scaling_.row[row] * t.inverse_row.value[row]});
  }
  return weights;
}

Relaxation::Basis Relaxation::basis() const {
  Basis basis{std::vector<bool>(tableau().variable_count()), removals_};
  for (const Id variable : basic()) basis.is_basic[variable] = true;
  return basis;
}

/// The variables that stay keep their positions, and so their weights.
void Relaxation::set_basis(const Basis& basis) {
  if (basis.removals != removals_ || basis.is_basic.empty()) return;
  lp::Tableau& t = simplex_->tableau();
  const auto is_wanted = [&](Id variable) { return variable >= basis.is_basic.size() || basis.is_basic[variable]; };
  Id at = 0;
  for (Id variable = 0; variable < t.variable_count(); ++variable) {
    if (!is_wanted(variable) || t.is_basic(variable)) continue;
    while (is_wanted(t.basic[at])) ++at;
    t.replace(at, variable);
    has_reduced_costs_ = false;
  }
}

}  // namespace netopt::ilp
