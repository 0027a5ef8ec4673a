// The scales of the tolerances for flows. They define what "optimal" means in floating point (docs/proofs.md), so the
// methods and the checker share them.
#pragma once

#include <algorithm>
#include <cmath>

namespace netopt {

/// What a relative error is relative to, where the solution's own flows, prices or objective are near 0.
/// They follow the data, so that a problem in millionths is held to the same standard as one in units.
struct ToleranceScales {
  double amount = 1;
  double price = 1;
  double objective = 1;
};

ToleranceScales tolerance_scales_of(const auto& problem) {
  constexpr double least_share_of_greatest_cost = 1e-6;
  const auto size = [](auto value) { return std::abs(static_cast<double>(value)); };
  double amount = 0;
  double cost = 0;
  double quadratic = 0;
  for (const auto node : problem.nodes()) amount = std::max(amount, size(problem.supply(node)));
  for (const auto arc : problem.arcs()) {
    amount = std::max(amount, size(problem.lower(arc)));
    cost = std::max(cost, size(problem.cost(arc)) + problem.quadratic(arc) * size(problem.lower(arc)));
    quadratic = std::max(quadratic, problem.quadratic(arc));
  }
  if (amount == 0) amount = 1;
  const double worth = std::max(cost, quadratic * amount) * amount;
  const double objective = worth > 0 ? std::min(1.0, worth) : 1;
  return {.amount = amount,
          .price = std::max(least_share_of_greatest_cost * cost, objective / amount),
          .objective = objective};
}

}  // namespace netopt
