// Sifting (Forrest 1989; Bixby, Gregory, Lustig, Marsten and Shanno 1992) for the network simplex. A round takes O(m)
// time to price all m arcs, and the pivots between two rounds see only a few arcs for each node.
#pragma once

#include <cstdint>

#include "simplex/core.hpp"

namespace netopt {

/// Optimizes the whole network from a core that has all nodes, and ends as `Core::optimize` does.
/// The first arcs to be admitted are chosen by the potentials `guess`, unless that is empty.
template <class Int>
Status sift(Core<Int>& core, const NormalNetwork<Int>& network, const Buffer<Int>& guess, Context& context,
            std::int64_t work_limit);

}  // namespace netopt
