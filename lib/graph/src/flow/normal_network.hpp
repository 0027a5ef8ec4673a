// What the flow methods work on, and what they return.
#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <vector>

#include <netopt/core/status.hpp>

#include "support/buffer.hpp"
#include "support/integers.hpp"
#include "traversal/digraph.hpp"

namespace netopt {

/// A minimum-cost flow problem in whole numbers, with no lower bounds, no self-loops and no arcs of capacity 0.
/// Arcs are sorted by tail.
///
/// `Int` has room for four times any basic flow, and for twice `path_cost_bound()`.
template <class Int>
struct NormalNetwork {
  static constexpr Int unlimited = largest<Int>;

  /// Whether this is what some flow has left of an unlimited capacity.
  static constexpr bool is_unlimited(Int room) { return room > unlimited / 2; }

  Buffer<Int> supply;
  Buffer<Id> first_out;  ///< The arcs that leave v are `first_out[v]` up to `first_out[v + 1]`.
  Buffer<Id> tail;
  Buffer<Id> head;
  Buffer<Int> capacity;
  Buffer<Int> cost;
  Int max_cost = 0;                ///< In magnitude.
  bool has_negative_costs = true;  ///< Or might have.
  /// More than any path can cost, where that is known to be less than `max_cost` suggests.
  Int path_cost_ceiling = largest<Int>;

  [[nodiscard]] Id node_count() const { return count_of(supply); }
  [[nodiscard]] Id arc_count() const { return count_of(head); }
  [[nodiscard]] Id other_end(Id arc, Id node) const { return tail[arc] ^ head[arc] ^ node; }
  [[nodiscard]] Adjacency adjacency() const { return {.first_out = first_out, .head = head}; }
  /// More than any path without repeated nodes can cost.
  [[nodiscard]] Int path_cost_bound() const {
    return static_cast<Int>(std::min<Int128>(Int128{node_count()} * max_cost + 1, path_cost_ceiling));
  }
};

/// The fields mean what they do in `FlowSolution`. At a limit, `flow` keeps its bounds but may be out of balance.
template <class Int>
struct NormalSolution {
  Status status = Status::failed;
  Buffer<Int> flow{};
  Buffer<Int> potential{};
  std::vector<Id> cut{};
  std::vector<Id> cycle{};
};

/// For explicit instantiations: applies a macro to each type that `Int` can be.
#define NETOPT_FOR_EACH_WIDTH(apply) NETOPT_FOR_EACH_MACHINE_WIDTH(apply) apply(Int128)
/// For what only saves time. Wider networks are first solved on their leading 64 bits.
#define NETOPT_FOR_EACH_MACHINE_WIDTH(apply) apply(std::int32_t) apply(std::int64_t)

/// Holds a sum of one `Int` for each arc.
template <class Int>
using SumOf = std::conditional_t<sizeof(Int) == sizeof(std::int32_t), std::int64_t, Int128>;

/// Arithmetic modulo the width of `Int`.
template <class Int>
using Wrapping = std::conditional_t<sizeof(Int) == sizeof(std::int32_t), std::uint32_t,
                                    std::conditional_t<sizeof(Int) == sizeof(std::int64_t), std::uint64_t, UInt128>>;

}  // namespace netopt
