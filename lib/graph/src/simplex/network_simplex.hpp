// The primal network simplex method (Dantzig 1951), on strongly feasible trees (Cunningham 1976), with the block search
// pricing of Grigoriadis (1986). A pivot takes O(m) time at worst for m arcs, and O(sqrt(m)) to price one block. With
// this pivot rule the number of pivots has no known polynomial bound.
//
// docs/linear-flow.md explains when each start and each strategy is taken.
#pragma once

#include <cstdint>

#include "flow/normal_network.hpp"
#include "simplex/basis.hpp"
#include "support/context.hpp"

namespace netopt {

enum class SimplexStrategy : std::uint8_t {
  automatic,
  path_pricing,   ///< Pivots on a small core, and prices the rest by shortest paths.
  whole_network,  ///< Pivots on all nodes, and on all arcs unless they are dense enough for sifting.
  regions,        ///< Pivots on ever larger regions, from a feasible flow.
};

struct SimplexOptions {
  SimplexStrategy strategy = SimplexStrategy::automatic;
  /// Gives up with the status `failed` after this much work: arcs priced and tree nodes visited.
  std::int64_t work_limit = largest<std::int64_t>;
};

/// The supplies must sum to 0.
template <class Int>
NormalSolution<Int> network_simplex(const NormalNetwork<Int>& network, Context& context,
                                    const SimplexOptions& options = {});

template <class Int>
NormalSolution<Int> network_simplex_from(Basis<Int> start, const NormalNetwork<Int>& network, Context& context,
                                         const SimplexOptions& options = {});

}  // namespace netopt
