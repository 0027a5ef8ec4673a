// An optimum lies on the boundary, where the iteration cannot move. So each pair x, z with x z = 0 is moved to the
// nearby pair with x z = mu, for a mu that grows with how wrong the guess is. The map is the smoothing function of
// Chen, Harker, Kanzow and Smale, and the rule for mu is our own. It takes O(m) time for m columns.
#include "iteration/warm_start.hpp"

#include <algorithm>
#include <cmath>

namespace netopt {
namespace {

/// The positive x with x (x - value) = product: a smooth form of max(value, 0).
double smooth_positive_part(double value, double product) {
  const double root = std::sqrt(value * value + 4 * product);
  return value > 0 ? (value + root) / 2 : 2 * product / (root - value);
}

}  // namespace

std::optional<Point> warm_start_point(Point guess, double least_gap, Workspace& work) {
  const SeparableProgram& p = work.program;
  Point point = std::move(guess);
  point.s = point.z = point.w = Vector(p.columns());
  double total = 0;
  double squares = 0;
  double worth = 0;
  for (Id j = 0; j < p.columns(); ++j) {
    const double x = point.x[j] = std::clamp(point.x[j], 0.0, p.u[j]);
    point.s[j] = p.u[j] - x;
    total += x;
    squares += x * x;
    worth += x * (std::abs(p.c[j]) + p.q[j] * x);
  }
  if (!std::isnormal(worth) || !std::isnormal(squares)) return std::nullopt;
  // Weighted by flow, so that the many empty arcs do not count.
  const double flow = squares / total;
  const double price = worth / total;
  constexpr double prices_for_a_flow = 3;  // A reduced cost of this many typical prices moves a typical flow.
  const double proximal_weight = prices_for_a_flow * price / flow;
  if (flow > work.scales.total_flow) return std::nullopt;

  work.measure(point);
  double error = 0;
  for (Id j = 0; j < p.columns(); ++j) {
    const double change = std::clamp(-work.reduced[j] / (p.q[j] + proximal_weight), -point.x[j], point.s[j]);
    error -= change * work.reduced[j];
  }
  work.constraints.multiply(point.x, work.by_row);
  for (Id i = 0; i < p.rows(); ++i) error += price * std::abs(p.b[i] - work.by_row[i]);
  if (!std::islessequal(error, worth)) return std::nullopt;

  // The error sits on a few arcs, which need far more room than an equal share of it would give them.
  constexpr double concentration = 100;
  const double mu = std::max(concentration * error, least_gap * worth) / work.pairs;
  for (Id j = 0; j < p.columns(); ++j) {
    const double push = -work.reduced[j] / proximal_weight;
    double x = smooth_positive_part(point.x[j] + std::min(push, 0.0), mu / proximal_weight);
    double s = infinity;
    if (p.u[j] < infinity) {
      s = smooth_positive_part(point.s[j] - std::max(push, 0.0), mu / proximal_weight);
      // The nearer bound keeps its distance, and with it its price.
      (x < s ? x : s) = std::min({x, s, p.u[j] / 2});
      (x < s ? s : x) = p.u[j] - std::min(x, s);
    }
    point.x[j] = x;
    point.s[j] = s;
    point.z[j] = mu / x;
    point.w[j] = mu / s;
  }
  return point;
}

}  // namespace netopt
