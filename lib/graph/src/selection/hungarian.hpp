// The Hungarian method of Kuhn (1955), as the successive shortest augmenting paths of Tomizawa (1971) and of Edmonds
// and Karp (1972). It takes O(n m log n) time for n nodes and m arcs. Where there is no assignment, it returns a set
// that violates Hall's condition.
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

/// For each row in turn, a shortest augmenting path by reduced costs.
/// Fills in the solution and the integer width. `network` is a `FlowProblem<std::int64_t>` or a `ScaledProblem`.
template <class Whole>
void hungarian_method(const Whole& network, const Pairing& pairing, Context& context, AssignmentResult& result);

}  // namespace netopt
