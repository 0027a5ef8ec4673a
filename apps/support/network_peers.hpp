// The solvers of Boost and LEMON for maximum flows and shortest paths. Each holds its own graph, built beforehand.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include <netopt/graph/flow_problem.hpp>

namespace netopt {

/// Solves, and returns the objective.
using Peer = std::function<std::int64_t()>;

/// Boost's push-relabel, Boost's Boykov-Kolmogorov, and LEMON's preflow. All capacities must be finite.
std::vector<Peer> max_flow_peers(const FlowProblem<std::int64_t>& network, Node source, Node sink);

/// The Dijkstra of Boost and that of LEMON, each on its library's fastest graph.
std::vector<Peer> dijkstra_peers(const FlowProblem<std::int64_t>& network, Node source);

}  // namespace netopt
