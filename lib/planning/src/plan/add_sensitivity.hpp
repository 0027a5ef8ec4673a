#pragma once

#include "model/expansion.hpp"

namespace netopt {

/// `problem` is that of the expansion, and the plan is optimal.
void add_sensitivity(const NetworkModel& model, const Expansion& expansion, const AnyFlowProblem& problem,
                     const Limits& limits, PlanSolution& plan);

}  // namespace netopt
