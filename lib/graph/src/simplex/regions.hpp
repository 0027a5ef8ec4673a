// An advanced start for the network simplex by nested decomposition, which is our own. There are O(log n) levels, and
// each runs the simplex on disjoint regions that together have all n nodes.
#pragma once

#include "simplex/basis.hpp"
#include "support/context.hpp"

namespace netopt {

/// A nearly optimal basis for a network that is laid out in space or time, and in which most arcs carry flow.
///
/// On such a network the tree is deep, and every pivot walks a long cycle and moves many potentials. So take any
/// feasible flow, and improve it inside small regions, whose trees are small. Then join the regions four by four. Each
/// time, only the seams still need work.
template <class Int>
Basis<Int> optimize_regions(const NormalNetwork<Int>& network, Context& context);

/// The same for a start that is right on the large scale and rough on the small, in regions that are about round.
/// The forest of `basis` is then one of each region's own.
template <class Int>
void optimize_balls(const NormalNetwork<Int>& network, Basis<Int>& basis, Context& context);

}  // namespace netopt
