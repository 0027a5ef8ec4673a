// Descent methods. They find stationary points, which are minima if the function is convex. See docs/nonlinear.md.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <netopt/core/control.hpp>
#include <netopt/core/observer.hpp>
#include <netopt/core/values.hpp>
#include <netopt/lp/program.hpp>
#include <netopt/nlp/function.hpp>

namespace netopt {

/// The first three are for problems without constraints, and the other two for polyhedra.
enum class DescentMethod : std::uint8_t {
  automatic,
  gradient,
  conjugate_gradient,
  newton,
  frank_wolfe,
  projected_gradient
};

template <>
struct Names<DescentMethod> {
  static constexpr std::array values{"auto",   "gradient",    "conjugate-gradient",
                                     "newton", "frank-wolfe", "projected-gradient"};
};

enum class LineSearch : std::uint8_t {
  automatic,  ///< Backtracking for Newton's method, and otherwise exact.
  exact,
  backtracking,  ///< Shrinks the step until the value falls enough.
  wolfe,         ///< Also demands that the slope has flattened.
  none,          ///< Takes the first step as it is.
};

template <>
struct Names<LineSearch> {
  static constexpr std::array values{"auto", "exact", "backtracking", "wolfe", "none"};
};

struct DescentRules {
  LineSearch line_search = LineSearch::automatic;
  double first_step = 1;
  double shrink = 0.5;
  /// Armijo's condition: the value must fall by this share of what the first slope promises.
  double sufficient_fall = 1e-4;
  /// The curvature condition of `wolfe`: the slope must come within this share of the first. Conjugate gradients need
  /// it below 1/2.
  double flattening = 0.4;
  /// Frank-Wolfe may also move away from an earlier vertex. Without that it zigzags towards an optimum on a face.
  bool away_steps = true;
  /// A point is stationary if its residual is below this, times 1 plus the greatest entry of its gradient.
  double tolerance = 1e-8;
};

/// A point, and the move that leaves it. The last has no direction.
struct DescentStep {
  std::vector<double> point{};
  double value = 0;
  /// The greatest entry of the gradient or its projection, or for Frank-Wolfe the gap.
  double residual = 0;
  std::vector<double> direction{};
  double length = 0;
  /// The longest step that stays in the region.
  double room = infinity;
};

struct DescentOptions {
  DescentMethod method = DescentMethod::automatic;
  DescentRules rules{};
  Limits limits{.iterations = 100'000};
  Observer<DescentStep> observer{};
};

enum class DescentEnd : std::uint8_t {
  stationary,
  diverged,    ///< The point or the value ran off towards infinity.
  stalled,     ///< Rounding errors prevent any more progress, or Newton's method goes round in a cycle.
  infeasible,  ///< The region is empty.
  limit,
};

template <>
struct Names<DescentEnd> {
  static constexpr std::array values{"stationary", "diverged", "stalled", "infeasible", "limit"};
};

struct DescentResult {
  DescentEnd end = DescentEnd::limit;
  std::vector<double> point{};
  double value = 0;
  double residual = 0;
  /// At a stationary point of a region: the rate at which the value rises with the bound of each row.
  Values<Row> dual{};
  std::int64_t iterations = 0;
};

DescentResult minimize(const SmoothFunction& function, std::span<const double> start,
                       const DescentOptions& options = {});

/// Over the rows and bounds of `region`, whose own objective is passed over. An empty `start` stands for any vertex.
/// Throws `InvalidInput` for a start outside the region.
DescentResult minimize(const SmoothFunction& function, const Program& region, std::span<const double> start,
                       const DescentOptions& options = {});

// These seek a zero of the slope. Of the options they take the tolerance, the limits and the observer.

/// The slopes at the two ends must differ in sign. It ends when the interval is shorter than the tolerance.
DescentResult stationary_by_bisection(const Curve& curve, double low, double high, const DescentOptions& options = {});
DescentResult stationary_by_newton(const Curve& curve, double start, const DescentOptions& options = {});

}  // namespace netopt
