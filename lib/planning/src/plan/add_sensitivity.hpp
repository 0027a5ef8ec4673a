#pragma once

#include "model/expansion.hpp"

namespace netopt {

/// `problem` is that of the expansion, and the plan is made from its `optimum`.
void add_sensitivity(const NetworkModel& model, const Expansion& expansion, const AnyFlowProblem& problem,
                     const FlowSolution& optimum, const Limits& limits, PlanSolution& plan);

}  // namespace netopt
