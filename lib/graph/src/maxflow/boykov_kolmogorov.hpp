// The augmenting-path method of Boykov and Kolmogorov (2004), with time stamps. It takes O(m n^2 F) time for n nodes, m
// edges and a flow of value F, and far less where paths are few. That an orphan's whole branch is hung from another of
// its nodes, as in a pivot of the network simplex, is our own.
#pragma once

#include "maxflow/search_forests.hpp"

namespace netopt {

/// Two search forests whose paths may have any length, so that a repair leaves most of them as they are. Marks the
/// `stranded` nodes if that is asked for. Returns false if a limit or the budget stopped it.
template <class Int>
bool boykov_kolmogorov(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context, StrandedMarks* stranded,
                       const SearchBudget& budget = {});

}  // namespace netopt
