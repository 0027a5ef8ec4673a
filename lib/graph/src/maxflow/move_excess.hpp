#pragma once

#include <netopt/graph/max_flow_problem.hpp>

#include "maxflow/capacity_graph.hpp"
#include "support/context.hpp"

namespace netopt {

/// Runs one of the methods, and marks the `stranded` nodes if that is asked for. Returns false if a limit stopped it.
/// If the method is `automatic`, it becomes the one that ran last.
template <class Int>
bool move_excess(MaxFlowMethod& method, CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context,
                 StrandedMarks* stranded = nullptr);

}  // namespace netopt
