// Implicit enumeration: depth-first branch and bound on the facilities, whose relaxation lets all that is undecided
// carry goods for nothing. Its bounds are far weaker than those of branch and cut, and it takes exponential time. But
// it has no big M, so an amount of 0.01 counts as surely as one of 1e12 beside it.
#pragma once

#include <cstddef>

#include "design/search_state.hpp"

namespace netopt {

/// Returns whether it came to an end within `most_solves` and the limits. Then no design beats `state.best`.
bool enumerate_designs(SearchState& state, std::size_t most_solves);

}  // namespace netopt
