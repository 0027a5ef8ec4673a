// The checker: tests a solution's evidence against the problem as it was given. It shares no logic with any method.
#pragma once

#include <optional>
#include <string>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>

namespace netopt {

struct CheckOptions {
  /// The relative error allowed in balances, bounds and the duality gap. By default none is allowed for a linear
  /// problem with exact data, and 1e-8 for any other.
  std::optional<double> tolerance{};
};

struct Verdict {
  bool proved = false;
  /// In exact arithmetic, with no tolerance.
  bool exact = false;
  /// If not proved, the first thing found wrong. Nodes and arcs count from 1 here, as in files.
  std::string flaw{};
};

/// Whether the evidence proves the status. At a `limit`, that means a feasible flow and a valid bound, as far as given.
template <ProblemNumber Number>
Verdict check(const FlowProblem<Number>& problem, const FlowSolution& solution, const CheckOptions& options = {});

}  // namespace netopt
