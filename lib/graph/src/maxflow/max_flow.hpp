#pragma once

#include <cstdint>
#include <vector>

#include <netopt/graph/max_flow_problem.hpp>

#include "support/context.hpp"

namespace netopt {

enum class NodeRole : std::uint8_t { inner, source, sink };

/// Fills in the solution, the method and the integer width. `network` is a `FlowProblem<std::int64_t>`, a
/// `ScaledProblem` or `RoundedCapacities`, whose amounts stand for this power of ten.
template <class Whole>
void find_max_flow(const Whole& network, int exponent, const std::vector<NodeRole>& roles, Context& context,
                   MaxFlowResult& result);

}  // namespace netopt
