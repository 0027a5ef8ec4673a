#pragma once

#include "flow/normal_network.hpp"

namespace netopt {

/// A point from which the network simplex can start. The flow keeps its bounds, but need be neither balanced nor basic.
/// Any part may be empty.
template <class Int>
struct Basis {
  Buffer<Int> flow{};
  /// A forest: for each node, the arc to its parent, or `no_id`.
  Buffer<Id> parent_arc{};
  /// A guess at the optimal potentials, from 0 to a quarter of `path_cost_bound()`.
  Buffer<Int> potential{};
};

}  // namespace netopt
