#include "simplex/dual_ratio_test.hpp"

#include <algorithm>
#include <cmath>

#include "simplex/outcome.hpp"

namespace netopt::lp {
namespace {

/// The trial steps that sift the breakpoints grow geometrically from Harris's step, so that a few passes do.
constexpr double first_reach = 4;
constexpr double reach_growth = 8;
/// A group is passed over if its best pivot is below both 1 and this share of the greatest.
constexpr double min_pivot_share = 0.1;

}  // namespace

/// Returns the longest step that breaks no tolerance.
double DualRatioTest::collect(const Tableau& tableau, double sign, double min_entry) {
  storage_.resize(tableau.variable_count() + 1);
  Breakpoint* out = storage_.data();
  for (const auto [j, entry] : tableau.row) {
    double direction = tableau.nonbasic_move[j];
    if (direction == Tableau::free_move) [[unlikely]]
      direction = std::copysign(1.0, sign * entry);
    *out = {j, sign * entry * direction, direction * tableau.reduced[j]};
    out += static_cast<int>(out->rate > min_entry);
  }
  points_ = {storage_.data(), out};
  double step = infinity;
  for (const Breakpoint& point : points_) {
    const double room = std::max(point.slack, 0.0) + tableau.tolerance.dual;
    if (room < step * point.rate) step = room / point.rate;
  }
  return step;
}

/// Tries ever longer steps until the slope is used up, and drops the breakpoints beyond.
void DualRatioTest::keep_those_in_reach(const Tableau& tableau, double first_step, double slope) {
  std::size_t kept = 0;
  for (double step = first_reach * first_step; slope >= 0 && kept < points_.size();) {
    if (!std::isfinite(step)) break;  // Something has overflowed.
    double nearest = infinity;
    for (std::size_t k = kept; k < points_.size(); ++k) {
      const auto [j, rate, slack] = points_[k];
      if (slack <= step * rate) {
        slope -= rate * (tableau.upper[j] - tableau.lower[j]);
        std::swap(points_[k], points_[kept++]);
      } else if (slack < nearest * rate) {
        nearest = slack / rate;
      }
    }
    step = std::max(reach_growth * step, 2 * nearest);
  }
  points_ = points_.first(kept);
}

/// Returns whether the slope is used up.
bool DualRatioTest::form_groups(const Tableau& tableau, double step, double slope) {
  group_ends_.clear();
  for (std::size_t grouped = 0; slope > 0 && grouped < points_.size() && std::isfinite(step);) {
    double next_step = infinity;
    for (std::size_t k = grouped; k < points_.size(); ++k) {
      const auto [j, rate, slack] = points_[k];
      if (slack <= step * rate) {
        slope -= rate * (tableau.upper[j] - tableau.lower[j]);
        std::swap(points_[k], points_[grouped++]);
      } else if (slack + tableau.tolerance.dual < next_step * rate) {
        next_step = (slack + tableau.tolerance.dual) / rate;
      }
    }
    if (grouped > (group_ends_.empty() ? 0 : group_ends_.back())) group_ends_.push_back(grouped);
    step = next_step * step_rounding_margin;
  }
  return slope <= tableau.tolerance.primal;
}

Entry DualRatioTest::choose(const Tableau& tableau, double infeasibility, double min_entry) {
  flips_.clear();
  const double sign = std::copysign(1.0, infeasibility);
  const double first_step = collect(tableau, sign, min_entry) * step_rounding_margin;
  keep_those_in_reach(tableau, first_step, std::abs(infeasibility));
  if (!form_groups(tableau, first_step, std::abs(infeasibility)) || group_ends_.empty()) return {no_id, 0};

  // A shorter step is better than a small pivot.
  const double greatest = std::ranges::max(points_.first(group_ends_.back()), {}, &Breakpoint::rate).rate;
  while (true) {
    const std::size_t end = group_ends_.back();
    group_ends_.pop_back();
    const std::size_t begin = group_ends_.empty() ? 0 : group_ends_.back();
    const Breakpoint best = std::ranges::max(points_.subspan(begin, end - begin), {}, &Breakpoint::rate);
    if (best.rate < std::min(min_pivot_share * greatest, 1.0)) continue;
    for (const Breakpoint& passed : points_.first(begin)) flips_.push_back(passed.variable);
    const double direction = tableau.nonbasic_move[best.variable];
    if (direction != Tableau::free_move) return {best.variable, best.rate * sign * direction};
    return *std::ranges::find(tableau.row, best.variable, &Entry::index);
  }
}

}  // namespace netopt::lp
