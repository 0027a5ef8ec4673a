// The checker of flows with convex costs. It compares their cost with the Lagrangian bound of the potentials.
#pragma once

#include <netopt/check/verdict.hpp>
#include <netopt/graph/flow_result.hpp>
#include <netopt/nlp/convex_flow_problem.hpp>

namespace netopt {

/// Whether the flow is feasible, and the potentials prove that none costs less, by default within 1e-8. The proof
/// takes the curves to be convex.
Verdict check(const ConvexFlowProblem& problem, const FlowSolution& solution, const CheckOptions& options = {});

}  // namespace netopt
