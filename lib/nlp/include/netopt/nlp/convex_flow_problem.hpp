// Minimum-cost flow with any smooth convex cost on each arc.
#pragma once

#include <vector>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/nlp/function.hpp>

namespace netopt {

struct ConvexFlowProblem {
  FlowProblem<double> network{};
  /// Added to the network's own cost of each arc. An arc past the end, or whose curve has no value, has none.
  /// A curve needs its value and its slope, which must be finite from the arc's lower bound to its capacity.
  std::vector<Curve> curves{};
};

}  // namespace netopt
