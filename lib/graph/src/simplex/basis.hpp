#pragma once

#include "flow/normal_network.hpp"

namespace netopt {

/// A point from which the network simplex can start. The flow keeps its bounds, but need be neither balanced nor basic.
template <class Int>
struct Basis {
  Buffer<Int> flow{};
  /// A forest: for each node, the arc to its parent, or `no_id`.
  Buffer<Id> parent_arc{};
};

}  // namespace netopt
