// From a problem in whole numbers to the normal form that all methods share.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <variant>
#include <vector>

#include <netopt/core/control.hpp>
#include <netopt/graph/network.hpp>

#include "flow/normal_network.hpp"
#include "support/thread_team.hpp"

namespace netopt {

template <class Int>
struct NormalForm {
  /// Its flows count from the lower bounds of the problem.
  NormalNetwork<Int> network;
  /// For each of its arcs, the arc of the problem.
  Buffer<Arc> origin;
  /// The self-loops, and the arcs whose bounds are equal. They do not interact with the rest.
  std::vector<Arc> left_out;
};

using AnyNormalForm = std::variant<NormalForm<std::int32_t>, NormalForm<std::int64_t>, NormalForm<Int128>>;

/// The greatest magnitude of a cost with which no method can overflow.
template <class Int>
Int128 greatest_safe_cost(std::size_t node_count) {
  return (largest<Int> / 2 - 3) / (Int128{node_count} + 2);
}

/// What the supplies and the capacities of a network let a method's flows grow to.
struct AmountSizes {
  Int128 total_supply = 0;  ///< At least the sum of the magnitudes.
  Int128 max_capacity = 0;  ///< Of those that are not unlimited, as is the total.
  Int128 total_capacity = 0;
  Id unlimited_arcs = 0;

  /// In a basic solution, an unlimited arc carries at most all that the supplies and the full arcs send.
  [[nodiscard]] Int128 greatest_flow() const {
    return unlimited_arcs > 0 ? total_supply + total_capacity : std::max(total_supply, max_capacity);
  }
  /// On the way from some other flow to a basic one, it may take over as much from each of the other unlimited arcs.
  template <class Int>
  [[nodiscard]] Int128 greatest_safe_flow() const {
    return largest<Int> / 4 / (Int128{unlimited_arcs} + 1) - 1;
  }
  template <class Int>
  [[nodiscard]] bool fit() const {
    return greatest_flow() <= greatest_safe_flow<Int>();
  }
};

enum class Capacities : std::uint8_t {
  as_given,
  /// Where that allows narrower integers, any that is above all that an optimum needs is cut down to just above that.
  /// With linear costs, this changes neither the status nor what proves it.
  as_needed,
};

/// The normal form in the narrowest integers, from `narrowest` on, in which no method can overflow.
/// `Problem` is `FlowProblem<std::int64_t>` or `ScaledProblem`.
template <class Problem>
AnyNormalForm normalize(const Problem& problem, IntegerWidth narrowest, ThreadTeam& team,
                        Capacities capacities = Capacities::as_given);

/// Calls `visit(arc, place)` for the arcs of the problem in order, where `place` is the arc of the normal form, or
/// `no_id` for one that is left out. This does not need the form's `origin`.
void for_each_place(const Network& topology, const Buffer<Id>& first_out, const std::vector<Arc>& left_out,
                    const auto& visit) {
  Buffer<Id> next_place = first_out;
  Id a = 0;
  const auto visit_up_to = [&](Id end) {
    for (; a < end; ++a) visit(Arc(a), next_place[topology.tail(Arc(a)).index()]++);
  };
  for (std::size_t i = 0; i <= left_out.size(); ++i) {
    visit_up_to(i < left_out.size() ? left_out[i].index() : count_of(topology.arcs()));
    if (i < left_out.size()) visit(Arc(a++), no_id);
  }
}

/// For each arc of the normal form, the arc of the problem.
Buffer<Arc> origins_of(const Network& topology, const Buffer<Id>& first_out, const std::vector<Arc>& left_out);

}  // namespace netopt
