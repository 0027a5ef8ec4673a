#pragma once

#include <memory>

#include "iteration/workspace.hpp"

namespace netopt {

struct Step {
  double barrier = 0;
  double primal = 0;
  double dual = 0;
};

/// One `NewtonDirection`: how to get from a point to the next.
class Stepper {
 public:
  explicit Stepper(Workspace& work) : work_(work) {}
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;
  virtual ~Stepper() = default;

  /// `point` is the one that the workspace measured last.
  Step advance(Point& point, const Measures& measures);

  /// Gives back the working memory until the next step.
  virtual void release_memory() {}

 protected:
  /// The primal and dual directions divide mu by at most this at a time, to stay near the central path.
  static constexpr double greatest_fall = 100;

  [[nodiscard]] Workspace& work() const { return work_; }
  /// The mu to aim at from a point with this gap, by the barrier rule. Call it once for each step.
  double next_barrier(double gap);
  /// How far to go if the boundary is `to_boundary` Newton steps away.
  [[nodiscard]] double step_length(double to_boundary) const;
  /// The steps of the primal and dual directions, from the inverse of the step that reaches the boundary.
  [[nodiscard]] double barrier_step(double inverse_step) const;
  [[nodiscard]] static double affine_step(double inverse_step);
  /// What a system must achieve for its error not to hold the iteration back.
  [[nodiscard]] Accuracy accuracy_for(double gap, const Measures& measures) const;

 private:
  virtual Step take_step(Point& point, const Measures& measures) = 0;

  Workspace& work_;
  Step last_step_;
  double last_gap_ = 0;
};

std::unique_ptr<Stepper> primal_dual_stepper(Workspace& work);
std::unique_ptr<Stepper> primal_stepper(Workspace& work);
std::unique_ptr<Stepper> dual_stepper(Workspace& work);

}  // namespace netopt
