#pragma once

#include <optional>

#include "iteration/workspace.hpp"

namespace netopt {

/// A point for the primal-dual iteration to start from, given the x and y of a similar program's optimum. Empty if they
/// are too far off to be of use. Its relative gap is about `least_gap` or more.
std::optional<Point> warm_start_point(Point guess, double least_gap, Workspace& work);

}  // namespace netopt
