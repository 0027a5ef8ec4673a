// The complementary slackness conditions of an optimum: which way each flow can move, and at what reduced cost.
#pragma once

#include <vector>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>

namespace netopt {

struct ArcMargin {
  /// At least 0 if the flow can rise, and at most 0 if it can fall.
  Int128 reduced_cost = 0;
  bool can_rise = false;
  bool can_fall = false;

  [[nodiscard]] bool is_free() const { return can_rise && can_fall; }
};

struct Margins {
  std::vector<ArcMargin> arcs{};
  std::vector<Int128> potential{};
  /// Costs and potentials are in units of `10^exponent`.
  int exponent = 0;
  /// Digits below `10^trusted_place` are noise. For exact data, there are none.
  int trusted_place = 0;
  /// A cost of more units than this counts as so many. It stands for an arc that is not meant to be used.
  Int128 cost_limit = 0;
};

/// Quadratic costs are replaced by their tangents. Throws `InvalidInput` unless `solution` is an optimum of `problem`.
template <ProblemNumber Number>
Margins margins_at(const FlowProblem<Number>& problem, const FlowSolution& solution);

}  // namespace netopt
