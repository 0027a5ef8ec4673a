#pragma once

#include <optional>

#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

#include "plan/shared_limits.hpp"

namespace netopt {

/// Why the model has no plan under this balance. Empty only if a limit stops the search.
std::optional<Obstacle> why_infeasible(const NetworkModel& model, Balance balance, SharedLimits& limits);

/// Why demand of `shortfall` in all cannot be met.
std::optional<Obstacle> why_short(const NetworkModel& model, const Decimal& shortfall, SharedLimits& limits);

}  // namespace netopt
