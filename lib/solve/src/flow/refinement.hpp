// Iterative refinement, as Gleixner, Steffy and Wolter (2016) use it for linear programs: what an answer has left
// undone is a problem of its own, in smaller numbers. It serves where the numbers that bind span too many digits for
// one solve.
#pragma once

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>

#include "flow/scaled_problem.hpp"
#include "support/context.hpp"

namespace netopt {

/// Ships the amounts that were rounded away in `scaled`, whose linear problem `rough` solves with a flow.
FlowSolution refine_amounts(const ScaledProblem& scaled, const FlowSolution& rough, Context& context);

/// Lets the costs that were rounded away in `scaled` choose among the flows that tie with `rough`, an optimum of its
/// linear problem. The potentials stay as they are, since they have no digits for those costs.
FlowSolution refine_costs(const ScaledProblem& scaled, FlowSolution rough, Context& context);

/// The problem with lower bounds a little below the great flows of `flow`. The normal form shifts those out exactly.
template <class Number>
FlowProblem<Number> above_leading_digits(FlowProblem<Number> problem, const Values<Arc>& flow);

}  // namespace netopt
