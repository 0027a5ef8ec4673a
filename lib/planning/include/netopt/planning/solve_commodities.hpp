// Solving multicommodity flow problems.
#pragma once

#include <netopt/check/flow.hpp>
#include <netopt/check/plan.hpp>
#include <netopt/core/control.hpp>
#include <netopt/planning/commodities.hpp>

namespace netopt {

struct CommodityOptions {
  /// For each commodity. `ship_most` counts a unit of each alike.
  Balance balance = Balance::exact;
  Limits limits{};
  ProgressCallback progress{};
};

/// As a linear program, or an integer one if there is something to open, and so in floating point.
/// Throws `InvalidInput` for quadratic or negative costs, for congestion, and for negative lower bounds.
CommodityPlan solve(const CommodityModel& model, const CommodityOptions& options = {});

}  // namespace netopt
