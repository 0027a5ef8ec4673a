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
    root = (1 - step) / (step + 10);
  } else {
    root = std::min(gap / old_gap, 0.9);  // A factor of 1 would never move again.
  }
  return root * root * gap / work_.pairs;
}

double Stepper::step_length(double to_boundary) const {
  const InteriorPointOptions& options = work_.options;
  const double cautious = 0.9 + 0.1 * to_boundary;
  const double factor = options.dynamic_step ? std::min(cautious, options.step_factor) : options.step_factor;
  // A step of 2 or more would enlarge the residuals.
  const bool may_be_long = options.step_mode == StepMode::equal_long || options.step_mode == StepMode::separate_long;
  return std::min(factor * to_boundary, may_be_long ? 1.9 : 1.0);
}

Accuracy Stepper::accuracy_for(double gap, const Measures& measures) const {
  const InteriorPointOptions& options = work_.options;
  // The imbalance need only keep pace with the gap.
  const double pace = std::max(0.1 * std::min(1.0, measures.relative_gap), 0.01 * options.feasibility_tolerance);
  const double affordable = std::max(measures.imbalance, pace * measures.flow_scale);
  return {.energy = 1e-3 * options.linear_system.tolerance * gap,
          .residual = options.linear_system.tolerance * affordable};
}

}  // namespace netopt
