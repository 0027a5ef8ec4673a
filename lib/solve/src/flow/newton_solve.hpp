// Quadratic costs by the semismooth Newton method: where it starts from, and when it is left to the interior point.
#pragma once

#include <optional>

#include <netopt/solve/flow_solver.hpp>

#include "support/context.hpp"

namespace netopt {

/// A checked answer, or nothing if the options or the network call for the interior-point method, or if Newton's fails.
template <class Number>
std::optional<FlowResult> try_newton(const FlowProblem<Number>& problem, const WarmStart& guess,
                                     const FlowOptions& options, Context& context);

}  // namespace netopt
