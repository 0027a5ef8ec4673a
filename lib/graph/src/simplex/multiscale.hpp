// Multiscale starts for the network simplex: the optimum of a coarser network gives a flow and potentials that are
// right on the large scale, and leaves only local pivots to do. Merigot (2011) does this for optimal transport, by
// clustering points. A network has no coordinates, so the two ways of coarsening here are our own. Each takes O(m) time
// for m arcs.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>

#include "simplex/basis.hpp"
#include "support/context.hpp"

namespace netopt {

/// Solves a coarse network from the start that is given, or else from one of its own choice.
template <class Int>
using CoarseSolver = std::function<NormalSolution<Int>(const NormalNetwork<Int>&, std::optional<Basis<Int>>)>;

// Each returns nothing if the network is not of its kind, or if the coarse one has no optimum.

/// For a network with a transportation problem inside. It thins out the sources that no arc enters and the sinks that
/// no arc leaves, where very many of them share a neighbour. One such node bears little on the potentials, so a
/// stratified sample can stand for all.
template <class Int>
std::optional<Basis<Int>> start_from_sample(const NormalNetwork<Int>& network, const CoarseSolver<Int>& solve);

/// For a network in which many nodes have a supply, and neighbours are joined both ways, as on a map or along a line.
/// It merges neighbours in pairs, like aggregation-based algebraic multigrid.
template <class Int>
std::optional<Basis<Int>> start_from_aggregates(const NormalNetwork<Int>& network, const CoarseSolver<Int>& solve,
                                                Context& context);

/// Any potentials as those of a `Basis`, or none if they are too far apart.
template <class Int>
Buffer<Int> as_guess(const Buffer<SumOf<Int>>& potential, const NormalNetwork<Int>& network) {
  const auto [lowest, highest] = std::ranges::minmax(potential);
  if (highest - lowest > network.path_cost_bound() / 4) return {};
  Buffer<Int> guess(potential.size());
  for (Id node = 0; node < guess.size(); ++node) guess[node] = static_cast<Int>(potential[node] - lowest);
  return guess;
}

}  // namespace netopt
