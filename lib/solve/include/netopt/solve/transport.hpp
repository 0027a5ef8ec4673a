// Solving transports and assignments on a matrix of costs, which is read where it lies.
#pragma once

#include <netopt/check/transport.hpp>
#include <netopt/graph/transport_problem.hpp>
#include <netopt/solve/network.hpp>

namespace netopt {

/// Solves the problem and checks the answer. Throws `InvalidInput` for amounts that are negative, not finite or of the
/// wrong number, and for a cost of minus infinity in a total that is minimized.
template <ProblemNumber Number>
TransportResult solve(const TransportProblem<Number>& problem, const SolveOptions<TransportMethod>& options = {});
template <ProblemNumber Number>
TransportResult solve(const MatrixAssignmentProblem<Number>& problem,
                      const SolveOptions<TransportMethod>& options = {});

}  // namespace netopt
