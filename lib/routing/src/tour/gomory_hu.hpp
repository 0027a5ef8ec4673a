// A Gomory-Hu tree (Gomory and Hu, 1961) by the method of Gusfield (1990), which takes n - 1 maximum flows and
// contracts nothing. The flows are by Edmonds and Karp's shortest augmenting paths.
#pragma once

#include <span>
#include <vector>

#include "tour/instance.hpp"

namespace netopt::tour {

/// Sorted.
using NodeSet = std::vector<Id>;

struct WeightedEdge {
  Id u;
  Id v;
  double weight;
};

/// One side of each cut of a Gomory-Hu tree that weighs less than `limit`. Any two nodes that so light a cut can part
/// are parted by one of these. None after a stop.
std::vector<NodeSet> gomory_hu_cuts(Id size, std::span<const WeightedEdge> edges, double limit, StopPoller& poller);

}  // namespace netopt::tour
