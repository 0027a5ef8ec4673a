// How much a path can cost, which decides whether the potentials fit narrow integers.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>

#include "support/buffer.hpp"
#include "support/integers.hpp"

namespace netopt {

struct PricedArc {
  Id tail;
  Id head;
  std::int64_t cost;
};

/// More than any path without repeated nodes can cost, in magnitude. `arc_at(i)` gives each `PricedArc`.
///
/// The number of nodes times the greatest cost is such a bound too. But that cost is often a penalty on the arcs of one
/// hub, of which a path takes two at most. Any other arc costs no more than the dearest at either of its ends.
Int128 tight_path_cost_bound(Id nodes, Id arcs, const auto& arc_at) {
  Buffer<std::int64_t> at_node(nodes, 0);
  for (Id i = 0; i < arcs; ++i) {
    ++at_node[arc_at(i).tail];
    ++at_node[arc_at(i).head];
  }
  const auto hub = static_cast<Id>(std::ranges::max_element(at_node) - at_node.begin());
  std::ranges::fill(at_node, 0);
  for (Id i = 0; i < arcs; ++i) {
    const auto [tail, head, cost] = arc_at(i);
    for (const Id end : {tail, head}) {
      std::int64_t& dearest = at_node[tail == hub || head == hub ? hub : end];
      dearest = std::max(dearest, magnitude(cost));
    }
  }
  return std::accumulate(at_node.begin(), at_node.end(), Int128{at_node[hub]} + 1);
}

}  // namespace netopt
