// The cost-scaling push-relabel method of Goldberg and Tarjan (1990), in O(n^2 m log(nC)) time for n nodes, m arcs and
// costs up to C. The crossover to the network simplex, which takes the place of price refinement, is our own.
#pragma once

#include "flow/normal_network.hpp"
#include "support/context.hpp"

namespace netopt {

/// The supplies must sum to 0.
///
/// Every phase costs about the same, even one that hardly changes the flow. So once the error is small beside the
/// costs, a few simplex pivots finish the work and make the potentials exact. If those pivots turn out to be many,
/// scaling goes on.
///
/// Gives up with the status `failed` when it has scanned `work_limit` edges.
template <class Int>
NormalSolution<Int> cost_scaling(const NormalNetwork<Int>& network, Context& context,
                                 std::int64_t work_limit = largest<std::int64_t>);

}  // namespace netopt
