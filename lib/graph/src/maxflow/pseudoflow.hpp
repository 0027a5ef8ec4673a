// The pseudoflow method of Hochbaum (2008), in the highest-label form of Chandran and Hochbaum (2009). Without dynamic
// trees it takes O(n^2 m) time at most, for n nodes and m edges. The restarts from exact distance labels are our own.
#pragma once

#include "maxflow/capacity_graph.hpp"
#include "support/context.hpp"

namespace netopt {

/// Moves as much as possible from the nodes of positive excess to those of negative excess.
/// Returns false if a limit stopped it.
///
/// Nodes form a forest in which only roots have any excess. A root with too much looks through its tree for an edge to
/// a lower label, hangs the tree from there, and pushes all the way to the new root. Where an edge fills, the tree
/// splits.
template <class Int>
bool pseudoflow(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context);

}  // namespace netopt
