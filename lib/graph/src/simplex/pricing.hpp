// The innermost loop of the network simplex: the search for an arc of negative reduced cost.
#pragma once

#include <netopt/core/control.hpp>

#include "flow/normal_network.hpp"

namespace netopt {

/// Arcs are priced in groups of this many, which is one vector of the widest kind.
inline constexpr Id pricing_group = 16;

template <class Int>
struct PricingArrays {
  const Id* tail;
  const Id* head;
  const Int* cost;
  const Wrapping<Int>* potential;

  [[nodiscard]] Int reduced_cost(Id arc) const {
    return static_cast<Int>(static_cast<Wrapping<Int>>(cost[arc]) + potential[tail[arc]] - potential[head[arc]]);
  }
};

/// Returns the first arc of least reduced cost from `begin` up to `end`, or `no_id` if that cost is not negative.
/// Both ends are multiples of `pricing_group`.
template <class Int>
using BlockPricer = Id (*)(const PricingArrays<Int>& arcs, Id begin, Id end);

/// All pricers choose the same arc.
template <class Int>
BlockPricer<Int> block_pricer(InstructionSet instructions);

}  // namespace netopt
