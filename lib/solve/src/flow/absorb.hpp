#pragma once

#include "flow/scaled_problem.hpp"
#include "support/context.hpp"

namespace netopt {

/// Supplies of 1/3, 1/3 and 1/3 no longer meet a demand of 1 once they are rounded, nor need they still fit through
/// a cut that they filled exactly. Where rounding explains all that cannot be delivered, takes that out of the
/// supplies.
void absorb_rounding(ScaledProblem& problem, Context& context);

}  // namespace netopt
