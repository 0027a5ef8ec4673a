#include "domain/domain.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace netopt::ilp {
namespace {

/// Bounds can creep towards each other for ever, so a call gets the work of some passes over the matrix.
constexpr std::int64_t propagation_base_work = 10'000;
constexpr std::int64_t propagation_work_per_nonzero = 40;
/// The rounding error of an activity, as a share of its size. Infeasibility needs a wide margin over it.
constexpr double activity_noise_share = 1e-12;
constexpr double infeasibility_noise_margin = 1000;
/// Keeps a rounding error from costing an integer column a whole value.
constexpr double integer_bound_margin = 1e-9;
/// A continuous bound within the tolerance of a multiple of 1 / scale is taken for that. Any other is loosened.
constexpr double round_bound_scale = 1e4;
constexpr double round_bound_tolerance = 1e-13;
constexpr double inexact_bound_margin = 1e-5;
/// A bound must cut this share off its range, or propagation would creep. Integers of a small range are exempt.
constexpr double min_tightening_share = 0.05;
constexpr double small_integer_range = 100;

}  // namespace

Domain::Domain(const Problem& problem)
    : problem_(problem),
      rows_(problem.columns.transposed(problem.row_count())),
      lower_(problem.lower),
      upper_(problem.upper),
      is_integer_(problem.integer.begin(), problem.integer.end()),
      sides_(2 * std::size_t{problem.row_count()}),
      has_moved_(problem.column_count()) {
  is_integer_.resize(problem.column_count());
  for (Id side = 0; side < sides_.size(); ++side) {
    const Id row = side / 2;
    const double bound = side % 2 == 0 ? problem.row_upper[row] : -problem.row_lower[row];
    if (bound == infinity) continue;
    const Activity least = least_activity(row, side % 2 == 0 ? 1 : -1);
    sides_[side] = {.slack = bound - least.finite, .infinite = least.infinite};
    for (const auto [j, a] : rows_[row]) {
      sides_[side].widest_term = std::max(sides_[side].widest_term, std::abs(a) * (upper_[j] - lower_[j]));
    }
    enqueue(side);
  }
}

Problem Domain::narrowed() const {
  Problem problem = problem_;
  for (Id j = 0; j < problem.column_count(); ++j) {
    // The rows imply the bounds that were found for continuous columns, which would only make the simplex degenerate.
    if (!is_integer(j) && !is_fixed(j)) continue;
    problem.lower[j] = lower_[j];
    problem.upper[j] = upper_[j];
  }
  return problem;
}

Domain::Activity Domain::least_activity(Id row, double sign) const {
  Activity least;
  for (const auto [j, a] : rows_[row]) {
    const double bound = sign * a > 0 ? lower_[j] : upper_[j];
    if (std::isinf(bound)) {
      ++least.infinite;
    } else {
      least.finite += sign * a * bound;
      least.magnitude += std::abs(a * bound);
    }
  }
  return least;
}

void Domain::enqueue(Id side) {
  Side& state = sides_[side];
  if (state.queued || state.infinite > 1 || state.slack >= state.widest_term) return;
  state.queued = true;
  queue_.push_back(side);
}

void Domain::move_bound(const BoundChange& change, bool is_tighter) {
  const auto [column, is_upper, value] = change;
  const double old = std::exchange((is_upper ? upper_ : lower_)[column], value);
  const double rise = (std::isinf(value) ? 0 : value) - (std::isinf(old) ? 0 : old);
  const int more_infinite = static_cast<int>(std::isinf(value)) - static_cast<int>(std::isinf(old));
  const double loss = is_upper ? -rise : rise;
  for (const auto [row, a] : problem_.columns[column]) {
    const Id side = 2 * row + static_cast<Id>((a > 0) == is_upper);
    sides_[side].slack -= std::abs(a) * loss;
    sides_[side].infinite += more_infinite;
    if (is_tighter) enqueue(side);
  }
  work_ += 5 + 2 * problem_.columns[column].size();
  if (is_integer(column) && std::exchange(has_moved_[column], 1) == 0) moved_.push_back(column);
}

void Domain::tighten(const BoundChange& change) {
  const auto [column, is_upper, value] = change;
  const double old = is_upper ? upper_[column] : lower_[column];
  if (is_upper ? value >= old : value <= old) return;
  if (is_upper ? value < lower_[column] : value > upper_[column]) {
    is_empty_ = true;
    return;
  }
  trail_.push_back({column, is_upper, old});
  move_bound(change, true);
}

bool Domain::propagate() {
  const std::int64_t work_limit =
      work_ + propagation_base_work + propagation_work_per_nonzero * std::int64_t{rows_.nonzeros()};
  for (std::size_t next = 0; next < queue_.size();) {
    const Id side = queue_[next++];
    if (!is_empty_ && work_ < work_limit) propagate_side(side);
    sides_[side].queued = false;
  }
  queue_.clear();
  return !is_empty_;
}

void Domain::propagate_side(Id side) {
  const Id row = side / 2;
  const double sign = side % 2 == 0 ? 1 : -1;
  const double bound = side % 2 == 0 ? problem_.row_upper[row] : -problem_.row_lower[row];
  const Activity least = least_activity(row, sign);
  const double slack = sides_[side].slack = bound - least.finite;
  const double noise = activity_noise_share * (std::abs(bound) + least.magnitude);
  work_ += 2 * std::int64_t{rows_[row].size()};
  if (!std::isfinite(noise)) return;  // The terms have overflowed.
  if (least.infinite == 0 && slack < -feasibility_tolerance - infeasibility_noise_margin * noise) is_empty_ = true;
  if (is_empty_ || least.infinite > 1) return;

  for (const auto [j, entry] : rows_[row]) {
    const double a = sign * entry;
    const double own = a > 0 ? lower_[j] : upper_[j];
    if (least.infinite == 1 ? std::isfinite(own) : std::abs(a) * (upper_[j] - lower_[j]) <= std::max(slack, 0.0))
      continue;
    const double room = is_integer(j) ? slack + noise + integer_bound_margin : slack;
    derive(j, a > 0, least.infinite == 1 ? room / a : own + std::max(room, 0.0) / a, noise / std::abs(a));
  }
}

/// Takes a bound that a row implies, if it is a real step forward. An integer's has the error allowed for already.
void Domain::derive(Id column, bool is_upper, double value, double error) {
  constexpr double max_useful_bound = 1e9;  // A larger bound would only cost the activities their digits.
  if (std::abs(value) > max_useful_bound) return;
  const double range = upper_[column] - lower_[column];
  const double other = is_upper ? lower_[column] : upper_[column];
  if (is_integer(column)) {
    value = is_upper ? std::floor(value + feasibility_tolerance) : std::ceil(value - feasibility_tolerance);
  } else {
    // A bound is either exact or clearly loose. Presolve would take one that is nearly tight for tight.
    const double size = 1 + std::abs(value);
    const double plain = std::abs(value - other) < round_bound_tolerance * size
                             ? other
                             : std::round(value * round_bound_scale) / round_bound_scale;
    const double margin = std::max(inexact_bound_margin * size, error);
    const bool is_exact = std::abs(value - plain) <= std::min(round_bound_tolerance * size, error) && error < margin;
    value = is_exact ? plain : value + (is_upper ? margin : -margin);
  }
  const double gain = is_upper ? upper_[column] - value : value - lower_[column];
  const bool is_small_step =
      (!is_integer(column) || range >= small_integer_range) && gain < min_tightening_share * range && range < infinity;
  if (is_small_step || (range == infinity && gain < min_tightening_share * (1 + std::abs(value)))) return;
  tighten({column, is_upper, value});
}

void Domain::undo(std::size_t mark) {
  for (const Id side : queue_) sides_[side].queued = false;
  queue_.clear();
  for (; trail_.size() > mark; trail_.pop_back()) move_bound(trail_.back(), false);
  is_empty_ = false;
}

}  // namespace netopt::ilp
