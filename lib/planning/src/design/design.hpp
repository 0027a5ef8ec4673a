#pragma once

#include <netopt/planning/solve.hpp>

namespace netopt {

/// `solve` for a model with nothing to open.
Plan solve_flows(const NetworkModel& model, const PlanOptions& options);
/// The same for a search, which needs no explanations, and no check beyond that of the flow.
Plan solve_flows_only(const NetworkModel& model, const PlanOptions& options);

/// Fixed-charge network design, which is NP-hard. A search chooses what to open, and a flow solve for that choice gives
/// exact flows.
Plan solve_design(const NetworkModel& model, const PlanOptions& options);

/// Checks a plan whose flow has passed its check on the model itself too. One that does not pass becomes `failed`.
void certify(const NetworkModel& model, const FlowOptions& options, Plan& plan);

bool goes_short(const PlanSolution& plan);
bool rounds_amounts(const Rounding& rounding);

}  // namespace netopt
