// The greatest flow at least cost, from some sites to others.
//
// It is posed as a plan that ships the most, with more on offer at each source, and more wanted at each target, than
// can get through. So the plan's own proof shows both that no flow is greater and that none as great is cheaper.
#pragma once

#include <optional>
#include <span>

#include "network/posed_network.hpp"

namespace netopt::job {

/// A model with no costs and no lower bounds, which allows every flow that the given one does.
NetworkModel capacities_only(const NetworkModel& model);

/// Of a posed maximum flow, as checked. Empty if there is no maximum.
std::optional<Decimal> maximum_flow_value(const PosedNetwork& posed);

/// No flow may carry more than `bound`.
PosedPlan greatest_flow_plan(NetworkModel model, std::span<const Node> sources, std::span<const Node> targets,
                             const Decimal& bound);

/// The plan that is infeasible, if no flow from the sources to the targets meets the lower bounds, however great.
std::optional<PosedPlan> unmet_lower_bounds(NetworkModel model, std::span<const Node> sources,
                                            std::span<const Node> targets);

/// Gives the sources and targets of the solved model the amounts that they ship, so that nothing is told as left over
/// or short. Returns the total, if there is a flow.
std::optional<Decimal> settle_greatest_flow(NetworkModel& model, Plan& plan);

}  // namespace netopt::job
