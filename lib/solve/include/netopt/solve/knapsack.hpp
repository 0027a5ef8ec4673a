// Solving knapsack problems.
#pragma once

#include <netopt/check/flow.hpp>
#include <netopt/check/knapsack.hpp>
#include <netopt/core/control.hpp>
#include <netopt/ilp/knapsack.hpp>

namespace netopt {

struct KnapsackOptions {
  KnapsackMethod method = KnapsackMethod::automatic;
  Limits limits{};
  ProgressCallback progress{};
};

/// Solves the problem exactly and checks the packing. Throws `InvalidInput` unless the profits, and the weights with
/// the capacity, are whole numbers of 64 bits in units of their last decimal place.
KnapsackResult solve(const KnapsackProblem& problem, const KnapsackOptions& options = {});

}  // namespace netopt
