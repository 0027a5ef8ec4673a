// Questions about a linear program. Each throws `InvalidInput` for one with integers or a quadratic objective, except
// as it says.
#pragma once

#include <vector>

#include <netopt/core/control.hpp>
#include <netopt/graph/flow_problem.hpp>
#include <netopt/lp/analysis.hpp>
#include <netopt/lp/program_result.hpp>

namespace netopt {

/// Ranging of the costs and the right-hand sides.
/// Throws `InvalidInput` unless `solution` has an optimal basis of `program`. An iteration is one range.
ProgramSensitivity sensitivity(const Program& program, const ProgramSolution& solution, const Limits& limits = {});

/// An irreducible infeasible subsystem (IIS).
/// Takes any program. Throws `InvalidInput` unless `solution` proves it infeasible without regard to integers.
/// At a limit the conflict is still one, but may not be minimal.
Conflict find_conflict(const Program& program, const ProgramSolution& solution, const Limits& limits = {});

struct ParametricOptions {
  /// The interval of the parameter t.
  double from = -infinity;
  double to = infinity;
  Limits limits{};
};

/// The optimum when t times the coefficient of each term is added to the cost of its column.
ValueFunction parametric_costs(const Program& program, const std::vector<Term>& direction,
                               const ParametricOptions& options = {});

/// The optimum when t times the coefficient of each entry is added to both bounds of its row.
ValueFunction parametric_rhs(const Program& program, const std::vector<RowEntry>& direction,
                             const ParametricOptions& options = {});

/// Column i is the flow on arc i, and row v the balance of node v, whose dual is minus the node's potential. Quadratic
/// costs are kept. Throws `InvalidInput` for an integer that no double equals.
template <ProblemNumber Number>
Program to_program(const FlowProblem<Number>& problem);

}  // namespace netopt
