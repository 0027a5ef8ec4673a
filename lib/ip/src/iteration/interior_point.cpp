#include "iteration/interior_point.hpp"

#include <fmt/format.h>

#include <cmath>

#include <netopt/graph/flow_result.hpp>

#include "iteration/start.hpp"

namespace netopt {

bool meets_tolerances(const Measures& measures, const InteriorPointOptions& options, double strictness) {
  return measures.relative_gap <= strictness * options.gap_tolerance &&
         measures.primal_residual <= strictness * options.feasibility_tolerance &&
         measures.dual_residual <= strictness * options.feasibility_tolerance;
}

Status InteriorPoint::run(double strictness, int most_iterations) {
  try {
    if (!stepper_) start_from(starting_point(work_));
    for (int done = 0; done < most_iterations && !meets_tolerances(measures_, work_.options, strictness); ++done) {
      if (work_.context.must_stop()) return Status::limit;
      if (iteration_ == work_.options.iteration_limit) {
        message_ = "the interior-point iteration limit was reached";
        return Status::limit;
      }
      const Step step = stepper_->advance(point_, measures_);
      work_.constraints.recentre(point_.y);
      ++iteration_;
      work_.context.count_iterations(1);
      observe(step);
      watch_for_stall();
    }
    return Status::optimal;
  } catch (const NumericalFailure& failure) {
    message_ = failure.what();
    return Status::failed;
  }
}

void InteriorPoint::start_from(Point point) {
  point_ = std::move(point);
  observe({});
  choose_stepper();
}

void InteriorPoint::resume(Point point, int iteration) {
  point_ = std::move(point);
  iteration_ = last_progress_ = iteration;
  measures_ = work_.measure(point_);
  choose_stepper();
}

void InteriorPoint::choose_stepper() {
  switch (work_.options.direction) {
    case NewtonDirection::primal_dual: stepper_ = primal_dual_stepper(work_); break;
    case NewtonDirection::primal: stepper_ = primal_stepper(work_); break;
    case NewtonDirection::dual: stepper_ = dual_stepper(work_); break;
  }
}

void InteriorPoint::observe(const Step& step) {
  measures_ = work_.measure(point_);
  IterationRecord record{.iteration = iteration_,
                         .objective = measures_.objective,
                         .bound = measures_.bound,
                         .primal_residual = measures_.primal_residual,
                         .dual_residual = measures_.dual_residual,
                         .barrier = step.barrier,
                         .primal_step = step.primal,
                         .dual_step = step.dual};
  work_.constraints.report(record);
  if (work_.options.trace) work_.options.trace(record);
  work_.context.announce(name_of(FlowMethod::interior_point), measures_.relative_gap);
  if (!std::isfinite(measures_.bound)) {
    throw NumericalFailure(fmt::format("the numbers left the range of a double in iteration {}", iteration_));
  }
}

void InteriorPoint::watch_for_stall() {
  const InteriorPointOptions& options = work_.options;
  for (const auto measure : {&Measures::gap, &Measures::imbalance, &Measures::dual_residual}) {
    if (measures_.*measure >= options.stall_factor * (best_.*measure)) continue;
    best_.*measure = measures_.*measure;
    last_progress_ = iteration_;
  }
  if (iteration_ - last_progress_ < options.stall_iterations) return;
  throw NumericalFailure(
      fmt::format("the interior-point method stalled after {} iterations, at a relative gap of {:.1e} and "
                  "residuals of {:.1e} (primal) and {:.1e} (dual)",
                  iteration_, measures_.relative_gap, measures_.primal_residual, measures_.dual_residual));
}

}  // namespace netopt
