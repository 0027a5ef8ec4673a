// Solving knapsack problems.
#pragma once

#include <netopt/core/control.hpp>
#include <netopt/ilp/knapsack.hpp>
#include <netopt/check/flow.hpp>

namespace netopt {

struct KnapsackOptions {
  KnapsackMethod method = KnapsackMethod::automatic;
  Limits limits{};
  ProgressCallback progress{};
};

/// Solves the problem exactly and checks the packing. Throws `InvalidInput` unless the profits, and the weights with
/// the capacity, are whole numbers of 64 bits in units of their last decimal place.
KnapsackResult solve(const KnapsackProblem& problem, const KnapsackOptions& options = {});

/// Whether the packing fits and has the profit claimed, or the problem is infeasible or unbounded as claimed. Of the
/// bound it can only tell that it is no less than the profit.
Verdict check(const KnapsackProblem& problem, const KnapsackSolution& solution);

}  // namespace netopt
