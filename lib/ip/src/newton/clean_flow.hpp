// From the flow of a nearly optimal dual to an answer that people can use. Specks of flow are removed, and what
// imbalance is left goes along a spanning forest of the free arcs, or else along breadth-first trees. It takes O(m)
// time for m arcs.
#pragma once

#include <cstdint>

#include "newton/proximal_dual.hpp"

namespace netopt {

struct AllowedErrors {
  double gap;
  /// The most negative reduced cost of an arc with no capacity in reach, relative to its cost plus at most 1.
  double dual_residual;
};

/// Whether the centre of the proximal term is an answer as it stands.
bool is_centre_optimal(const ProximalDual& dual, const AllowedErrors& allowed);

struct CleanFlow {
  /// `too_dear` is a flow whose errors at the dual's potentials are greater than allowed.
  enum class Outcome : std::uint8_t { optimal, out_of_balance, too_dear };

  Outcome outcome;
  Vector flow{};  ///< On the working set, and conserved to rounding error.
};

CleanFlow clean_flow(const ProximalDual& dual, const AllowedErrors& allowed);

}  // namespace netopt
