#include "iteration/stepper.hpp"

#include <algorithm>
#include <utility>

namespace netopt {

Step Stepper::advance(Point& point, const Measures& measures) { return last_step_ = take_step(point, measures); }

double Stepper::next_barrier(double gap) {
  const InteriorPointOptions& options = work_.options;
  const double old_gap = std::exchange(last_gap_, gap);
  const bool first = old_gap == 0;
  if (first && options.initial_barrier) return *options.initial_barrier;
  double root = 0;
  if (first || options.barrier_rule == BarrierRule::constant) return options.barrier_factor * gap / work_.pairs;
  if (options.barrier_rule == BarrierRule::last_step) {
    const double step = std::min(1.0, std::max(last_step_.primal, last_step_.dual));
    constexpr double damping = 10;  // Even after no step at all, the factor is a hundredth.
    root = (1 - step) / (step + damping);
  } else {
    constexpr double greatest_ratio = 0.9;  // A factor of 1 would never move again.
    root = std::min(gap / old_gap, greatest_ratio);
  }
  return root * root * gap / work_.pairs;
}

double Stepper::step_length(double to_boundary) const {
  const InteriorPointOptions& options = work_.options;
  constexpr double least_factor = 0.9;  // For a step that is blocked at once. It rises to 1 for a full one.
  constexpr double rise = 0.1;
  const double cautious = least_factor + rise * to_boundary;
  const double factor = options.dynamic_step ? std::min(cautious, options.step_factor) : options.step_factor;
  constexpr double longest = 1.9;  // A step of 2 or more would enlarge the residuals.
  const bool may_be_long = options.step_mode == StepMode::equal_long || options.step_mode == StepMode::separate_long;
  return std::min(factor * to_boundary, may_be_long ? longest : 1.0);
}

double Stepper::barrier_step(double inverse_step) const {
  // One slack that is left a thousandth of its size takes a barrier method ten steps to recover.
  constexpr double safe_share = 0.9;
  return std::min(step_length(1 / inverse_step), safe_share / inverse_step);
}

/// Two thirds of the way to the boundary, up to which affine scaling converges (Tsuchiya and Muramatsu 1995).
double Stepper::affine_step(double inverse_step) {
  constexpr double least_inverse = 1e-6;  // Keeps a step finite where no bound is in its way.
  return 2 / (3 * std::max(inverse_step, least_inverse));
}

Accuracy Stepper::accuracy_for(double gap, const Measures& measures) const {
  const InteriorPointOptions& options = work_.options;
  constexpr double share_of_gap = 0.1;          // The imbalance need only keep pace with the gap.
  constexpr double share_of_tolerance = 0.01;   // In the end it must be safely within its tolerance.
  constexpr double energy_for_each_gap = 1e-3;  // The error falls on a few products, which are far below the gap.
  const double pace =
      std::max(share_of_gap * std::min(1.0, measures.relative_gap), share_of_tolerance * options.feasibility_tolerance);
  constexpr double closing_gap = 1e-3;  // From this relative gap on, an imbalance that lags behind must catch up.
  constexpr double greatest_haste = 10;
  const bool lags = measures.relative_gap < std::min(closing_gap, measures.primal_residual);
  const double haste = lags ? std::min(measures.primal_residual / std::abs(measures.relative_gap), greatest_haste) : 1;
  const double affordable = std::max(measures.imbalance / haste, pace * measures.flow_scale);
  return {.energy = energy_for_each_gap * options.linear_system.tolerance * gap,
          .residual = options.linear_system.tolerance * affordable};
}

}  // namespace netopt
