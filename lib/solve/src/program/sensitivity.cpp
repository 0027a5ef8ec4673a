#include <netopt/solve/program.hpp>
#include <netopt/solve/program_analysis.hpp>

#include "analysis/linear.hpp"
#include "analysis/ranging.hpp"

namespace netopt {

ProgramSensitivity sensitivity(const Program& program, const ProgramSolution& solution, const Limits& limits) {
  lp::require_linear(program, "ranging");
  if (solution.status != Status::optimal) throw InvalidInput("ranging needs an optimal solution");
  if (const Verdict verdict = check(program, solution); !verdict.proved) {
    throw InvalidInput("ranging needs an optimal solution, but " + verdict.flaw);
  }
  Context context(limits);
  return lp::ranges_of(program, solution.basis, context);
}

}  // namespace netopt
