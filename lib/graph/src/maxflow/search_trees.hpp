#pragma once

#include "maxflow/capacity_graph.hpp"
#include "support/context.hpp"

namespace netopt {

/// Boykov and Kolmogorov's method. One forest grows from the excesses and one from the deficits. Where they touch, flow
/// is sent, and the nodes that it cuts off look for new parents, so the searches never start again. Returns false if it
/// was stopped.
template <class Int>
bool boykov_kolmogorov(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context);

}  // namespace netopt
