// The textbook methods on networks, which show their steps. For programs, see `ProgramOptions::classic`.
// Each checks its answer, and throws `InvalidInput` past 1,000 nodes or 10,000 arcs.
#pragma once

#include <netopt/classic/network_steps.hpp>
#include <netopt/graph/flow_result.hpp>
#include <netopt/graph/max_flow_problem.hpp>
#include <netopt/graph/path_problem.hpp>

namespace netopt::classic {

/// Starts on the auxiliary network, unless it is given a basis whose flow is feasible.
template <ProblemNumber Number>
FlowResult network_simplex(const FlowProblem<Number>& problem, const NetworkOptions& options = {});

/// The method is `network_simplex`, `dijkstra` or `bellman_ford`.
template <ProblemNumber Number>
PathResult shortest_paths(const PathProblem<Number>& problem, PathMethod method, const NetworkOptions& options = {});

template <ProblemNumber Number>
MaxFlowResult edmonds_karp(const MaxFlowProblem<Number>& problem, const NetworkOptions& options = {});

}  // namespace netopt::classic
