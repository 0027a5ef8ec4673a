#include <cmath>
#include <set>

#include <netopt/core/error.hpp>

#include "descent/line_search.hpp"
#include "support/context.hpp"

namespace netopt {
namespace {

/// `move(x, slope)` gives the next point, or nothing once x will do.
DescentResult iterate(const nlp::Evaluator& f, double x, const DescentOptions& options, const auto& move) {
  Context context(options.limits);
  std::set<double> seen{x};
  while (true) {
    const nlp::Vector here = nlp::to_point({&x, 1});
    const double slope = f.gradient(here)[0];
    DescentStep step{{x}, f.value(here), std::abs(slope)};
    const std::optional<double> next = move(x, slope);
    std::optional<DescentEnd> end;
    if (!next) {
      end = DescentEnd::stationary;
    } else if (!(std::abs(*next) < nlp::divergence_threshold)) {
      end = DescentEnd::diverged;
    } else if (!seen.insert(*next).second) {
      end = DescentEnd::stalled;
    } else if (context.must_stop()) {
      end = DescentEnd::limit;
    } else {
      step.direction = {*next - x};
      step.length = 1;
      x = *next;
    }
    if (options.observer) options.observer(step);
    if (end) return {*end, step.point, step.value, step.residual, {}, context.iterations()};
    context.count_iterations(1);
  }
}

}  // namespace

DescentResult stationary_by_bisection(const Curve& curve, double low, double high, const DescentOptions& options) {
  const nlp::Evaluator f(nlp::to_function(curve), "the function");
  const auto slope_at = [&](double x) { return f.gradient(nlp::to_point({&x, 1}))[0]; };
  const double low_slope = slope_at(low);
  if (!(low < high) || low_slope * slope_at(high) > 0)
    throw InvalidInput("bisection needs an interval at whose ends the slopes differ in sign");
  return iterate(f, (low + high) / 2, options, [&](double x, double slope) -> std::optional<double> {
    (low_slope * slope <= 0 ? high : low) = x;
    return slope == 0 || high - low <= options.rules.tolerance ? std::nullopt : std::optional((low + high) / 2);
  });
}

DescentResult stationary_by_newton(const Curve& curve, double start, const DescentOptions& options) {
  const nlp::Evaluator f(nlp::to_function(curve), "the function");
  return iterate(f, start, options, [&](double x, double slope) -> std::optional<double> {
    if (std::abs(slope) <= options.rules.tolerance) return std::nullopt;
    return x - slope / f.hessian(nlp::to_point({&x, 1}))(0, 0);
  });
}

}  // namespace netopt
