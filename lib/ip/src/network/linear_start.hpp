// The optimum of the linear part of the costs, as a start for the quadratic problem. The network simplex finds it for
// the price of a few interior-point iterations, and it has the potentials right on the large scale, which is what takes
// the iteration longest. Its flow serves as the feasible flow too.
#pragma once

#include <netopt/ip/options.hpp>

#include "network/quadratic_flow.hpp"

namespace netopt {

/// Whether the options leave the start open, and ask for steps that can make use of a guess.
bool allows_linear_start(const InteriorPointOptions& options);

/// Returns what `find_feasible_flow` would. If the linear optimum exists and is quick to find, that is the flow, and it
/// becomes the guess in `costs`. No iterations are counted.
template <class Int>
NormalSolution<Int> find_linear_start(const NormalNetwork<Int>& network, RealCosts& costs, Context& context);

}  // namespace netopt
