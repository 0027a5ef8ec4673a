// Crossover (basis identification) for networks: one run of Dijkstra's method on a radix heap, and one pass up its
// tree, in O(m + n log n) time for n nodes and m arcs. The simplex then pushes the superbasic arcs to their bounds. The
// choice of the tree is our own.
#pragma once

#include <span>

#include "simplex/basis.hpp"

namespace netopt {

/// A basis for the network simplex from a nearly optimal flow and its potentials, which another method has found.
/// The tree is one of shortest paths by reduced cost, along the edges that have room.
template <class Int>
Basis<Int> basis_near(const NormalNetwork<Int>& network, Buffer<Int> flow, std::span<const double> potential);

/// A spanning forest of the arcs that are strictly between their bounds, as each node's arc to its parent.
template <class Int>
Buffer<Id> forest_of_free_arcs(const NormalNetwork<Int>& network, const Buffer<Int>& flow);

}  // namespace netopt
