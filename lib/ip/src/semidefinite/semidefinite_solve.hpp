// The infeasible primal-dual interior-point methods for semidefinite programs. predictor_corrector.cpp has the default
// iteration, and path_step.cpp the textbook one.
//
// Our own: a run that stalls in doubles goes on in double-double from its last sound point, and each claim of
// optimality, infeasibility or unboundedness counts only once the caller's check accepts it.
#pragma once

#include <netopt/core/observer.hpp>
#include <netopt/ip/options.hpp>
#include <netopt/ip/semidefinite.hpp>

#include "support/context.hpp"

namespace netopt::sdp {

struct Request {
  SemidefiniteMethod method = SemidefiniteMethod::interior_point;
  double tolerance = 1e-8;
  /// The method goes on until this takes one of its claims. It may throw `Stopped`.
  std::function<bool(const SemidefiniteSolution&, Context&)> accepts{};
  Observer<IterationRecord> trace{};
};

/// Returns an accepted claim, or else what is accepted of the best point, as `limit` or `failed`. Throws `InvalidInput`
/// if too large.
SemidefiniteSolution solve(const SemidefiniteProgram& program, const Request& request, Context& context);

}  // namespace netopt::sdp
