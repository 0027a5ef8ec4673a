// Successive shortest paths (Jewell 1958; Edmonds and Karp 1972), with searches that stop at the nearest demands. It
// gives up when they grow long, so it takes O(m log n) time for n nodes and m arcs.
#pragma once

#include <optional>

#include "flow/normal_network.hpp"
#include "support/context.hpp"

namespace netopt {

/// Where each supply finds its demands nearby, most of the network need never be looked at. The simplex would keep all
/// of it in its tree. Returns an optimum, or nothing once the searches have scanned some `effort` times all arcs.
/// The supplies must sum to 0.
template <class Int>
std::optional<NormalSolution<Int>> solve_by_short_paths(const NormalNetwork<Int>& network, double effort,
                                                        Context& context);

}  // namespace netopt
