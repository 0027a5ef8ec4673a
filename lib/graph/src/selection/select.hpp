// Spanning trees, arborescences, matchings and global cuts. Each fills in all of a `Selection` but the objective.
#pragma once

#include <span>

#include <netopt/graph/selection_problems.hpp>

namespace netopt {

/// A network with a whole number on each arc, which stands for that multiple of `10^exponent`.
struct WeightedNetwork {
  const Network& network;
  std::span<const Int128> weight;
  int exponent;
};

Selection minimum_spanning_forest(const WeightedNetwork& input, SelectionMethod method);

// These three run LEMON.
Selection minimum_arborescence(const WeightedNetwork& input, Node root);
Selection maximum_weight_matching(const WeightedNetwork& input);
Selection global_minimum_cut(const WeightedNetwork& input);

}  // namespace netopt
