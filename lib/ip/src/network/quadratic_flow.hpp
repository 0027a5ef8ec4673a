// Minimum-cost flow with separable convex quadratic costs: exact tests for infeasibility and unboundedness, facial
// reduction, the interior-point iteration with sifting, and purification or a crossover. docs/interior-point.md has the
// formulas.
#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

#include <netopt/ip/options.hpp>

#include "flow/data_scales.hpp"
#include "flow/normal_network.hpp"
#include "support/context.hpp"

namespace netopt {

/// A flow and potentials that are thought to be near the optimum, in the caller's units. Empty if none are known.
struct RealGuess {
  Buffer<double> flow{};
  Buffer<double> potential{};
  /// Relative. Even a perfect guess must come off the boundary for the interior-point iteration to start from it.
  double least_gap = 1e-9;
};

/// The costs of a normal network's arcs as doubles, for flows in the caller's units.
struct RealCosts {
  int amount_exponent = 0;  ///< One unit of the network's flow is this power of ten.
  int cost_exponent = 0;    ///< And one unit of its costs this.
  Buffer<double> linear{};
  Buffer<double> quadratic{};
  double constant = 0;
  DataScales scales{};
  RealGuess guess{};
};

struct RealSolution {
  Status status = Status::failed;
  std::string message{};
  /// Infinity stands for a full arc, so that the caller can put in the very number that it has as the capacity.
  Buffer<double> flow{};
  std::vector<double> potential{};
};

/// Whether the caller has asked for no variant of the method, so that another way may be tried if it breaks down.
bool leaves_the_choice_to_us(const InteriorPointOptions& options);

/// Takes what `find_feasible_flow` returns, and makes it `unbounded` if unlimited arcs without `quadratic` costs form a
/// negative cycle. The test is exact. `quadratic` may be empty if no cost is negative.
template <class Int>
NormalSolution<Int> test_for_unboundedness(NormalSolution<Int> feasible, const NormalNetwork<Int>& network,
                                           std::span<const double> quadratic, Context& context);

/// Infeasible and unbounded problems are recognized beforehand and exactly, and give a `NormalSolution`. So does a
/// `crossover` to the network simplex, which is for linear costs. The supplies must sum to 0.
template <class Int>
std::variant<NormalSolution<Int>, RealSolution> solve_by_interior_point(NormalNetwork<Int> network, RealCosts costs,
                                                                        bool crossover,
                                                                        const InteriorPointOptions& options,
                                                                        Context& context);

}  // namespace netopt
