#pragma once

#include <netopt/lp/analysis.hpp>

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt::lp {

/// One solve with the basis for each basic column and each nonbasic row, and a ratio test over what is not 0 in it.
/// Throws `InvalidInput` unless the basis is optimal.
ProgramSensitivity ranges_of(const Program& program, const ProgramBasis& basis, Context& context);

}  // namespace netopt::lp
