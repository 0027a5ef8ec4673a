// The scales of the tolerances for flows. They define what "optimal" means in floating point (docs/proofs.md), so the
// methods and the checker share them.
#pragma once

#include <algorithm>
#include <cmath>

namespace netopt {

/// What a relative error is relative to. The scales follow the smallest numbers of the data, so a problem in millionths
/// is held to the same standard as one in units, and no huge number makes a test easier.
struct ToleranceScales {
  double amount = 1;
  double price = 1;
  double objective = 1;
};

/// The sizes of a problem's supplies and lower bounds, apart from 0. Both are 1 if there is none.
struct AmountRange {
  double least = HUGE_VAL;
  double greatest = 0;
};

AmountRange amount_range_of(const auto& problem) {
  AmountRange range;
  const auto include = [&](auto amount) {
    const double size = std::abs(static_cast<double>(amount));
    if (size > 0) range = {.least = std::min(range.least, size), .greatest = std::max(range.greatest, size)};
  };
  for (const auto node : problem.nodes()) include(problem.supply(node));
  for (const auto arc : problem.arcs()) include(problem.lower(arc));
  return range.greatest > 0 ? range : AmountRange{.least = 1, .greatest = 1};
}

ToleranceScales tolerance_scales_of(const auto& problem) {
  constexpr double greatest_amount_scale = 1e4;  // So no imbalance near a whole unit can ever pass.
  const auto [least, greatest] = amount_range_of(problem);
  const double amount = std::clamp(least, std::min(1.0, greatest), greatest_amount_scale);
  double objective = 1;
  for (const auto arc : problem.arcs()) {
    const double worth = amount * (std::abs(static_cast<double>(problem.cost(arc))) + problem.quadratic(arc) * amount);
    if (worth > 0) objective = std::min(objective, worth);
  }
  return {.amount = amount, .price = std::min(1.0, objective / amount), .objective = objective};
}

}  // namespace netopt
