// What small changes to a solved flow problem would be worth. docs/sensitivity.md defines the figures.
#pragma once

#include <optional>
#include <vector>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>

namespace netopt {

/// An end that is empty lies at infinity.
struct CostRange {
  std::optional<Decimal> least{};
  std::optional<Decimal> most{};

  friend bool operator==(const CostRange&, const CostRange&) = default;
};

struct SensitivityOptions {
  /// Where the further unit of a price comes from. By default, all nodes with a positive supply.
  std::vector<Node> origins{};
  /// Reaching one ends the sharpening, and leaves safe figures. An iteration is about one arc looked at.
  Limits limits{};
};

struct Sensitivity {
  /// Shadow prices: for each node, the rate at which the cost rises with more demand there, met from the best of the
  /// origins. Empty where no more can arrive.
  std::vector<std::optional<Decimal>> price{};
  /// For each arc, the shadow price of its capacity: the rate at which the cost falls with more. 0 unless the arc is
  /// full.
  std::vector<Decimal> capacity_value{};
  /// Cost ranging: for each arc, the costs at which this flow stays optimal, if nothing else changes.
  std::vector<CostRange> cost_range{};
  /// False if the network was too large and too degenerate to settle every figure, or a limit was reached. Some ranges
  /// may then be too narrow, and some values of capacity too high.
  bool sharp = true;
};

/// Throws `InvalidInput` unless `solution` is an optimum of `problem`.
template <ProblemNumber Number>
Sensitivity sensitivity(const FlowProblem<Number>& problem, const FlowSolution& solution,
                        const SensitivityOptions& options = {});

}  // namespace netopt
