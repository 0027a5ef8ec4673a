#include <netopt/core/error.hpp>
#include <netopt/solve/semidefinite.hpp>

#include "program/program_checks.hpp"
#include "semidefinite/semidefinite_solve.hpp"

namespace netopt {

SemidefiniteResult solve(const SemidefiniteProgram& program, const SemidefiniteOptions& options) {
  if (const bool is_valid = options.tolerance > 0 && options.tolerance < 1; !is_valid)
    throw InvalidInput("the tolerance must be between 0 and 1");
  Context context(options.limits, options.progress);
  const auto is_proved = [&](const SemidefiniteSolution& claim, Context& within) {
    return check(program, claim, {options.tolerance}, within).proved;
  };
  const auto method =
      options.method == SemidefiniteMethod::automatic ? SemidefiniteMethod::interior_point : options.method;
  SemidefiniteResult result{sdp::solve(program, {method, options.tolerance, is_proved, options.trace}, context)};

  if (result.status == Status::limit || result.status == Status::failed) {
    result.message =
        result.status == Status::limit ? context.stop_reason() : "the method stalled short of the tolerance";
    result.verified = result.objective || result.bound;
    if (result.objective) result.guarantee = Guarantee::solution;
  } else {
    result.verified = true;  // The method returns no other claim.
    result.guarantee = Guarantee::tolerance;
  }
  result.method = method;
  result.iterations = context.iterations();
  result.seconds = context.seconds();
  return result;
}

}  // namespace netopt
