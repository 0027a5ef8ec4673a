// What the checkers of programs share, and what the solves need of them.
#pragma once

#include <optional>

#include <netopt/check/program.hpp>
#include <netopt/check/semidefinite.hpp>

#include "flow/flow_checks.hpp"
#include "support/context.hpp"

namespace netopt {

/// The bound on the objective that the solution's duals prove, if it is finite.
std::optional<double> dual_bound(const Program& program, const ProgramSolution& solution);

/// Whether the evidence for a convex program is about as accurate as doubles allow. Evidence that only passes the check
/// may be far from the true optimum, if the program is ill conditioned.
bool has_full_precision(const Program& program, const ProgramSolution& solution);

/// Leaves out the test of convexity, which may take as long as an iteration.
Verdict check_as_convex(const Program& program, const ProgramSolution& solution, const CheckOptions& options = {});

/// May throw `Stopped`.
Verdict check(const SemidefiniteProgram& program, const SemidefiniteSolution& solution, const CheckOptions& options,
              Context& context);

/// Which evidence each status of a convex program needs.
Flaw flaw_in_claim(const auto& checker, const auto& solution, const auto& farkas) {
  Flaw flaw;
  switch (solution.status) {
    case Status::optimal:
      flaw = solution.objective ? checker.flaw_in_point(solution) : "the solution has no objective";
      return flaw ? flaw : checker.flaw_in_duals(solution);
    case Status::infeasible: return checker.flaw_in_farkas(farkas);
    case Status::unbounded:
      flaw = checker.flaw_in_point(solution);
      return flaw ? flaw : checker.flaw_in_ray(solution.ray);
    case Status::limit:
    case Status::failed: break;
  }
  if (solution.objective) flaw = checker.flaw_in_point(solution);
  if (solution.bound && !flaw) flaw = checker.flaw_in_duals(solution);
  return solution.objective || solution.bound ? flaw : nothing_to_check;
}

}  // namespace netopt
