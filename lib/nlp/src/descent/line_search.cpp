#include "descent/line_search.hpp"

#include <algorithm>
#include <cmath>

namespace netopt::nlp {
namespace {

/// Values that differ by less than this share may differ by the rounding in a user's function.
constexpr double value_noise_share = 1e-10;
/// The exact search ends when its interval is down to the last digits, or the slope to this share of the first.
constexpr double min_bracket_share = 1e-15;
constexpr double flat_slope_share = 1e-11;
/// Enough to double a step up to divergence, and then to halve an interval down to its last digit.
constexpr int max_trials = 200;

class Search {
 public:
  Search(const Ray& ray, const DescentRules& rules) : ray_(ray), rules_(rules) {}

  [[nodiscard]] double backtracking() const {
    double t = std::min(rules_.first_step, ray_.max_step);
    for (; ray_.x + t * ray_.d != ray_.x; t *= rules_.shrink) {
      if (has_sufficient_decrease(t)) return t;
    }
    return 0;
  }

  [[nodiscard]] double wolfe() const {
    double low = 0;
    double high = infinity;
    double t = std::min(rules_.first_step, ray_.max_step);
    for (int trial = 0; trial < max_trials; ++trial) {
      if (is_far(t)) return infinity;
      const double now = has_sufficient_decrease(t) ? slope(t) : infinity;
      if (std::abs(now) <= rules_.flattening * -ray_.first_slope || (now < 0 && t == ray_.max_step)) return t;
      (now < 0 ? low : high) = t;
      t = std::isinf(high) ? std::min(2 * t, ray_.max_step) : (low + high) / 2;
    }
    return low;
  }

  /// On a segment, the best of the minima that a coarse grid reveals. On a ray, the first.
  [[nodiscard]] double exact() const {
    constexpr int pieces = 8;
    const bool is_segment = std::isfinite(ray_.max_step);
    std::vector<double> minima;
    Sample left{0, ray_.first_slope};
    for (int i = 1; is_segment ? i <= pieces : minima.empty(); ++i) {
      const double t = is_segment ? ray_.max_step * i / pieces : std::ldexp(rules_.first_step, i - 1);
      if (!is_segment && is_far(t)) return infinity;
      const Sample right{t, slope(t)};
      if (left.slope < 0 && right.slope >= 0) minima.push_back(zero_of_slope(left, right));
      left = right;
    }
    if (left.slope < 0) minima.push_back(ray_.max_step);
    const double best = std::ranges::min(minima, {}, [&](double t) { return value(t); });
    return value(best) <= ray_.first_value + noise() ? best : backtracking();  // It has leapt over a hill.
  }

 private:
  struct Sample {
    double t;
    double slope;
  };

  [[nodiscard]] bool is_far(double t) const {
    return t * greatest(ray_.d) > divergence_threshold || value(t) == -infinity;
  }
  [[nodiscard]] double noise() const { return value_noise_share * (1 + std::abs(ray_.first_value)); }
  [[nodiscard]] double value(double t) const { return ray_.function.trial_value(ray_.x + t * ray_.d); }
  [[nodiscard]] double slope(double t) const {
    const double here = value(t);
    return std::isinf(here) ? here : ray_.function.gradient(ray_.x + t * ray_.d).dot(ray_.d);
  }

  /// Near a minimum the values differ by rounding alone. The slope still tells, as it would for a parabola.
  [[nodiscard]] bool has_sufficient_decrease(double t) const {
    const double change = value(t) - ray_.first_value;
    if (std::abs(change) > noise() || -t * ray_.first_slope > noise())
      return change <= rules_.sufficient_fall * t * ray_.first_slope;
    return slope(t) <= (2 * rules_.sufficient_fall - 1) * ray_.first_slope;
  }

  /// Secants, which end at once on a parabola, in turn with halving.
  [[nodiscard]] double zero_of_slope(Sample low, Sample high) const {
    for (int trial = 0; trial < max_trials && high.t - low.t > min_bracket_share * high.t; ++trial) {
      const bool halves = trial % 2 == 1 || std::isinf(high.slope - low.slope);
      const double t = low.t + (high.t - low.t) * (halves ? 0.5 : low.slope / (low.slope - high.slope));
      const Sample middle{t, slope(t)};
      if (std::abs(middle.slope) <= flat_slope_share * -ray_.first_slope) return t;
      (middle.slope < 0 ? low : high) = middle;
      if (ray_.x + low.t * ray_.d == ray_.x + high.t * ray_.d) break;
    }
    return low.t;
  }

  const Ray& ray_;
  const DescentRules& rules_;
};

}  // namespace

double step_length(const Ray& ray, LineSearch search, const DescentRules& rules) {
  if (search == LineSearch::none) return std::min(rules.first_step, ray.max_step);
  if (!(ray.first_slope < 0)) return 0;
  if (search == LineSearch::backtracking) return Search(ray, rules).backtracking();
  return search == LineSearch::wolfe ? Search(ray, rules).wolfe() : Search(ray, rules).exact();
}

}  // namespace netopt::nlp
