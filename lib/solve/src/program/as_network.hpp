#pragma once

#include <optional>

#include <netopt/graph/flow_result.hpp>

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt {

/// Solves a problem that is a pure network by the methods for flows, and leaves the check to the caller. The optimum of
/// a linear one has a basis. Empty for any other problem, which mostly shows in its first columns, and if the method
/// fails. `network_simplex` takes no quadratic problem.
std::optional<lp::Solution> solve_as_network(const lp::Problem& problem, FlowMethod method, Context& context);

}  // namespace netopt
