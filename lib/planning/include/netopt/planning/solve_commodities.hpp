#pragma once

#include <netopt/core/control.hpp>
#include <netopt/planning/commodities.hpp>
#include <netopt/check/flow.hpp>

namespace netopt {

struct CommodityOptions {
  /// For each commodity. `ship_most` counts a unit of each alike.
  Balance balance = Balance::exact;
  Limits limits{};
  ProgressCallback progress{};
};

/// As a linear program, or an integer one if there is something to open, and so in floating point.
/// Throws `InvalidInput` for quadratic or negative costs, and for negative lower bounds.
CommodityPlan solve(const CommodityModel& model, const CommodityOptions& options = {});

/// Whether the commodities' flows keep all rules of the model, and cost what the objective says.
Verdict check(const CommodityModel& model, const CommodityPlan& plan, const CheckOptions& options = {});

}  // namespace netopt
