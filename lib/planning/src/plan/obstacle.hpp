#pragma once

#include <optional>

#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

#include "plan/shared_limits.hpp"

namespace netopt {

/// Why the model has no plan under this balance. Empty only if a limit stops the search.
std::optional<Obstacle> why_infeasible(const NetworkModel& model, Balance balance, SharedLimits& limits);

/// Why some demand goes unmet in a plan that ships the most.
std::optional<Obstacle> why_short(const NetworkModel& model, const PlanSolution& plan, SharedLimits& limits);

}  // namespace netopt
