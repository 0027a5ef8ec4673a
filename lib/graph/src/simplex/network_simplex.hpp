// The primal network simplex method. docs/linear-flow.md explains the courses that it can take.
#pragma once

#include <cstdint>

#include "flow/normal_network.hpp"
#include "simplex/basis.hpp"
#include "support/context.hpp"

namespace netopt {

enum class SimplexCourse : std::uint8_t {
  automatic,
  path_pricing,   ///< Pivots on a small core, and prices the rest by shortest paths.
  whole_network,  ///< Pivots on everything, from a tree of shortest paths.
  regions,        ///< Pivots on ever larger regions, from a feasible flow.
};

struct SimplexOptions {
  SimplexCourse course = SimplexCourse::automatic;
  /// Gives up with the status `failed` after this much work: arcs priced and tree nodes visited.
  std::int64_t work_limit = largest<std::int64_t>;
};

/// The supplies must sum to 0.
template <class Int>
NormalSolution<Int> network_simplex(const NormalNetwork<Int>& network, Context& context,
                                    const SimplexOptions& options = {});

template <class Int>
NormalSolution<Int> network_simplex_from(const Basis<Int>& start, const NormalNetwork<Int>& network, Context& context,
                                         const SimplexOptions& options = {});

}  // namespace netopt
