// Crossover from an interior point to a basis, by the dual and primal pushes of Megiddo (1991) in the form of Bixby and
// Saltzman (1994). Each variable is pushed at most once, with at most one pivot. The primal simplex then removes what
// the tolerances have left.
//
// Our own: it starts from the slack basis, and uses the ratio tests of the simplex methods for its pushes.
#pragma once

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt::lp {

/// From a nearly optimal x and y of a linear problem to an optimal basis.
Solution cross_over(const Problem& problem, const Solution& interior, Context& context);

}  // namespace netopt::lp
