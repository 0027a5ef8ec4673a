// Minimum-cost flow with any smooth convex cost on each arc. docs/convex-flow.md describes the method.
#pragma once

#include <netopt/check/convex_flow.hpp>
#include <netopt/check/flow.hpp>
#include <netopt/nlp/convex_flow_problem.hpp>
#include <netopt/solve/flow_solver.hpp>

namespace netopt {

/// The delay of all who use a road, if each takes `free_time * (1 + factor * (flow / practical_capacity)^power)`.
/// The defaults are those of the Bureau of Public Roads.
Curve congestion_curve(double free_time, double practical_capacity, double factor = 0.15, double power = 4);

struct ConvexFlowOptions {
  /// For the relative duality gap.
  double tolerance = 1e-8;
  /// An iteration is one quadratic flow problem.
  Limits limits{.iterations = 1000};
  ProgressCallback progress{};
  /// For those quadratic problems, apart from their limits, progress and tolerances.
  FlowOptions subproblems{};
};

/// Solves the problem and checks the answer. Throws `InvalidInput` if a curve throws, is not finite, or shows that it
/// is not convex.
FlowResult solve(const ConvexFlowProblem& problem, const ConvexFlowOptions& options = {});
/// The same from a guess, such as the optimum of a similar problem.
FlowResult solve(const ConvexFlowProblem& problem, const WarmStart& start, const ConvexFlowOptions& options);

}  // namespace netopt
