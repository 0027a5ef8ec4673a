// The checker of knapsack problems.
#pragma once

#include <netopt/check/verdict.hpp>
#include <netopt/ilp/knapsack.hpp>

namespace netopt {

/// Whether the packing fits and has the profit claimed, or the problem is infeasible or unbounded as claimed. Of the
/// bound it can only tell that it is no less than the profit.
Verdict check(const KnapsackProblem& problem, const KnapsackSolution& solution);

}  // namespace netopt
