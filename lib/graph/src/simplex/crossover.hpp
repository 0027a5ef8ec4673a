#pragma once

#include <span>

#include "simplex/basis.hpp"

namespace netopt {

/// A basis for the network simplex from a nearly optimal flow and its potentials, which another method has found.
/// The tree is one of shortest paths by reduced cost, along the edges that have room.
template <class Int>
Basis<Int> basis_near(const NormalNetwork<Int>& network, Buffer<Int> flow, std::span<const double> potential);

}  // namespace netopt
