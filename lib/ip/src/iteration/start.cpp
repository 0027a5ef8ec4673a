// The starting points that docs/interior-point.md defines. The least-squares and regularized rules are in the manner of
// Mehrotra (1992), and solve one system each. The default puts each arc on its own central path, in O(m) time for m
// columns.
#include "iteration/start.hpp"

#include "iteration/loops.hpp"

namespace netopt {
namespace {

/// The positive root of a t t + b t = c, for a >= 0 and c > 0, without cancellation. Infinite if there is none.
double positive_root(double a, double b, double c) {
  const double radical = std::sqrt(b * b + 4 * a * c);
  return b >= 0 ? 2 * c / (b + radical) : (radical - b) / (2 * a);
}

/// The t in (0, u/2] at which d + q t - mu / t + mu / (u - t) is 0. It must not be negative at u/2.
/// Times t, that function is convex, so Newton's method comes down to the root from an estimate just above it.
double centre_in_lower_half(double d, double q, double u, double mu) {
  double t = smaller(u / 2, positive_root(q, d, mu));
  constexpr int newton_steps = 6;  // A fixed number, so that the loop around this one can be vectorized.
#pragma GCC unroll 6
  for (int step = 0; step < newton_steps; ++step) {
    const double w = mu / (u - t);
    t -= (t * (d + q * t + w) - mu) / (d + 2 * q * t + w + w * t / (u - t));
  }
  return t;
}

class Starter {
 public:
  explicit Starter(Workspace& work)
      : work_(work),
        p_(work.program),
        rules_(work.options.start),
        curvature_(rules_.potential_threshold.value_or(work.scales.price / work.scales.flow)),
        typical_product_(p_.path_length * work.scales.price * std::min(work.scales.flow, mean_half_range())) {
    for (Vector* values : {&point_.x, &point_.s, &point_.z, &point_.w}) values->resize(p_.columns());
    point_.y.assign(p_.rows(), 0);
  }

  Point start() && {
    choose_potentials();
    // From here on `reduced` is d = c - A'y.
    work_.constraints.multiply_transposed(point_.y, work_.reduced);
    for (Id j = 0; j < p_.columns(); ++j) work_.reduced[j] = p_.c[j] - work_.reduced[j];
    if (rules_.slacks == SlackStart::feasible_centered) {
      centre_everything(rules_.slack_threshold.value_or(typical_product_));
    } else {
      choose_flows();
      for (Id j = 0; j < p_.columns(); ++j) choose_slacks(j);
    }
    return std::move(point_);
  }

 private:
  static constexpr double start_residual = 1e-10;  ///< Relative. The rules are defined by exact solutions.
  static constexpr double least_margin = 1e-12;    ///< The share of its range by which a flow stays off a bound.
  static constexpr double widest_span = 1e100;     ///< Stands in for an infinite range, and can still be squared.

  [[nodiscard]] double mean_half_range() const {
    double total = 0;
    for (const double u : p_.u) total += std::min(u / 2, work_.scales.flow);
    return total / p_.columns();
  }
  [[nodiscard]] double weight(Id j) const { return 1 / (p_.q[j] + 2 * curvature_); }
  /// The rules that need an upper bound get a stand-in where there is none.
  [[nodiscard]] double upper(Id j) const { return p_.u[j] < infinity ? p_.u[j] : 2 * work_.scales.flow; }

  /// Solves K y = share_of_b * b + A (weight * term), and leaves A'y in `by_column`.
  void solve_weighted(double share_of_b, const auto& term, Vector& y) {
    for (Id j = 0; j < p_.columns(); ++j) {
      work_.theta[j] = weight(j);
      work_.by_column[j] = weight(j) * term(j);
    }
    work_.constraints.set_weights(work_.theta);
    work_.constraints.multiply(work_.by_column, work_.by_row);
    for (Id i = 0; i < p_.rows(); ++i) work_.by_row[i] += share_of_b * p_.b[i];
    work_.constraints.solve(work_.by_row, y,
                            {.residual = start_residual * std::max(max_norm(work_.by_row), max_norm(work_.by_column))});
    work_.constraints.multiply_transposed(y, work_.by_column);
  }

  void choose_potentials() {
    switch (rules_.potentials) {
      case PotentialStart::automatic:
      case PotentialStart::zero: break;
      case PotentialStart::least_squares: solve_weighted(0, [&](Id j) { return p_.c[j]; }, point_.y); break;
      case PotentialStart::scaled_supplies: {
        const double factor = max_norm(p_.c) / std::max(max_norm(p_.b), 1.0);
        for (Id i = 0; i < p_.rows(); ++i) point_.y[i] = factor * p_.b[i];
        break;
      }
      case PotentialStart::regularized:
        solve_weighted(1, [&](Id j) { return p_.c[j] - curvature_ * upper(j); }, point_.y);
        break;
    }
  }

  void choose_flows() {
    if (rules_.flows == FlowStart::least_norm) {
      Vector multipliers(p_.rows(), 0);
      solve_weighted(1, [](Id /*j*/) { return 0.0; }, multipliers);
    }
    const bool centered = rules_.flows == FlowStart::centered;
    const double threshold = rules_.flow_threshold.value_or(centered ? typical_product_ : work_.scales.flow);
    for (Id j = 0; j < p_.columns(); ++j) {
      const double margin = centered || threshold < 0 ? least_margin * upper(j) : std::min(threshold, p_.u[j] / 2);
      point_.x[j] = std::clamp(flow_by_rule(j, threshold), margin, std::max(margin, p_.u[j] - margin));
      point_.s[j] = std::max(p_.u[j] - point_.x[j], margin);
    }
  }

  [[nodiscard]] double flow_by_rule(Id j, double threshold) const {
    const double d = work_.reduced[j];
    const double u = upper(j);
    switch (rules_.flows) {
      case FlowStart::constant: return threshold > 0 ? threshold : -threshold * u;
      case FlowStart::cheaper_bound: return d >= 0 ? threshold : u - threshold;
      case FlowStart::least_norm: return weight(j) * work_.by_column[j];
      case FlowStart::regularized: return weight(j) * (curvature_ * u - d);
      case FlowStart::centered: break;
    }
    const double from_bound = centre_in_lower_half(std::abs(d), 0, u, threshold);
    return d >= 0 ? from_bound : u - from_bound;
  }

  void choose_slacks(Id j) {
    const double g = work_.reduced[j] + p_.q[j] * point_.x[j];
    const bool is_price = rules_.slacks == SlackStart::feasible;
    const double threshold = rules_.slack_threshold.value_or(is_price ? work_.scales.price : typical_product_);
    if (rules_.slacks == SlackStart::centered) {
      point_.z[j] = threshold / point_.x[j];
      point_.w[j] = threshold / point_.s[j];
      return;
    }
    // Both other rules have z - w = g, and differ in the lesser of the two.
    const double t = threshold / upper(j);
    const double lesser = is_price ? threshold : t + t * t / (std::hypot(t, g / 2) + std::abs(g) / 2);
    point_.z[j] = lesser + std::max(g, 0.0);
    point_.w[j] = p_.u[j] < infinity ? lesser + std::max(-g, 0.0) : 0;
  }

  void centre_everything(double mu) {
    for_ranges(work_.context, p_.columns(), [&, mu](std::size_t begin, std::size_t end) {
      const Scales scales = work_.scales;
      const auto shared = work_.arrays();
      const auto p = arrays_of(point_);
#pragma omp simd
      for (std::size_t j = begin; j < end; ++j) {
        const double d = shared.reduced[j];
        const double q = shared.q[j];
        const double u = shared.u[j];
        const double span = smaller(u, widest_span);
        const bool upper_half = d + q * span / 2 < 0;
        const double t = centre_in_lower_half(upper_half ? -d - q * span : d, q, span, mu);
        // A centre that is out of all proportion to the supplies is a poor start. Dual feasibility gives way.
        const double centre = upper_half ? span - t : t;
        const bool too_far = centre > scales.total_flow;
        const double x = too_far ? scales.flow : centre;
        const double s = upper_half && !too_far ? t : u - x;
        p.x[j] = x;
        p.s[j] = s;
        p.z[j] = mu / x;
        p.w[j] = mu / s;
      }
    });
  }

  Workspace& work_;
  const SeparableProgram& p_;
  const InteriorStartOptions& rules_;
  double curvature_;
  double typical_product_;
  Point point_;
};

}  // namespace

Point starting_point(Workspace& work) { return Starter(work).start(); }

}  // namespace netopt
