// Whether a point is a local minimum, by the Karush-Kuhn-Tucker (KKT) conditions and those of second order.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <netopt/core/names.hpp>
#include <netopt/nlp/function.hpp>

namespace netopt {

/// Minimize f subject to g <= 0 for each inequality, and h = 0 for each equation.
struct SmoothProblem {
  SmoothFunction objective{};
  std::vector<SmoothFunction> inequalities{};
  std::vector<SmoothFunction> equations{};
};

enum class PointKind : std::uint8_t {
  infeasible,
  not_stationary,  ///< There are no multipliers. If it is regular, it is no minimum.
  not_minimum,     ///< Stationary and regular, but the Lagrangian curves down in a critical direction.
  undecided,       ///< Stationary, and second order does not tell.
  strict_minimum,
};

template <>
struct Names<PointKind> {
  static constexpr std::array values{"infeasible", "not stationary", "not a minimum", "undecided", "strict minimum"};
};

struct PointReport {
  PointKind kind = PointKind::infeasible;
  /// The gradients of the active constraints are independent (LICQ).
  bool regular = false;
  /// Those that bring the gradient of f + lambda'g + mu'h nearest to 0, with no lambda negative.
  std::vector<double> lambda{};
  std::vector<double> mu{};
  /// The greatest entry of that gradient.
  double residual = 0;
  /// If stationary: the least d'H d over the critical directions of length 1. Infinite if there are none, and NaN if
  /// more than 12 active inequalities have a multiplier of 0.
  double least_curvature = 0;
};

/// The KKT check. A constraint within `tolerance` of 0 is active. The gradient and the curvature are held against it
/// relative to their terms.
PointReport examine(const SmoothProblem& problem, std::span<const double> point, double tolerance = 1e-6);

}  // namespace netopt
