#pragma once

#include "network_source.hpp"
#include "solve_settings.hpp"

namespace netopt {

/// Reads, solves and reports a problem on a network. Returns the exit code.
int solve_network(NetworkSource& source, SolveSettings& settings);

}  // namespace netopt
