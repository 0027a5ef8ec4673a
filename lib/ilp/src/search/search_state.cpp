#include "search/search_state.hpp"

#include <algorithm>
#include <numeric>

namespace netopt::ilp {
namespace {

double objective_step(const Problem& problem) {
  for (const double scale : {1.0, 1e2, 1e4, 1e6}) {
    std::int64_t divisor = 0;
    Id j = 0;
    for (; j < problem.column_count(); ++j) {
      const double cost = problem.cost[j] * scale;
      if (cost == 0) continue;
      if (!problem.is_integer(j) || std::abs(cost) > 1e12) return 0;
      if (std::abs(cost - std::round(cost)) > 1e-14 * std::abs(cost)) break;
      divisor = std::gcd(divisor, std::llround(cost));
    }
    if (j == problem.column_count()) return divisor == 0 ? 1 : static_cast<double>(divisor) / scale;
  }
  return 0;
}

}  // namespace

SearchState::SearchState(const Problem& searched, Goal& shared, const Submit& judge)
    : problem(searched),
      goal(shared),
      submit(judge),
      domain(problem),
      relaxation(domain, goal.context),
      pseudocosts(problem.column_count()),
      locks(problem.column_count()),
      step_(objective_step(problem)) {
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (problem.is_integer(j)) integers.push_back(j);
    for (const auto [row, a] : problem.columns[j]) {
      if (problem.row_upper[row] < infinity) ++locks[j][a > 0 ? 1 : 0];
      if (problem.row_lower[row] > -infinity) ++locks[j][a > 0 ? 0 : 1];
    }
  }
}

void SearchState::update_cutoff() {
  if (std::exchange(best_seen_, goal.best) == goal.best) return;
  const double noise = 1e-9 * (1 + std::abs(goal.best));
  cutoff_ = bound_past_cutoff_ = goal.best - std::max(0.9 * goal.options.gap * std::abs(goal.best), noise);
  if (step_ < 100 * noise) return;
  const double next_better = problem.constant + step_ * std::floor((cutoff_ - 1e-6 * step_ - problem.constant) / step_);
  cutoff_ = next_better + 1e-3 * step_ + 10 * noise;
  bound_past_cutoff_ = std::min(goal.best, next_better + step_);
}

double SearchState::cutoff() {
  update_cutoff();
  return cutoff_;
}

double SearchState::bound_past_cutoff() {
  update_cutoff();
  return bound_past_cutoff_;
}

Answer SearchState::solve(std::int64_t most_iterations) {
  const Answer answer = relaxation.solve(cutoff(), most_iterations);
  fractional.clear();
  if (answer != Answer::optimal) return answer;
  const std::span x = relaxation.x();
  for (const Id j : relaxation.basic()) {
    if (j >= x.size() || !domain.is_integer(j) || x[j] <= domain.lower(j) || x[j] >= domain.upper(j)) continue;
    if (std::abs(fraction_of(x[j]) - 0.5) < 0.5 - slack_tolerance) fractional.push_back(j);
  }
  return answer;
}

void SearchState::fix_by_reduced_costs(std::vector<BoundChange>& changes) {
  const double room = cutoff() - relaxation.objective();
  if (room == infinity) return;
  for (const Id j : integers) {
    const double reduced = relaxation.reduced_cost(j);
    if (std::abs(reduced) < 1e-6 || std::abs(reduced) * (domain.upper(j) - domain.lower(j)) <= room) continue;
    const double steps = std::floor(room / std::abs(reduced) + 1e-6);
    const BoundChange change = reduced > 0 ? at_most(j, domain.lower(j) + steps) : at_least(j, domain.upper(j) - steps);
    if (steps < domain.upper(j) - domain.lower(j) && steps < 1e6 && std::isfinite(change.value))
      changes.push_back(change);
  }
}

bool SearchState::propose(std::vector<double> x) {
  for (const Id j : integers) x[j] = std::round(x[j]);
  const double before = goal.best;
  submit(x);
  if (goal.best >= before) return false;
  incumbent = std::move(x);
  return true;
}

void SearchState::round_safely() {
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
