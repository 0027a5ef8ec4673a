#pragma once

#include <netopt/planning/solve.hpp>

namespace netopt {

/// `solve` and `check` for a model with nothing to open.
Plan solve_flows(const NetworkModel& model, const PlanOptions& options);
Verdict check_flows(const NetworkModel& model, const PlanSolution& plan, const CheckOptions& options);

/// Branch and cut chooses what to open, and a flow solve for that choice gives the plan.
Plan solve_design(const NetworkModel& model, const PlanOptions& options);
Verdict check_design(const NetworkModel& model, const PlanSolution& plan, const CheckOptions& options);

}  // namespace netopt
