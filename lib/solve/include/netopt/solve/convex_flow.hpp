// Minimum-cost flow with any smooth convex cost on each arc. docs/convex-flow.md describes the method.
#pragma once

#include <vector>

#include <netopt/nlp/function.hpp>
#include <netopt/check/flow.hpp>

namespace netopt {

struct ConvexFlowProblem {
  FlowProblem<double> network{};
  /// Added to the network's own cost of each arc. An arc past the end, or whose curve has no value, has none.
  /// A curve needs its value and its slope, which must be finite from the arc's lower bound to its capacity.
  std::vector<Curve> curves{};
};

/// The delay of all who use a road, if each takes `free_time * (1 + factor * (flow / practical_capacity)^power)`.
/// The defaults are those of the Bureau of Public Roads.
Curve congestion_curve(double free_time, double practical_capacity, double factor = 0.15, double power = 4);

struct ConvexFlowOptions {
  /// For the relative duality gap.
  double tolerance = 1e-8;
  /// An iteration is one quadratic flow problem.
  Limits limits{.iterations = 1000};
  ProgressCallback progress{};
};

/// Solves the problem and checks the answer. Throws `InvalidInput` if a curve throws, is not finite, or shows that it
/// is not convex.
FlowResult solve(const ConvexFlowProblem& problem, const ConvexFlowOptions& options = {});

/// Whether the flow is feasible, and the potentials prove that none costs less, by default within 1e-8. The proof
/// takes the curves to be convex.
Verdict check(const ConvexFlowProblem& problem, const FlowSolution& solution, const CheckOptions& options = {});

}  // namespace netopt
