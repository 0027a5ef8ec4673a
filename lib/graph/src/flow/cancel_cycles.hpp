// Makes a flow acyclic by depth-first cycle cancelling, in O(nm) time for n nodes and m chosen arcs. The search changes
// the graph as it goes and backs up to the first arc that it has emptied, which one of Boost.Graph cannot do.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "trees/forest.hpp"

namespace netopt {

/// Lowers the flow around cycles of the `chosen` arcs until those that still carry any form no cycle.
template <class Amount>
void cancel_cycles(const EdgeEnds& arcs, std::span<const Id> chosen, std::span<Amount> flow) {
  if (chosen.size() < 2) return;
  std::vector<Id> first_out(arcs.node_count, no_id);
  std::vector<Id> next_out(chosen.size());
  for (Id i = 0; i < chosen.size(); ++i) next_out[i] = std::exchange(first_out[arcs.tail[chosen[i]]], i);

  // A depth-first search. An arc is unlinked once it is empty, or leads to a node that has no arcs left.
  std::vector<Id> path;
  std::vector<Id> depth(arcs.node_count, no_id);
  const auto retreat_to = [&](std::size_t length) {
    for (; path.size() > length; path.pop_back()) depth[arcs.head[path.back()]] = no_id;
  };
  for (Id start = 0; start < arcs.node_count; ++start) {
    depth[start] = 0;
    while (first_out[start] != no_id) {
      Id& next = first_out[path.empty() ? start : arcs.head[path.back()]];
      if (next == no_id) {
        retreat_to(path.size() - 1);
        continue;
      }
      const Id arc = chosen[next];
      const Id head = arcs.head[arc];
      if (flow[arc] == 0 || first_out[head] == no_id) {
        next = next_out[next];
      } else if (depth[head] == no_id) {
        path.push_back(arc);
        depth[head] = count_of(path);
      } else {
        const std::span cycle = std::span(path).subspan(depth[head]);
        Amount least = flow[arc];
        for (const Id each : cycle) least = std::min(least, flow[each]);
        for (const Id each : cycle) flow[each] -= least;
        flow[arc] -= least;
        const auto emptied = std::ranges::find_if(cycle, [&](Id each) { return flow[each] == 0; });
        retreat_to(depth[head] + static_cast<std::size_t>(emptied - cycle.begin()));
      }
    }
  }
}

}  // namespace netopt
