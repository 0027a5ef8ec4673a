// The checkers of the network problems other than minimum-cost flow. Each tells whether the evidence proves the status.
#pragma once

#include <netopt/check/verdict.hpp>
#include <netopt/graph/max_flow_problem.hpp>
#include <netopt/graph/path_problem.hpp>
#include <netopt/graph/selection_problems.hpp>

namespace netopt {

template <ProblemNumber Number>
Verdict check(const PathProblem<Number>& problem, const PathSolution& solution, const CheckOptions& options = {});
template <ProblemNumber Number>
Verdict check(const SinglePathProblem<Number>& problem, const SinglePathSolution& solution,
              const CheckOptions& options = {});
template <ProblemNumber Number>
Verdict check(const MaxFlowProblem<Number>& problem, const MaxFlowSolution& solution, const CheckOptions& options = {});
template <ProblemNumber Number>
Verdict check(const AssignmentProblem<Number>& problem, const Selection& solution, const CheckOptions& options = {});
template <ProblemNumber Number>
Verdict check(const BipartiteMatchingProblem<Number>& problem, const Selection& solution,
              const CheckOptions& options = {});
template <ProblemNumber Number>
Verdict check(const SpanningTreeProblem<Number>& problem, const Selection& solution, const CheckOptions& options = {});
template <ProblemNumber Number>
Verdict check(const ArborescenceProblem<Number>& problem, const Selection& solution, const CheckOptions& options = {});
template <ProblemNumber Number>
Verdict check(const MatchingProblem<Number>& problem, const Selection& solution, const CheckOptions& options = {});
/// A global cut has no short proof, so this sends the cut's value to each node in turn from those before it.
template <ProblemNumber Number>
Verdict check(const GlobalCutProblem<Number>& problem, const Selection& solution, const CheckOptions& options = {});

}  // namespace netopt
