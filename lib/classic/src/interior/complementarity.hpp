#pragma once

#include <netopt/classic/interior_point.hpp>

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt::classic {

/// Follows the path of the optimality conditions of a linear or convex quadratic problem. It finds an optimum or fails.
lp::Solution solve_by_path_following(const lp::Problem& problem, const PathOptions& options,
                                     const Observer<PathStep>& observer, Context& context);

}  // namespace netopt::classic
