// Incremental breadth-first search, by Goldberg, Hed, Kaplan, Tarjan and Werneck (2011), with the hybrid adoption of
// Goldberg, Hed, Kaplan, Kohli, Tarjan and Werneck (2015). It takes O(n^2 m) time for n nodes and m edges. The greedy
// start is our own.
#pragma once

#include <cstdint>

#include "maxflow/capacity_graph.hpp"
#include "support/context.hpp"

namespace netopt {

/// When the search gives up. The flow that it has sent by then is a valid start for any other method.
struct SearchBudget {
  static constexpr Id short_path = 32;  ///< In edges.

  std::int64_t repair_work = largest<std::int64_t>;   ///< In edges visited to send flow and to adopt orphans.
  std::int64_t extra_length = largest<std::int64_t>;  ///< Of all paths together, over that of short ones.
  bool needs_short_path = false;                      ///< Whether to give up unless the first path is short.
};

/// One forest grows from the excesses and one from the deficits, a level at a time. Where they touch, flow is sent, and
/// the nodes that it cuts off look for new parents. Unlike those of Boykov and Kolmogorov, the forests stay
/// breadth-first, so all paths are shortest ones. Marks the `stranded` nodes if that is asked for. Returns false if a
/// limit or the budget stopped it.
template <class Int>
bool incremental_bfs(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context, StrandedMarks* stranded,
                     const SearchBudget& budget = {});

}  // namespace netopt
