#pragma once

#include <netopt/graph/max_flow_problem.hpp>

#include "maxflow/capacity_graph.hpp"
#include "support/context.hpp"

namespace netopt {

/// Runs one of the methods, which must not be `automatic`. Returns false if a limit stopped it.
template <class Int>
bool move_excess(MaxFlowMethod method, CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context);

}  // namespace netopt
