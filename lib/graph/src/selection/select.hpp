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

Selection minimum_spanning_forest(const WeightedNetwork& input, SelectionMethod method, Context& context);

// These three run LEMON.
Selection minimum_arborescence(const WeightedNetwork& input, Node root, Context& context);
Selection maximum_weight_matching(const WeightedNetwork& input, Context& context);
Selection global_minimum_cut(const WeightedNetwork& input, Context& context);

}  // namespace netopt
