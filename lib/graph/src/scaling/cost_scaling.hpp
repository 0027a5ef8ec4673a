#pragma once

#include "flow/normal_network.hpp"
#include "support/context.hpp"

namespace netopt {

/// Goldberg and Tarjan's cost scaling. The supplies must sum to 0.
///
/// Every phase costs about the same, even one that hardly changes the flow. So once the error is small beside the
/// costs, a few simplex pivots finish the work and make the potentials exact. If those pivots turn out to be many,
/// scaling goes on.
template <class Int>
NormalSolution<Int> cost_scaling(const NormalNetwork<Int>& network, Context& context);

}  // namespace netopt
