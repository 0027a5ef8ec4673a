// The primal direction: the logarithmic barrier method of Fiacco and McCormick (1968), which is Newton's method on the
// objective less mu times the logarithms of x and s. y is its multiplier. With mu = 0 it is the affine scaling of Dikin
// (1967).
#include "iteration/loops.hpp"
#include "iteration/stepper.hpp"

namespace netopt {
namespace {

class Primal : public Stepper {
 public:
  explicit Primal(Workspace& work) : Stepper(work), dx_(work.program.columns()), dy_(work.program.rows()) {}

 private:
  Step take_step(Point& p, const Measures& measures) override {
    const InteriorPointOptions& options = work().options;
    // Affine scaling needs a feasible point. Barrier steps lead there.
    feasible_ = feasible_ || (full_step_ && measures.primal_residual <= options.feasibility_tolerance);
    const bool affine = options.centering == Centering::affine && feasible_;
    if (affine) {
      mu_ = measures.gap / work().pairs;  // It only scales the direction.
    } else if (mu_ == 0) {
      mu_ = next_barrier(measures.gap);
    } else if (full_step_ && options.centering != Centering::affine) {
      // The estimates of the dual variables can be trusted only near the central path.
      mu_ = std::clamp(next_barrier(std::min(measures.gap, mu_ * work().pairs)), mu_ / greatest_fall, mu_);
    }
    find_direction(p, affine, measures);

    double inverse_step = 0;
    double descent = 0;
    double curvature = 0;
    for (Id j = 0; j < dx_.size(); ++j) {
      inverse_step = std::max({inverse_step, -dx_[j] / p.x[j], dx_[j] / p.s[j]});
      descent -= work().reduced[j] * dx_[j];
      curvature += work().program.q[j] * dx_[j] * dx_[j];
    }
    double step = barrier_step(inverse_step);
    if (affine) step = smaller(std::abs(descent) / curvature, affine_step(inverse_step));
    full_step_ = step >= 1;
    for (Id j = 0; j < dx_.size(); ++j) {
      p.x[j] = std::max(p.x[j] + step * dx_[j], options.floor);
      p.s[j] = std::max(p.s[j] - step * dx_[j], options.floor);
    }
    for (Id i = 0; i < dy_.size(); ++i) p.y[i] += dy_[i];
    return {.barrier = affine ? 0 : mu_, .primal = step, .dual = 1};
  }

  void find_direction(const Point& p, bool affine, const Measures& measures) {
    Workspace& shared = work();
    for (Id j = 0; j < dx_.size(); ++j) {
      const double barrier_curvature = mu_ / (p.x[j] * p.x[j]) + mu_ / (p.s[j] * p.s[j]);
      shared.theta[j] = 1 / (shared.program.q[j] + barrier_curvature);
      dx_[j] = -shared.theta[j] * (shared.reduced[j] + (affine ? 0 : mu_ / p.s[j] - mu_ / p.x[j]));
      shared.by_column[j] = p.x[j] + dx_[j];
    }
    shared.constraints.set_weights(shared.theta);
    std::ranges::fill(dy_, 0);
    Accuracy accuracy = accuracy_for(mu_, measures);
    constexpr double affine_residual = 1e-12;  // Affine steps never remove an imbalance, so they may add none.
    if (shared.options.centering == Centering::affine) accuracy.residual = affine_residual * measures.flow_scale;
    shared.solve_normal_equations(dy_, accuracy);
    for (Id j = 0; j < dx_.size(); ++j) {
      dx_[j] += shared.theta[j] * shared.by_column[j];
      shared.reduced[j] -= shared.by_column[j];
    }
  }

  Vector dx_;
  Vector dy_;
  double mu_ = 0;
  bool full_step_ = false;
  bool feasible_ = false;
};

}  // namespace

std::unique_ptr<Stepper> primal_stepper(Workspace& work) { return std::make_unique<Primal>(work); }

}  // namespace netopt
