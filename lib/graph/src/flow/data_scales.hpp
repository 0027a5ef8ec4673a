#pragma once

#include <algorithm>
#include <cmath>

#include "support/tolerance_scales.hpp"

namespace netopt {

/// The sizes that a method in floating point expects, where its own flows, prices or objective are near 0.
struct DataScales {
  double amount = 1;
  double price = 1;
  double objective = 1;
};

DataScales data_scales_of(const auto& problem) {
  constexpr double least_share_of_greatest_cost = 1e-6;
  const auto size = [](auto value) { return std::abs(static_cast<double>(value)); };
  double cost = 0;
  for (const auto arc : problem.arcs())
    cost = std::max(cost, size(problem.cost(arc)) + problem.quadratic(arc) * size(problem.lower(arc)));
  const double amount = amount_range_of(problem).greatest;
  const double objective = tolerance_scales_of(problem).objective;
  return {.amount = amount,
          .price = std::max(std::min(1.0, least_share_of_greatest_cost * cost), objective / amount),
          .objective = objective};
}

}  // namespace netopt
