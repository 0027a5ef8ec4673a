#pragma once

#include <netopt/solve/flow_solver.hpp>

#include "model/expansion.hpp"

namespace netopt {

/// The cheapest flow in the expansion of a model with congestion curves. The `start` may be empty. Throws
/// `InvalidInput` for a method that needs linear costs.
FlowResult solve_congested(const NetworkModel& model, const Expansion& expansion, const WarmStart& start,
                           const FlowOptions& options);

}  // namespace netopt
