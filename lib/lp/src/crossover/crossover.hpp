#pragma once

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt::lp {

/// From a nearly optimal x and y of a linear problem to an optimal basis (Megiddo, 1991; Bixby and Saltzman, 1994).
Solution cross_over(const Problem& problem, const Solution& interior, Context& context);

}  // namespace netopt::lp
