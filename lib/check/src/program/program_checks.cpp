// Which tests a claim about a program must pass, and how strictly.
#include "program/program_checks.hpp"

#include <algorithm>
#include <cmath>

#include "program/convexity_check.hpp"
#include "program/program_checker.hpp"

namespace netopt {
namespace {

/// A tolerance that the caller gives also says how few digits the solution has, as in another solver's file.
ProgramTolerances tolerances_for(const CheckOptions& options) {
  ProgramTolerances tolerances;
  if (!options.tolerance) return tolerances;
  tolerances.primal = tolerances.dual = tolerances.gap = *options.tolerance;
  if (*options.tolerance > default_tolerance) tolerances.roundoff = tolerances.ray_roundoff = *options.tolerance;
  return tolerances;
}

/// The bound of an integer program rests on the search, so only its solution can be tested.
Flaw flaw_with_integers(const ProgramChecker& checker, const ProgramSolution& solution, Sense sense) {
  if (!solution.objective) return nothing_to_check;
  const double beyond =
      (solution.bound.value_or(*solution.objective) - *solution.objective) * (sense == Sense::minimize ? 1 : -1);
  if (beyond > default_tolerance * (1 + std::abs(*solution.objective)))
    return "the solution is better than its own bound";
  return checker.flaw_in_point(solution);
}

}  // namespace

std::optional<double> dual_bound(const Program& program, const ProgramSolution& solution) {
  return ProgramChecker(program, {}).dual_bound(solution);
}

bool has_full_precision(const Program& program, const ProgramSolution& solution) {
  constexpr ProgramTolerances tight{
      .primal = 1e-11, .dual = 1e-13, .gap = 1e-10, .ray_roundoff = 1e-15, .forgives_roundoff = false};
  return !flaw_in_claim(ProgramChecker(program, tight), solution, solution.farkas);
}

Verdict check_as_convex(const Program& program, const ProgramSolution& solution, const CheckOptions& options) {
  validate(options);
  if (solution.status == Status::failed) return verdict_on(nothing_to_check, false);
  const ProgramChecker checker(program, tolerances_for(options));
  const bool rests_on_search =
      program.has_integers() && (solution.status == Status::optimal || solution.status == Status::limit);
  if (rests_on_search)
    return short_of_proof(verdict_on(flaw_with_integers(checker, solution, program.sense()), false), true);
  return for_status(verdict_on(flaw_in_claim(checker, solution, solution.farkas), false), solution);
}

Verdict check(const Program& program, const ProgramSolution& solution, const CheckOptions& options) {
  Verdict verdict = check_as_convex(program, solution, options);
  const bool rests_on_duals = !program.has_integers() && (solution.status == Status::optimal ||
                                                          (solution.status == Status::limit && solution.bound));
  if (verdict.proved && rests_on_duals && !has_convex_objective(program))
    return verdict_on("the objective is not convex, so duals prove nothing", false);
  return verdict;
}

}  // namespace netopt
