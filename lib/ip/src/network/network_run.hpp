// The outer loop of the interior-point method on a network: iterate, price the arcs outside the working set, and
// purify.
#pragma once

#include "network/relative_interior.hpp"
#include "support/context.hpp"

namespace netopt {

enum class Finish : std::uint8_t {
  accurate,  ///< To the tolerances, with arcs exactly at their bounds and flow conserved.
  rough,     ///< Near enough for a crossover.
};

/// Runs the iteration on a network, with an `ArcWorkingSet` if `sift` says so.
RealSolution run_on_network(const RelativeInterior& interior, bool sift, Finish finish,
                            const InteriorPointOptions& options, Context& context);

}  // namespace netopt
