#pragma once

#include <netopt/graph/flow_result.hpp>

#include "flow/normal_network.hpp"
#include "support/context.hpp"

namespace netopt {

/// Solves by the network simplex or by cost scaling. If `method` is `automatic`, it becomes the one that was chosen.
/// The supplies must sum to 0.
template <class Int>
NormalSolution<Int> solve_linear_flow(const NormalNetwork<Int>& network, FlowMethod& method, Context& context);

}  // namespace netopt
