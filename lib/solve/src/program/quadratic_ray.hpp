// Certificates that a convex quadratic program has no optimum, from two linear programs. It is unbounded exactly if it
// is feasible and has a recession direction d with H d = 0 and c'd < 0.
#pragma once

#include <optional>

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt {

/// The proof that a linear or convex quadratic problem is infeasible or unbounded, by the simplex method. Empty if it
/// is neither.
std::optional<lp::Solution> prove_no_optimum(const lp::Problem& problem, Context& context);

}  // namespace netopt
