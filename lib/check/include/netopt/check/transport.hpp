// The checker of transports and assignments on a matrix. It tests complementary slackness, or a set that violates
// Hall's condition, in one pass over the matrix. A problem that makes no sense throws `InvalidInput`.
#pragma once

#include <netopt/check/verdict.hpp>
#include <netopt/graph/transport_problem.hpp>

namespace netopt {

template <ProblemNumber Number>
Verdict check(const TransportProblem<Number>& problem, const TransportSolution& solution,
              const CheckOptions& options = {});
template <ProblemNumber Number>
Verdict check(const MatrixAssignmentProblem<Number>& problem, const TransportSolution& solution,
              const CheckOptions& options = {});

}  // namespace netopt
