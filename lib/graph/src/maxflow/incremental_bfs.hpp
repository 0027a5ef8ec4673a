// Incremental breadth-first search, by Goldberg, Hed, Kaplan, Tarjan and Werneck (2011), with the hybrid adoption of
// Goldberg, Hed, Kaplan, Kohli, Tarjan and Werneck (2015). It takes O(n^2 m) time for n nodes and m edges. The greedy
// start is our own.
#pragma once

#include "maxflow/search_forests.hpp"

namespace netopt {

/// Two search forests that stay breadth-first, so that all paths are shortest ones. Marks the `stranded` nodes if that
/// is asked for. Returns false if a limit or the budget stopped it.
template <class Int>
bool incremental_bfs(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context, StrandedMarks* stranded,
                     const SearchBudget& budget = {});

}  // namespace netopt
