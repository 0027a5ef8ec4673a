// The arcs of a maximum-flow problem, by the part that they play in it.
#pragma once

#include <span>

#include <netopt/graph/network.hpp>

#include "maxflow/max_flow.hpp"
#include "support/buffer.hpp"

namespace netopt {

/// Two opposite arcs share one pair of residual edges, which halves the graph of a grid or a road map.
struct ArcPair {
  Id arc;
  Id opposite;  ///< Or the same arc, if it has none.
};

/// Self-loops, and arcs that enter a source or leave a sink, never need any flow and are left out.
struct UsefulArcs {
  Buffer<Id> terminal;    ///< Those that leave a source or enter a sink.
  Buffer<ArcPair> inner;  ///< Those between other nodes, in the order of their lower ends.
};

/// Takes O(n + m) time for n nodes and m arcs.
UsefulArcs useful_arcs(const Network& network, std::span<const NodeRole> roles);

}  // namespace netopt
