// What-if: a flow problem that is edited and solved again.
#pragma once

#include <netopt/solve/flow.hpp>

namespace netopt {

/// A guess at the optimum, such as that of a similar problem. It has one number for each arc and each node, and need
/// not be feasible. It changes how long a solve takes, and perhaps which of several optima is found, but never the
/// cost.
struct WarmStart {
  Values<Arc> flow{};
  Values<Node> potential{};
};

/// Solves the problem from a guess, and checks the answer.
template <ProblemNumber Number>
FlowResult solve(const FlowProblem<Number>& problem, const WarmStart& start, const FlowOptions& options);

}  // namespace netopt
