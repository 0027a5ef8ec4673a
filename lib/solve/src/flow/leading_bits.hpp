// Minimum-cost flows whose numbers need 128 bits, at nearly the speed of 64.
//
// This is one step of bit scaling (Edmonds and Karp 1972). The network is first solved on the leading bits of its costs
// and amounts. As in Tardos (1985), arcs with a large reduced cost then stay at their bounds. The others are usually
// little more than a spanning tree. On them the potentials are corrected, or if the flow too must change, the network
// simplex finishes at full width. All else takes a few passes over the arcs.
#pragma once

#include <netopt/graph/flow_result.hpp>

#include "flow/normal_network.hpp"
#include "support/context.hpp"

namespace netopt {

/// Like `solve_linear_flow`, and just as exact. It calls that instead where the leading bits would tell too little.
NormalSolution<Int128> solve_from_leading_bits(const NormalNetwork<Int128>& network, FlowMethod& method,
                                               Context& context);

}  // namespace netopt
