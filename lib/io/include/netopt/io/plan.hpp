// Plans in words and as files.
#pragma once

#include <string>
#include <vector>

#include <netopt/graph/network_model.hpp>
#include <netopt/graph/plan.hpp>

namespace netopt {

/// Sentences that say why the model has no optimum, or why sites go short, and what would help. Otherwise none.
std::vector<std::string> explain(const NetworkModel& model, const PlanSolution& plan);

}  // namespace netopt
