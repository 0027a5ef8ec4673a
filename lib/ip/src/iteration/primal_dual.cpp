// The primal-dual direction, by default with the predictor-corrector step of Mehrotra (1992), whose corrector may be
// repeated. The proximal term on uncapacitated arcs and the bound on the weights are our own. For targets kz and kw of
// the products x z and s w, Newton's equations reduce to
//
//   theta = 1 / (q + z/x + w/s)       r = theta (c + q x - A'y - kz/x + kw/s)
//   K dy = b - A (x - r)              dx = theta A'dy - r
//   dz = (kz - z dx) / x - z          dw = (kw + w dx) / s - w
#include "iteration/loops.hpp"
#include "iteration/projected_step.hpp"
#include "iteration/stepper.hpp"

namespace netopt {
namespace {

/// What the ratio test and the choice of mu need to know of a direction.
struct DirectionSummary {
  /// The inverses of the steps that reach the boundary.
  double inverse_primal_step = 0;
  double inverse_dual_step = 0;
  /// After steps a and b, the gap has changed by a * by_primal + b * by_dual + a * b * by_both.
  double by_primal = 0;
  double by_dual = 0;
  double by_both = 0;

  void add(const DirectionSummary& other) {
    inverse_primal_step = std::max(inverse_primal_step, other.inverse_primal_step);
    inverse_dual_step = std::max(inverse_dual_step, other.inverse_dual_step);
    by_primal += other.by_primal;
    by_dual += other.by_dual;
    by_both += other.by_both;
  }
  [[nodiscard]] double inverse_step() const { return std::max(inverse_primal_step, inverse_dual_step); }
};

struct Sum {
  double value = 0;
  void add(const Sum& other) { value += other.value; }
};

/// Stands in for an infinite s, where w and dw are 0.
double finite(double s) { return smaller(s, std::numeric_limits<double>::max()); }

class PrimalDual : public Stepper {
 public:
  explicit PrimalDual(Workspace& work) : Stepper(work) {
    delta_.y.assign(work.program.rows(), 0);
    for (Id j = 0; j < work.program.columns(); ++j) {
      if (is_uncapacitated(j)) uncapacitated_.push_back(j);
    }
  }

  void release_memory() override {
    delta_ = {.y = std::move(delta_.y)};
    kept_ = {};
  }

 private:
  static constexpr int centering_exponent = 3;     ///< Mehrotra's: mu falls by the cube of what the predictor achieves.
  static constexpr double least_shrinkage = 0.02;  ///< Keeps mu from falling faster than inexact solves can follow.
  static constexpr double predictor_accuracy = 0.1;  ///< Its error in energy, as a share of the corrector's.
  static constexpr double root_of_roundoff = 3e-8;   ///< Leaves dx about half of its digits.
  static constexpr double expected_gain = 2;         ///< A projected step over the predictor's step.

  Step take_step(Point& point, const Measures& measures) override {
    const InteriorPointOptions& options = work().options;
    for (Vector* values : {&delta_.x, &delta_.z, &delta_.w}) values->resize(point.x.size(), 0);
    const double gap = set_weights(point, measures);
    const Accuracy accuracy = accuracy_for(gap, measures);
    const bool projecting = may_project(measures);
    std::ranges::fill(delta_.y, 0);

    double mu = options.centering == Centering::barrier ? next_barrier(gap) : 0;
    const bool predicting = options.centering == Centering::predictor_corrector;
    // A predictor's imbalance is never taken on, but its products steer the corrector and must be right.
    DirectionSummary direction =
        solve(point, mu, 0, predicting ? Accuracy{.energy = predictor_accuracy * accuracy.energy} : accuracy);

    for (int correction = 0; predicting && correction < options.corrections; ++correction) {
      if (correction > 0) kept_ = delta_;
      const double trial = std::min(1.0, options.trial_step_factor / direction.inverse_step());
      const double shrinkage = 1 + trial * (direction.by_primal + direction.by_dual + trial * direction.by_both) / gap;
      const double new_mu =
          std::pow(std::clamp(shrinkage, least_shrinkage, 1.0), centering_exponent) * gap / work().pairs;
      // The full correction for a predictor that was cut short is far too great on the arcs that blocked it.
      const double second_order = projecting ? std::min(1.0, expected_gain * trial) : 1;
      const DirectionSummary corrected = solve(point, new_mu, second_order, accuracy);
      if (correction > 0 && corrected.inverse_step() > direction.inverse_step()) {
        std::swap(kept_, delta_);
        break;
      }
      mu = new_mu;
      direction = corrected;
    }

    Step step{.barrier = mu,
              .primal = step_length(1 / direction.inverse_primal_step),
              .dual = step_length(1 / direction.inverse_dual_step)};
    if (options.step_mode == StepMode::equal || options.step_mode == StepMode::equal_long) {
      step.primal = step.dual = std::min(step.primal, step.dual);
    }
    const GapAlongStep along{
        .now = gap, .slope = direction.by_primal + direction.by_dual, .curvature = direction.by_both};
    if (const auto length = projecting ? take_projected_step(point, delta_, step.primal, along, work()) : std::nullopt)
      return {.barrier = mu, .primal = *length, .dual = *length};
    move(point, step);
    return step;
  }

  [[nodiscard]] bool may_project(const Measures& measures) const {
    constexpr double final_phase = 1e-5;  // A relative gap below which the residuals must only fall.
    const InteriorPointOptions& options = work().options;
    const InteriorPointOptions usual;
    return options.project_steps && measures.relative_gap > final_phase && options.centering == usual.centering &&
           options.step_mode == usual.step_mode && options.step_factor == usual.step_factor &&
           options.trial_step_factor == usual.trial_step_factor && options.dynamic_step;
  }

  /// The barrier would drive flow without end around a cycle of uncapacitated linear arcs that costs nothing. A
  /// proximal term on those arcs holds it to the size of the flows that do matter, and fades with mu.
  [[nodiscard]] double damping_for(const Point& point, const Measures& measures) const {
    if (uncapacitated_.empty()) return 0;
    const SeparableProgram& program = work().program;
    double reach = work().scales.total_flow;
    for (Id j = 0; j < program.columns(); ++j) {
      if (!is_uncapacitated(j)) reach = std::max(reach, point.x[j]);
    }
    if (const double gain = program.constant - measures.objective; gain > 0)
      reach = std::max(reach, gain / max_norm(program.c));
    return std::min(measures.gap, last_products_) / work().pairs / (reach * reach);
  }

  [[nodiscard]] bool is_uncapacitated(Id j) const {
    return work().program.q[j] == 0 && work().program.u[j] > work().scales.total_flow;
  }

  /// Returns the gap x'z + s'w.
  double set_weights(const Point& point, const Measures& measures) {
    const double damping = damping_for(point, measures);
    // A weight multiplies the rounding error of dy into dx. This bounds the weights by what dy is likely to be.
    // Where the optimum is degenerate, a small dy may be followed by one as great as a price.
    const double likely_change = std::max(max_norm(delta_.y), measures.price_scale);
    const double least_curvature = root_of_roundoff * likely_change / measures.flow_scale;
    const auto sum =
        add_ranges<Sum>(work().context, count_of(point.x), [&, least_curvature](std::size_t begin, std::size_t end) {
          const auto p = arrays_of(point);
          const auto shared = work().arrays();
          double gap = 0;
#pragma omp simd reduction(+ : gap)
          for (std::size_t j = begin; j < end; ++j) {
            shared.theta[j] = 1 / larger(shared.q[j] + p.z[j] / p.x[j] + p.w[j] / p.s[j], least_curvature);
            gap += p.x[j] * p.z[j] + finite(p.s[j]) * p.w[j];
          }
          return Sum{gap};
        });
    for (const Id j : uncapacitated_) work().theta[j] /= 1 + damping * work().theta[j];
    work().constraints.set_weights(work().theta);
    return last_products_ = sum.value;
  }

  /// Aims all products at `mu`, less `second_order` times the error that the last direction would make in them.
  DirectionSummary solve(const Point& point, double mu, double second_order, const Accuracy& accuracy) {
    // Until dy is known, the arrays of the direction hold r, kz/x and kw/s.
    for_ranges(work().context, count_of(point.x), [&, mu, second_order](std::size_t begin, std::size_t end) {
      const auto p = arrays_of(point);
      const auto d = arrays_of(delta_);
      const auto shared = work().arrays();
#pragma omp simd
      for (std::size_t j = begin; j < end; ++j) {
        const double dx = second_order * d.x[j];
        d.z[j] = (mu - dx * d.z[j]) / p.x[j];
        d.w[j] = (mu + dx * d.w[j]) / p.s[j];
        d.x[j] = shared.theta[j] * (shared.reduced[j] - d.z[j] + d.w[j]);
        shared.by_column[j] = p.x[j] - d.x[j];
      }
    });
    work().solve_normal_equations(delta_.y, accuracy);

    return add_ranges<DirectionSummary>(work().context, count_of(point.x), [&](std::size_t begin, std::size_t end) {
      const auto p = arrays_of(point);
      const auto d = arrays_of(delta_);
      const auto shared = work().arrays();
      double inverse_primal_step = 0;
      double inverse_dual_step = 0;
      double by_primal = 0;
      double by_dual = 0;
      double by_both = 0;
#pragma omp simd reduction(max : inverse_primal_step, inverse_dual_step) reduction(+ : by_primal, by_dual, by_both)
      for (std::size_t j = begin; j < end; ++j) {
        const double dx = d.x[j] = shared.theta[j] * shared.by_column[j] - d.x[j];
        const double x_growth = dx / p.x[j];
        const double s_growth = -dx / p.s[j];
        const double dz = d.z[j] -= p.z[j] * (1 + x_growth);
        const double dw = d.w[j] -= p.w[j] * (1 + s_growth);
        inverse_primal_step = larger(inverse_primal_step, -smaller(x_growth, s_growth));
        inverse_dual_step =
            larger(inverse_dual_step, -smaller(dw / p.w[j], dz / p.z[j]));  // Passes over the NaN of a w that is 0.
        by_primal += dx * (p.z[j] - p.w[j]);
        by_dual += p.x[j] * dz + finite(p.s[j]) * dw;
        by_both += dx * (dz - dw);
      }
      return DirectionSummary{inverse_primal_step, inverse_dual_step, by_primal, by_dual, by_both};
    });
  }

  void move(Point& point, const Step& step) const {
    for_ranges(work().context, count_of(point.x), [&](std::size_t begin, std::size_t end) {
      const auto p = arrays_of(point);
      const auto d = arrays_of(delta_);
      const double floor = work().options.floor;
      const double primal = step.primal;
      const double dual = step.dual;
#pragma omp simd
      for (std::size_t j = begin; j < end; ++j) {
        p.x[j] = larger(p.x[j] + primal * d.x[j], floor);
        p.s[j] = larger(p.s[j] - primal * d.x[j], floor);
        p.z[j] = larger(p.z[j] + dual * d.z[j], floor);
        p.w[j] = larger(p.w[j] + dual * d.w[j], floor / (1 + p.s[j]));
      }
    });
    for (Id i = 0; i < point.y.size(); ++i) point.y[i] += step.dual * delta_.y[i];
  }

  Point delta_;  ///< Without ds, which is -dx.
  Point kept_;
  std::vector<Id> uncapacitated_;
  double last_products_ = infinity;
};

}  // namespace

std::unique_ptr<Stepper> primal_dual_stepper(Workspace& work) { return std::make_unique<PrimalDual>(work); }

}  // namespace netopt
