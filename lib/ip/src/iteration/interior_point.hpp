// An infeasible path-following interior-point method for separable quadratic programs. Each iteration takes O(m) time
// for m columns, besides one to three solves of the normal equations. With the long steps taken here the number of
// iterations has no polynomial guarantee, and is a few dozen in practice. Our own is the stopping rule: a duality gap
// that is computed from x and y alone, and so is the same for all directions.
#pragma once

#include <memory>
#include <string>

#include <netopt/core/status.hpp>

#include "iteration/stepper.hpp"
#include "iteration/workspace.hpp"

namespace netopt {

/// The interior-point iteration, for any `Constraints`. The program must have an optimum.
class InteriorPoint {
 public:
  explicit InteriorPoint(Workspace& work) : work_(work) {}

  /// Iterates until the gap and the residuals are within `strictness` times their tolerances. A later call goes on.
  /// Returns `optimal`, `limit` or `failed`. After `most_iterations` in this call it pauses, and returns `optimal` too.
  Status run(double strictness, int most_iterations = largest<int>);
  /// Before the first run: starts from this point instead of using the start rules.
  void start_from(Point point);
  /// Before the first run: takes up where another iteration left off, instead of using the start rules.
  void resume(Point point, int iteration);

  /// Gives back the working memory until the next run.
  void release_memory() {
    if (stepper_) stepper_->release_memory();
  }

  [[nodiscard]] int iteration() const { return iteration_; }
  [[nodiscard]] const Point& point() const { return point_; }
  [[nodiscard]] const Measures& measures() const { return measures_; }
  /// Why the last run failed, or reached the iteration limit of the options.
  [[nodiscard]] const std::string& message() const { return message_; }

 private:
  void choose_stepper();
  void observe(const Step& step);
  void watch_for_stall();

  Workspace& work_;
  std::unique_ptr<Stepper> stepper_;
  Point point_;
  Measures measures_;
  int iteration_ = 0;
  Measures best_{.gap = infinity, .imbalance = infinity, .dual_residual = infinity};
  int last_progress_ = 0;
  std::string message_;
};

bool meets_tolerances(const Measures& measures, const InteriorPointOptions& options, double strictness);

}  // namespace netopt
