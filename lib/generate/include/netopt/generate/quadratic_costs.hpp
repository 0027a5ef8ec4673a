// Random quadratic costs, which turn a linear benchmark instance into a quadratic one.
#pragma once

#include <cstdint>

#include <netopt/core/names.hpp>
#include <netopt/graph/flow_problem.hpp>

namespace netopt {

/// The range from which an arc's quadratic cost is drawn uniformly.
enum class QuadraticRule : std::uint8_t {
  arc_cost,   ///< 0 to factor * |cost of the arc|.
  mean_cost,  ///< 0 to 2 * factor * sqrt(mean of |cost| over all arcs).
  /// 0 to factor * |cost of the arc| / its capacity, which counts as at least 1 and at most 1000. So the two parts of
  /// the cost are of a like size on a full arc.
  cost_per_capacity,
};

template <>
struct Names<QuadraticRule> {
  static constexpr std::array values{"arc-cost", "mean-cost", "cost-per-capacity"};
};

struct QuadraticDraw {
  double factor = 1;
  QuadraticRule rule = QuadraticRule::arc_cost;
  std::int64_t seed = 1;
  /// The chance that an arc gets a quadratic cost at all.
  double share = 1;
};

/// Replaces the quadratic cost of every arc. Each has six significant digits, and is the same on every platform.
template <ProblemNumber Number>
void draw_quadratic_costs(FlowProblem<Number>& problem, const QuadraticDraw& draw);

}  // namespace netopt
