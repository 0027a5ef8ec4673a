#pragma once

#include <netopt/graph/selection_problems.hpp>

#include "support/context.hpp"

namespace netopt {

struct Pairing {
  std::span<const std::uint8_t> is_left;
  /// The side whose nodes must all be paired. It is not the larger one.
  bool rows_on_left;
  bool maximize;
  int cost_exponent;
};

/// The Hungarian method in its sparse form: for each row in turn, a shortest augmenting path by reduced costs.
/// Fills in the solution and the integer width. `network` is a `FlowProblem<std::int64_t>` or a `ScaledProblem`.
template <class Whole>
void hungarian_method(const Whole& network, const Pairing& pairing, Context& context, AssignmentResult& result);

}  // namespace netopt
