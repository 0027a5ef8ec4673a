#pragma once

#include <optional>

#include "iteration/workspace.hpp"
#include "trees/forest.hpp"

namespace netopt {

/// Turns a nearly optimal interior point into an answer that people can use: an arc at a bound is exactly at it, and
/// flow is conserved to rounding error. Returns x, s and y, or nothing if no such point meets the tolerances.
/// With `snap` false the flows stay where they are, and are only balanced.
std::optional<Point> clean_answer(const Point& interior, const EdgeEnds& arcs, Workspace& work, bool snap);

}  // namespace netopt
