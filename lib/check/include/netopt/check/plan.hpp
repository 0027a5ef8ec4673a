// The checkers of plans, which work on the model's own sites and lanes.
#pragma once

#include <netopt/check/verdict.hpp>
#include <netopt/planning/commodities.hpp>
#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

namespace netopt {

/// Whether the plan's `proof` proves its status and objective under its balance, and its flows are those of the proof.
/// For a design, that holds for the sites and lanes in use. Throws `InvalidInput` for a model that makes no sense.
Verdict check(const NetworkModel& model, const PlanSolution& plan, const CheckOptions& options = {});

/// Whether the commodities' flows keep all rules of the model, and cost what the objective says.
Verdict check(const CommodityModel& model, const CommodityPlan& plan, const CheckOptions& options = {});

}  // namespace netopt
