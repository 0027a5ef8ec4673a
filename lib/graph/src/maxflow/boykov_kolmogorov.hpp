// The augmenting-path method of Boykov and Kolmogorov (2004), with time stamps and the distance heuristic. It takes O(m
// n^2 F) time for n nodes, m edges and a flow of value F, and far less where paths are few and short.
#pragma once

#include "maxflow/capacity_graph.hpp"
#include "support/context.hpp"

namespace netopt {

/// One forest grows from the excesses and one from the deficits. Where they touch, flow
/// is sent, and the nodes that it cuts off look for new parents, so the searches never start again. Returns false if it
/// was stopped.
template <class Int>
bool boykov_kolmogorov(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context);

}  // namespace netopt
