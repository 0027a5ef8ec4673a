// What the methods for quadratic flows share in making a flow balance to rounding error.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "support/compensated_sum.hpp"
#include "trees/forest.hpp"

namespace netopt {

// The rounding error of a flow, as shares of the amounts in the data and of the greatest flow.
inline constexpr double noise_of_data = 1e-13;
inline constexpr double noise_of_flows = 1e-15;
/// In units of that noise, since the errors of a node's arcs add up.
inline constexpr double accepted_imbalance = 100;

/// A flow within `margin` of a bound is put on it.
inline double snapped(double flow, double capacity, double margin) {
  constexpr double widest_margin = 1e-6;  // A share of the capacity, so that a tiny arc is not all noise.
  margin = std::min(margin, widest_margin * capacity);
  if (flow > capacity - margin) return capacity;
  return flow < margin ? 0 : flow;
}

/// What each node has left of its supply and its inflow. With plain sums, the rounding errors at a hub would be sent on
/// as if they were flow.
inline void compute_excess(const EdgeEnds& arcs, std::span<const double> supply, std::span<const double> flow,
                           std::span<double> excess) {
  std::vector<CompensatedSum> outflow(arcs.node_count);
  for (Id j = 0; j < flow.size(); ++j) {
    if (flow[j] == 0) continue;
    outflow[arcs.tail[j]].add(flow[j]);
    outflow[arcs.head[j]].add(-flow[j]);
  }
  for (Id node = 0; node < arcs.node_count; ++node) excess[node] = -outflow[node].minus(supply[node]);
}

}  // namespace netopt
