// Cost ranging and right-hand-side ranging of an optimal basis, by ratio tests on the rows and columns of its tableau.
// It takes one BTRAN for each basic column and one FTRAN for each nonbasic row.
#pragma once

#include <netopt/lp/analysis.hpp>

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt::lp {

/// Throws `InvalidInput` unless the basis is optimal.
ProgramSensitivity ranges_of(const Program& program, const ProgramBasis& basis, Context& context);

}  // namespace netopt::lp
