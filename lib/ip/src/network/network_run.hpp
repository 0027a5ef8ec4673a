#pragma once

#include "network/interior.hpp"
#include "support/context.hpp"

namespace netopt {

enum class Finish : std::uint8_t {
  clean,  ///< To the tolerances, with arcs exactly at their bounds and flow conserved.
  rough,  ///< Near enough for a crossover.
};

/// Runs the iteration on a network, through a `Sieve` if `sift` says so.
RealSolution run_on_network(const Interior& interior, bool sift, Finish finish, const InteriorPointOptions& options,
                            Context& context);

}  // namespace netopt
