// Purification of an interior point: guess the active bounds, solve the equations that remain, as the solution
// polishing of Stellato, Banjac, Goulart, Bemporad and Boyd (2020) does, and send what imbalance is left along a
// spanning forest. It takes about one iteration's time. The forest and the repair of the potentials are our own.
#pragma once

#include <optional>

#include "iteration/workspace.hpp"
#include "trees/forest.hpp"

namespace netopt {

/// From the most thorough to the least.
enum class Purification : std::uint8_t { polish, snap, balance_only };

/// Turns a nearly optimal interior point into an answer that people can use: an arc at a bound is exactly at it, and
/// flow is conserved to rounding error. Returns x and y, or nothing if no such point meets the tolerances.
std::optional<Point> purify(const Point& interior, const EdgeEnds& arcs, Workspace& work, Purification purification);

}  // namespace netopt
