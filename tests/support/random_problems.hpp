// Seeded random problems. Each seed also draws its own size, density and mix of awkward features.
#pragma once

#include <cstdint>

#include <netopt/netopt.hpp>

namespace netopt {

/// With parallel arcs, self-loops, bounds of any sign and unlimited arcs. It may be infeasible or unbounded.
FlowProblem<std::int64_t> random_problem(std::uint64_t seed, int most_nodes);

/// Feasible, with quadratic costs from 1e-6 to 1e6 on some or all arcs, and with tight cuts. It may be unbounded.
FlowProblem<double> random_quadratic_problem(std::uint64_t seed, int most_nodes);

/// Like `random_problem`, but with no supplies and no lower bounds.
FlowProblem<std::int64_t> random_network(std::uint64_t seed, int most_nodes);

/// The same network with its costs and capacities divided by 100.
FlowProblem<double> in_hundredths(const FlowProblem<std::int64_t>& network);

/// A two-way grid whose left side supplies its right side.
FlowProblem<std::int64_t> random_grid(std::uint64_t seed, int length, int width);

}  // namespace netopt
