#pragma once

#include <cmath>

#include "flow/scaled_problem.hpp"
#include "support/context.hpp"

namespace netopt {

/// Supplies of 1/3, 1/3 and 1/3 no longer meet a demand of 1 once they are rounded, nor need they still fit through
/// a cut that they filled exactly. Where rounding explains all that cannot be delivered, takes that out of the
/// supplies: at each node no more than the error of its own numbers.
///
/// Arcs that cost `avoided_cost` or more count as closed. Returns false if rounding does not explain what is left.
bool absorb_rounding(ScaledProblem& problem, Context& context, double avoided_cost = HUGE_VAL);

/// The same for the total alone, without a look at the cuts, which would take about as long as a solve. Returns false,
/// and changes nothing, if there is no rounding or the errors of the supplies do not explain the imbalance.
bool absorb_total_imbalance(ScaledProblem& problem);

}  // namespace netopt
