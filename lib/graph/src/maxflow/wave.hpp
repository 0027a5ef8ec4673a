// The wave form of the push-relabel method, after Tarjan (1984) and Goldberg and Tarjan (1988), with global
// relabelling. That takes O(n^3) time for n nodes. The order within a wave is our own, and so is ending a global
// relabelling early, after which we only know that each round brings some flow to a deficit.
#pragma once

#include "maxflow/capacity_graph.hpp"
#include "support/context.hpp"

namespace netopt {

/// A wave discharges the highest node first, but none twice. So excess gathers on its way down and crosses the whole
/// graph in one sweep, and what is pushed back waits for the next. Returns false if a limit stopped it, or if it has
/// not finished after so many `rounds`, each of which starts with a global relabelling.
template <class Int>
bool push_in_waves(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context, Id rounds = no_id);

}  // namespace netopt
