// Spanning trees, arborescences, matchings and global cuts. Each fills in all of a `Selection` but the objective,
// or throws `Stopped`.
#pragma once

#include <span>

#include <netopt/graph/selection_problems.hpp>

#include "support/context.hpp"

namespace netopt {

/// A network with a whole number on each arc, which stands for that multiple of `10^exponent`.
struct WeightedNetwork {
  const Network& network;
  std::span<const Int128> weight;
  int exponent;
};

/// By Kruskal (1956) or Prim (1957), in O(m log m) time for m arcs.
Selection minimum_spanning_forest(const WeightedNetwork& input, SelectionMethod method, Context& context);

// These three run LEMON.

/// By Chu and Liu (1965) and Edmonds (1967), in O(n^2 + m) time for n nodes.
Selection minimum_arborescence(const WeightedNetwork& input, Node root, Context& context);
/// By the blossom algorithm of Edmonds (1965), in O(n m log n) time.
Selection maximum_weight_matching(const WeightedNetwork& input, Context& context);
/// By Nagamochi and Ibaraki (1992), in O(n m log n) time.
Selection global_minimum_cut(const WeightedNetwork& input, Context& context);

}  // namespace netopt
