#pragma once

#include <netopt/solve/transport.hpp>

#include "transport/transport_check.hpp"

namespace netopt {

/// Solves it as a minimum-cost flow with an arc for each cell. The answer is yet to be checked on the matrix.
TransportResult solve_as_flow(const AnyTransport& problem, Context& context);

}  // namespace netopt
