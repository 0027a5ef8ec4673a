#include "search/search_state.hpp"

#include <algorithm>
#include <numeric>

namespace netopt::ilp {
namespace {

/// Objective integrality: a scaled cost is whole if it is within this share of a whole number, which tells nothing for
/// very large ones.
constexpr double max_whole_cost = 1e12;
constexpr double whole_cost_tolerance = 1e-14;
/// The rounding error of an objective, as a share of its size.
constexpr double objective_noise_share = 1e-9;
/// The cutoff uses only this share of the allowed gap, so that the final gap is safely within it.
constexpr double used_gap_share = 0.9;
/// A step of the objective is used only if it is far above the noise.
constexpr double min_step_in_noise = 100;
/// In steps. A cutoff that is on a multiple of the step, but for rounding, goes to the one below.
constexpr double step_floor_tolerance = 1e-6;
/// The cutoff stays this far above the next better objective, so that the simplex's errors cannot prune that.
constexpr double cutoff_margin_in_steps = 1e-3;
constexpr double cutoff_margin_in_noise = 10;

double objective_step(const Problem& problem) {
  for (const double scale : {1.0, 1e2, 1e4, 1e6}) {
    std::int64_t divisor = 0;
    Id j = 0;
    for (; j < problem.column_count(); ++j) {
      const double cost = problem.cost[j] * scale;
      if (cost == 0) continue;
      if (!problem.is_integer(j) || std::abs(cost) > max_whole_cost) return 0;
      if (std::abs(cost - std::round(cost)) > whole_cost_tolerance * std::abs(cost)) break;
      divisor = std::gcd(divisor, std::llround(cost));
    }
    if (j == problem.column_count()) return divisor == 0 ? 1 : static_cast<double>(divisor) / scale;
  }
  return 0;
}

}  // namespace

SearchState::SearchState(const Problem& searched, SharedState& shared_state, const SolutionCallback& on_solution,
                         bool is_safe)
    : problem(searched),
      shared(shared_state),
      submit(on_solution),
      domain(problem),
      relaxation(domain, shared.context, is_safe),
      pseudocosts(problem.column_count()),
      locks(problem.column_count()),
      step_(objective_step(problem)) {
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (problem.is_integer(j)) integers.push_back(j);
    objective_unit_ = std::clamp(std::abs(problem.cost[j]), objective_unit_, 1.0);
    double effect = std::max(1.0, std::abs(problem.cost[j]));
    for (const auto [row, a] : problem.columns[j]) {
      effect = std::max(effect, std::abs(a));
      if (problem.row_upper[row] < infinity) ++locks[j][a > 0 ? 1 : 0];
      if (problem.row_lower[row] > -infinity) ++locks[j][a > 0 ? 0 : 1];
    }
    integrality_tolerance_.push_back(feasibility_tolerance / (is_safe ? effect : 1));
  }
  if (objective_unit_ == 0) objective_unit_ = 1;
}

void SearchState::update_cutoff() {
  if (std::exchange(best_seen_, shared.primal_bound) == shared.primal_bound) return;
  const double noise = objective_noise_share * (objective_unit_ + std::abs(shared.primal_bound));
  cutoff_ = bound_past_cutoff_ =
      shared.primal_bound - std::max(used_gap_share * shared.options.gap * std::abs(shared.primal_bound), noise);
  if (step_ < min_step_in_noise * noise) return;
  const double next_better =
      problem.constant + step_ * std::floor((cutoff_ - step_floor_tolerance * step_ - problem.constant) / step_);
  cutoff_ = next_better + cutoff_margin_in_steps * step_ + cutoff_margin_in_noise * noise;
  bound_past_cutoff_ = std::min(shared.primal_bound, next_better + step_);
}

double SearchState::cutoff() {
  update_cutoff();
  return cutoff_;
}

double SearchState::bound_past_cutoff() {
  update_cutoff();
  return bound_past_cutoff_;
}

LpStatus SearchState::solve(std::int64_t max_iterations) {
  return list_fractional(relaxation.solve(cutoff(), max_iterations));
}

LpStatus SearchState::solve_precisely() { return list_fractional(relaxation.solve_precisely(cutoff())); }

LpStatus SearchState::list_fractional(LpStatus lp_status) {
  fractional.clear();
  if (lp_status != LpStatus::optimal) return lp_status;
  const std::span x = relaxation.x();
  for (const Id j : relaxation.is_precise() ? std::span<const Id>(integers) : relaxation.basic()) {
    if (j >= x.size() || !domain.is_integer(j) || x[j] <= domain.lower(j) || x[j] >= domain.upper(j)) continue;
    if (std::abs(x[j] - std::round(x[j])) > integrality_tolerance_[j]) fractional.push_back(j);
  }
  return lp_status;
}

void SearchState::fix_by_reduced_costs(std::vector<BoundChange>& changes) {
  const double room = cutoff() - relaxation.objective();
  if (room == infinity) return;
  for (const Id j : integers) {
    const double reduced = relaxation.reduced_cost(j);
    if (std::abs(reduced) < min_fixing_reduced_cost || std::abs(reduced) * (domain.upper(j) - domain.lower(j)) <= room)
      continue;
    const double steps = std::floor(room / std::abs(reduced) + feasibility_tolerance);
    const BoundChange change = reduced > 0 ? at_most(j, domain.lower(j) + steps) : at_least(j, domain.upper(j) - steps);
    if (steps < domain.upper(j) - domain.lower(j) && steps < max_fixing_steps && std::isfinite(change.value))
      changes.push_back(change);
  }
}

bool SearchState::propose(std::vector<double> x) {
  for (const Id j : integers) x[j] = std::round(x[j]);
  const double before = shared.primal_bound;
  submit(x);
  if (shared.primal_bound >= before) return false;
  incumbent = std::move(x);
  return true;
}

void SearchState::try_simple_rounding() {
  const std::span x = relaxation.x();
  const auto rounded = [&](Id j) {
    const bool up = locks[j][1] == 0 && (locks[j][0] > 0 || problem.cost[j] < 0);
    return up ? std::ceil(x[j]) : std::floor(x[j]);
  };
  double objective = relaxation.objective();
  for (const Id j : fractional) {
    if (locks[j][0] > 0 && locks[j][1] > 0) return;
    objective += problem.cost[j] * (rounded(j) - x[j]);
  }
  if (objective > cutoff()) return;
  std::vector point(x.begin(), x.end());
  for (const Id j : fractional) point[j] = rounded(j);
  propose(std::move(point));
}

}  // namespace netopt::ilp
