// From a problem in whole numbers to the normal form that all methods share.
#pragma once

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

/// The normal form in the narrowest integers, from `narrowest` on, in which no method can overflow.
/// `Problem` is `FlowProblem<std::int64_t>` or `ScaledProblem`.
template <class Problem>
AnyNormalForm normalize(const Problem& problem, IntegerWidth narrowest, ThreadTeam& team);

}  // namespace netopt
