// Potentials for a flow that is optimal, from potentials that are nearly right for it.
//
// The corrections are shortest distances in the residual graph of the arcs whose reduced cost is small. They are found
// by the Bellman-Ford method with the alternating sweeps of Yen (1970), in the order of a breadth-first search. Those
// arcs mostly form a forest, which takes one sweep each way. With a fixed limit on the work, the time is linear.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "support/buffer.hpp"
#include "support/integers.hpp"

namespace netopt {

struct NearlyTightArc {
  Id tail;
  Id head;
  std::int64_t reduced_cost;
  bool can_rise;
  bool can_fall;
};

/// What to add to each potential, from `-reach` to 0, so that no arc calls for more or less flow. Empty if that was not
/// found, as when the flow is not optimal. `reach` is below 2^61, and no reduced cost is greater in magnitude.
std::optional<Buffer<std::int64_t>> correct_potentials(Id node_count, std::span<const NearlyTightArc> arcs,
                                                       std::int64_t reach);

}  // namespace netopt
