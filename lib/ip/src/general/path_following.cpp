#include "general/path_following.hpp"

#include <algorithm>
#include <cmath>

namespace netopt::lp {
namespace {

// The starting point.

/// For the least-squares solves of the start and of polishing, which dependent rows must not break.
constexpr double projection_regularization = 1e-8;
/// A column starts in the middle of its bounds, unless they are so far apart that they stand for infinity.
constexpr double max_centred_range = 1e8;
/// Mehrotra's shift is this multiple of the worst violation, and here never 0.
constexpr double start_shift_factor = 1.5;
constexpr double min_start_shift = 1e-3;
/// Keeps a divisor from being 0 if no bound counts.
constexpr double min_start_sum = 1e-9;
/// A bound that is this many times further away than x is large must not set the scale for the others.
constexpr double far_bound_factor = 1e3;

// The measures.

/// Large iterates excuse a residual only a little, or a diverging run would look feasible.
constexpr double iterate_size_weight = 1e-3;
/// Infeasibility is suspected once nearly feasible duals bound the objective by this many times its size.
constexpr double runaway_bound_factor = 100;
constexpr double runaway_dual_residual = 1e-3;
/// Unboundedness is suspected once the objective is this far beyond what the duals could explain.
constexpr double runaway_objective_factor = 1e10;

// The step.

/// Regularization damps the step, but does not move the optimum. It keeps free columns and dependent rows solvable.
constexpr double primal_regularization = 1e-8;
constexpr double dual_regularization = 1e-11;
/// A free column gets a share of the curvature that a bound at the distance of its value would give it, up to a limit.
constexpr double free_column_barrier_share = 1e-2;
constexpr double max_free_column_regularization = 1e-6;
/// Limits on Mehrotra's sigma, so that each step both centres and makes progress.
constexpr double min_centring = 1e-6;
constexpr double max_centring = 0.9;
/// After a short predictor, its second-order term says little about the real step. It counts in full once the product
/// of the two lengths reaches the inverse of this.
constexpr double second_order_trust = 10;
/// The share of the way to the boundary that a step takes. It falls by this for each unit that the step is short of 1.
constexpr double boundary_caution = 0.1;
constexpr double min_boundary_share = 0.9;
constexpr double max_boundary_share = 0.9995;

// Gondzio's correctors.

/// A longer step has too little to gain from another solve.
constexpr double long_enough_step = 0.9;
/// A corrector aims at this multiple of the step, plus the increment.
constexpr double trial_step_factor = 1.5;
constexpr double trial_step_increment = 0.1;
/// The box around the target that the products are drawn into, as in his paper.
constexpr double min_product_share = 0.1;
constexpr double max_product_share = 10;
/// A corrector is kept if it raises the product of the two lengths by this factor.
constexpr double min_corrector_gain = 1.02;

void move(PathFollower::Point& point, const PathFollower::Point& direction, double primal, double dual) {
  add_to(point.x, primal, direction.x);
  add_to(point.s, primal, direction.s);
  add_to(point.y, dual, direction.y);
  add_to(point.z, dual, direction.z);
}

}  // namespace

PathFollower::PathFollower(const StandardForm& form, Context& context)
    : form_(form), context_(context), system_(form, context) {
  for (Id j = 0; j < form.column_count(); ++j) {
    if (form.lower[j] > -infinity) bounds_.push_back({j, 1, form.lower[j]});
    if (form.upper[j] < infinity) bounds_.push_back({j, -1, form.upper[j]});
  }
}

/// The nearest x that meets the rows, and the y that leaves the least of the costs, with the slacks and duals shifted
/// well inside (Mehrotra, 1992).
bool PathFollower::start() {
  auto& [x, y, s, z] = point_;
  if (!system_.factorize(Reals(form_.column_count(), 1), projection_regularization, context_)) return false;
  for (Id j = 0; j < form_.column_count(); ++j) {
    const double range = form_.upper[j] - form_.lower[j];
    x.push_back(range < max_centred_range ? form_.lower[j] + range / 2
                                          : std::clamp(0.0, form_.lower[j], form_.upper[j]));
  }
  y.resize(form_.row_count());
  s.resize(bounds_.size());
  z.resize(bounds_.size());
  set_residuals(point_);
  Reals shift(form_.column_count());
  system_.solve(shift, row_residual_);
  add_to(x, 1, shift);
  set_residuals(point_);
  system_.solve(dual_residual_, y);
  set_residuals(point_);

  const double size = 1 + greatest_of(x);
  double slack_shift = min_start_shift;
  double dual_shift = min_start_shift;
  for (Id k = 0; k < bounds_.size(); ++k) {
    const auto [j, sign, value] = bounds_[k];
    s[k] = sign * (x[j] - value);
    z[k] = sign * dual_residual_[j];
    if (form_.upper[j] - form_.lower[j] < infinity) z[k] = std::max(z[k], 0.0);
    slack_shift = std::max(slack_shift, -start_shift_factor * s[k]);
    dual_shift = std::max(dual_shift, -start_shift_factor * z[k]);
  }
  const auto counts = [&](Id k) { return s[k] < far_bound_factor * size; };
  double products = 0;
  double slacks = min_start_sum;
  double duals = min_start_sum;
  for (Id k = 0; k < bounds_.size(); ++k) {
    if (!counts(k)) continue;
    products += (s[k] + slack_shift) * (z[k] + dual_shift);
    slacks += s[k] + slack_shift;
    duals += z[k] + dual_shift;
  }
  slack_shift = std::max(slack_shift + products / duals / 2, 1.0);
  dual_shift = std::max(dual_shift + products / slacks / 2, 1.0);
  for (Id k = 0; k < bounds_.size(); ++k) {
    z[k] = (z[k] + dual_shift) * (counts(k) ? 1 : far_bound_factor * size / s[k]);
    s[k] += slack_shift;
  }
  measure();
  return true;
}

void PathFollower::set_residuals(const Point& point) {
  row_residual_ = form_.b;
  dual_residual_ = form_.c;
  for (Id j = 0; j < form_.column_count(); ++j) {
    form_.columns[j].add_to(row_residual_, -point.x[j]);
    dual_residual_[j] += form_.hessian[j].dot(point.x) - form_.columns[j].dot(point.y);
  }
  bound_residual_.resize(point.s.size());
  for (Id k = 0; k < point.s.size(); ++k) {
    const auto [j, sign, value] = bounds_[k];
    bound_residual_[k] = sign * (point.x[j] - value) - point.s[k];
    dual_residual_[j] -= sign * point.z[k];
  }
}

void PathFollower::measure() {
  const auto& [x, y, s, z] = point_;
  set_residuals(point_);
  double linear = 0;
  double quadratic = 0;
  double curvature = 0;
  for (Id j = 0; j < form_.column_count(); ++j) {
    const double slope = form_.hessian[j].dot(x);
    linear += form_.c[j] * x[j];
    quadratic += slope * x[j] / 2;
    curvature = std::max(curvature, std::abs(slope));
  }
  double priced = dot(y, form_.b);
  double products = 0;
  double bound_error = 0;
  for (Id k = 0; k < bounds_.size(); ++k) {
    priced += bounds_[k].sign * bounds_[k].value * z[k];
    products += s[k] * z[k];
    bound_error = std::max(bound_error, std::abs(bound_residual_[k]) / (1 + std::abs(bounds_[k].value) + s[k]));
  }
  Measures& m = measures_;
  const double cost_size = 1 + greatest_of(form_.c) + curvature;
  m.objective = form_.constant + linear + quadratic;
  m.bound = form_.constant + priced - quadratic;
  m.primal_residual =
      std::max(greatest_of(row_residual_) / (1 + std::max(greatest_of(form_.b), iterate_size_weight * greatest_of(x))),
               bound_error);
  m.dual_residual = greatest_of(dual_residual_) / (cost_size + iterate_size_weight * greatest_of(y));
  m.gap = std::max(std::abs(m.objective - m.bound), products) / (1 + std::abs(m.objective));
  m.barrier = bounds_.empty() ? 0 : products / static_cast<double>(bounds_.size());
  m.looks_infeasible = m.bound - m.objective > runaway_bound_factor * (1 + std::abs(m.objective)) &&
                       m.dual_residual < runaway_dual_residual;
  m.looks_unbounded = -linear > runaway_objective_factor * (1 + greatest_of(y)) *
                                    (1 + greatest_of(form_.b) + greatest_of(row_residual_) + curvature);
}

/// The Newton step that changes each s z as wanted, and removes this share of the residuals.
PathFollower::Point PathFollower::direction(const Reals& wanted_products, double share_of_residuals) {
  Point d{Reals(form_.column_count()), Reals(form_.row_count()), Reals(bounds_.size()), Reals(bounds_.size())};
  add_to(d.x, share_of_residuals, dual_residual_);
  add_to(d.y, share_of_residuals, row_residual_);
  add_to(d.s, share_of_residuals, bound_residual_);
  for (Id k = 0; k < bounds_.size(); ++k) {
    d.x[bounds_[k].column] -= bounds_[k].sign * (wanted_products[k] - point_.z[k] * d.s[k]) / point_.s[k];
  }
  system_.solve(d.x, d.y);
  for (Id k = 0; k < bounds_.size(); ++k) {
    d.s[k] += bounds_[k].sign * d.x[bounds_[k].column];
    d.z[k] = (wanted_products[k] - point_.z[k] * d.s[k]) / point_.s[k];
  }
  return d;
}

PathFollower::Lengths PathFollower::longest_steps(const Point& direction) const {
  Lengths lengths{2, 2};
  for (Id k = 0; k < bounds_.size(); ++k) {
    if (point_.s[k] + lengths.primal * direction.s[k] < 0) lengths.primal = -point_.s[k] / direction.s[k];
    if (point_.z[k] + lengths.dual * direction.z[k] < 0) lengths.dual = -point_.z[k] / direction.z[k];
  }
  // With H, the dual residual depends on x too, and falls only if both move alike.
  if (form_.hessian.nonzeros() > 0) lengths.primal = lengths.dual = std::min(lengths.primal, lengths.dual);
  return lengths;
}

/// Aims at a longer step, and draws the products that would stray there back towards the target.
void PathFollower::add_centrality_correctors(Point& direction, double target) {
  constexpr int max_correctors = 2;
  const auto capped = [](Lengths lengths) {
    return Lengths{std::min(lengths.primal, 1.0), std::min(lengths.dual, 1.0)};
  };
  Reals wanted(bounds_.size());
  for (int count = 0; count < max_correctors; ++count) {
    const Lengths before = capped(longest_steps(direction));
    if (std::min(before.primal, before.dual) > long_enough_step) return;
    const Lengths hoped = capped({trial_step_factor * before.primal + trial_step_increment,
                                  trial_step_factor * before.dual + trial_step_increment});
    for (Id k = 0; k < bounds_.size(); ++k) {
      const double product = product_after(k, direction, hoped);
      wanted[k] = std::max(std::clamp(product, min_product_share * target, max_product_share * target) - product,
                           -max_product_share * target);
    }
    Point corrected = this->direction(wanted, 0);
    move(corrected, direction, 1, 1);
    const Lengths after = capped(longest_steps(corrected));
    if (after.primal * after.dual < min_corrector_gain * before.primal * before.dual) return;
    direction = std::move(corrected);
  }
}

bool PathFollower::step() {
  const double size = 1 + greatest_of(point_.x);
  Reals diagonal(form_.column_count());
  for (Id j = 0; j < diagonal.size(); ++j) {
    const bool is_free = form_.lower[j] == -infinity && form_.upper[j] == infinity;
    const double scale = 1 + std::abs(point_.x[j]);
    diagonal[j] = std::max(is_free ? std::min(max_free_column_regularization,
                                              free_column_barrier_share * measures_.barrier / (scale * scale))
                                   : 0,
                           primal_regularization / std::sqrt(scale * size));
  }
  for (Id k = 0; k < bounds_.size(); ++k) diagonal[bounds_[k].column] += point_.z[k] / point_.s[k];
  if (!system_.factorize(diagonal, dual_regularization, context_)) return false;

  Reals wanted(bounds_.size());
  for (Id k = 0; k < bounds_.size(); ++k) wanted[k] = -point_.s[k] * point_.z[k];
  Point d = direction(wanted, 1);
  Lengths lengths = longest_steps(d);
  if (!bounds_.empty()) {
    lengths = {std::min(lengths.primal, 1.0), std::min(lengths.dual, 1.0)};
    double predicted = 0;
    for (Id k = 0; k < bounds_.size(); ++k)
      predicted += product_after(k, d, lengths) / static_cast<double>(bounds_.size());
    const double target =
        measures_.barrier * std::clamp(std::pow(predicted / measures_.barrier, 3), min_centring, max_centring);
    const double trust = std::min(1.0, second_order_trust * lengths.primal * lengths.dual);
    for (Id k = 0; k < bounds_.size(); ++k) wanted[k] += target - trust * d.s[k] * d.z[k];
    d = direction(wanted, 1);
    add_centrality_correctors(d, target);
    lengths = longest_steps(d);
  }
  const double share = std::clamp(1 - boundary_caution * (1 - std::min({lengths.primal, lengths.dual, 1.0})),
                                  min_boundary_share, max_boundary_share);
  measures_.primal_step = std::min(1.0, share * lengths.primal);
  measures_.dual_step = std::min(1.0, share * lengths.dual);
  move(point_, d, measures_.primal_step, measures_.dual_step);
  measure();
  return true;
}

std::optional<PathFollower::Point> PathFollower::polished(const Point& near) {
  constexpr double held = 1e40;  // A diagonal that no step can move its column against.
  Point point{near.x, near.y, {}, {}};
  Reals diagonal(form_.column_count(), projection_regularization);
  for (Id k = 0; k < bounds_.size(); ++k) {
    if (near.s[k] >= near.z[k]) continue;
    point.x[bounds_[k].column] = bounds_[k].value;
    diagonal[bounds_[k].column] = held;
  }
  if (!system_.factorize(diagonal, projection_regularization, context_)) return std::nullopt;
  constexpr int refinement_rounds = 4;  // They remove the bias of the regularization.
  for (int round = 0; round < refinement_rounds; ++round) {
    set_residuals(point);
    for (Id j = 0; j < diagonal.size(); ++j) dual_residual_[j] *= diagonal[j] == held ? 0 : 1;
    system_.solve(dual_residual_, row_residual_);
    for (Id j = 0; j < diagonal.size(); ++j) point.x[j] += diagonal[j] == held ? 0 : dual_residual_[j];
    add_to(point.y, 1, row_residual_);
  }
  set_residuals(point_);
  return point;
}

}  // namespace netopt::lp
