// A plan in words.
#pragma once

#include <string>
#include <vector>

#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

namespace netopt {

/// A site's name, or a lane's two, made printable.
std::string label(const NetworkModel& model, Node site);
std::string label(const NetworkModel& model, Arc lane);

/// Sentences that say why the model has no optimum, or why sites go short, and what would help. Otherwise none.
std::vector<std::string> explain(const NetworkModel& model, const PlanSolution& plan);

}  // namespace netopt
