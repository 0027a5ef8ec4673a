// The checker of travelling salesman problems.
#pragma once

#include <netopt/check/verdict.hpp>
#include <netopt/routing/tour_problem.hpp>

namespace netopt {

/// Whether the order is a tour with the fixed edges and the length claimed. Of the bound it can only tell that it is
/// no greater than the length, and equal to it if the status is `optimal`.
Verdict check(const TourProblem& problem, const TourSolution& solution);

}  // namespace netopt
