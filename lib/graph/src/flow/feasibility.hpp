// Whether a problem has a solution at all, whatever it costs: a maximum flow from the supplies to the demands, by the
// pseudoflow method, whose trees carry excess across a long network without a relabelling for each step. Where the flow
// falls short, its minimum cut violates the condition of Gale (1957).
#pragma once

#include "flow/normal_network.hpp"
#include "support/context.hpp"

namespace netopt {

/// Delivers as much of the supply as can be delivered, starting from `flow` if that is not empty.
/// The status is `optimal` if the flow is feasible, `infeasible` with a cut, or `limit`.
template <class Int>
NormalSolution<Int> find_feasible_flow(const NormalNetwork<Int>& network, Context& context, Buffer<Int> flow = {});

/// What each node has left of its supply and its inflow.
template <class Int>
Buffer<SumOf<Int>> excess_of(const NormalNetwork<Int>& network, const Buffer<Int>& flow) {
  Buffer<SumOf<Int>> excess(network.supply.begin(), network.supply.end());
  for (Id arc = 0; arc < count_of(flow); ++arc) {
    if (flow[arc] == 0) continue;
    excess[network.tail[arc]] -= flow[arc];
    excess[network.head[arc]] += flow[arc];
  }
  return excess;
}

}  // namespace netopt
