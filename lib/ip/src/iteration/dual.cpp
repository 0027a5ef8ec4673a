// The dual direction: the logarithmic barrier method on the dual, which is Newton's method on the dual objective plus
// mu times the logarithms of z and w. x is its multiplier. With mu = 0 it is the dual affine scaling of Adler, Resende,
// Veiga and Karmarkar (1989).
#include "iteration/loops.hpp"
#include "iteration/stepper.hpp"

namespace netopt {
namespace {

class Dual : public Stepper {
 public:
  explicit Dual(Workspace& work)
      : Stepper(work), estimate_(work.program.columns()), dz_(estimate_), dw_(estimate_), dy_(work.program.rows()) {
    if (work.options.centering == Centering::affine && max_norm(work.program.q) > 0) {
      throw NumericalFailure("the dual affine direction is defined for linear costs only");
    }
  }

 private:
  Step take_step(Point& p, const Measures& measures) override {
    const InteriorPointOptions& options = work().options;
    // Affine scaling needs a feasible point, which the first full barrier step gives.
    feasible_ = feasible_ || full_step_;
    const bool affine = options.centering == Centering::affine && feasible_;
    if (mu_ == 0) {
      mu_ = next_barrier(measures.gap);
    } else if (affine) {
      mu_ = std::min(mu_, measures.gap / work().pairs);  // It only scales the direction.
    } else if (full_step_) {
      mu_ = std::clamp(next_barrier(mu_ * work().pairs), mu_ / greatest_fall, mu_);
    }
    find_direction(p, affine ? 0 : 1, measures);

    double inverse_step = 0;
    for (Id j = 0; j < dz_.size(); ++j) inverse_step = larger(-dw_[j] / p.w[j], larger(-dz_[j] / p.z[j], inverse_step));
    const double step = affine ? affine_step(inverse_step) : barrier_step(inverse_step);
    bool within_bounds = true;
    for (Id j = 0; j < dz_.size(); ++j) {
      const double u = work().program.u[j];
      p.z[j] = std::max(p.z[j] + step * dz_[j], options.floor);
      p.w[j] += step * dw_[j];
      p.x[j] = std::clamp(estimate_[j], 0.0, u);
      p.s[j] = u - p.x[j];
      within_bounds = within_bounds && p.x[j] == estimate_[j];
    }
    full_step_ = step >= 1 && within_bounds;
    for (Id i = 0; i < dy_.size(); ++i) p.y[i] += step * dy_[i];
    return {.barrier = affine ? 0 : mu_, .primal = 1, .dual = step};
  }

  /// `centering` is 1 for a barrier step and 0 for an affine one.
  void find_direction(const Point& p, double centering, const Measures& measures) {
    Workspace& shared = work();
    const SeparableProgram& program = shared.program;
    const auto upper = [&](Id j) { return program.u[j] < infinity ? program.u[j] : 0; };
    for (Id j = 0; j < dz_.size(); ++j) {
      const double z = p.z[j];
      const double w = p.w[j];
      const double infeasibility = shared.reduced[j] - program.q[j] * p.x[j] - z + w;
      shared.theta[j] = 1 / (program.q[j] + (z * z + w * w) / mu_);
      estimate_[j] = -shared.theta[j] * (centering * (infeasibility - z + w) - w * w * upper(j) / mu_);
      shared.by_column[j] = estimate_[j];
    }
    shared.constraints.set_weights(shared.theta);
    std::ranges::fill(dy_, 0);
    shared.solve_normal_equations(dy_, accuracy_for(mu_, measures));
    for (Id j = 0; j < dz_.size(); ++j) {
      const double x = estimate_[j] += shared.theta[j] * shared.by_column[j];
      dz_[j] = p.z[j] * (centering - p.z[j] * x / mu_);
      dw_[j] = p.w[j] * (centering - p.w[j] * (upper(j) - x) / mu_);
    }
  }

  Vector estimate_;  ///< Of x. Unlike that in the point, it may be out of bounds.
  Vector dz_;
  Vector dw_;
  Vector dy_;
  double mu_ = 0;
  bool full_step_ = false;
  bool feasible_ = false;
};

}  // namespace

std::unique_ptr<Stepper> dual_stepper(Workspace& work) { return std::make_unique<Dual>(work); }

}  // namespace netopt
