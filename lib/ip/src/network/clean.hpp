#pragma once

#include <optional>

#include "iteration/workspace.hpp"
#include "trees/forest.hpp"

namespace netopt {

/// From the most thorough to the least.
enum class Cleaning : std::uint8_t { polish, snap, balance_only };

/// Turns a nearly optimal interior point into an answer that people can use: an arc at a bound is exactly at it, and
/// flow is conserved to rounding error. Returns x and y, or nothing if no such point meets the tolerances.
std::optional<Point> clean_answer(const Point& interior, const EdgeEnds& arcs, Workspace& work, Cleaning cleaning);

}  // namespace netopt
