// The checker of minimum-cost flows. It tests complementary slackness, a cut that violates Hoffman's condition, or a
// negative cycle, in time linear in the size of the network.
#pragma once

#include <netopt/check/verdict.hpp>
#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>

namespace netopt {

/// Whether the evidence proves the status. At a `limit`, that means a feasible flow and a valid bound, as far as given.
template <ProblemNumber Number>
Verdict check(const FlowProblem<Number>& problem, const FlowSolution& solution, const CheckOptions& options = {});

}  // namespace netopt
