#pragma once

#include <optional>

#include "iteration/workspace.hpp"

namespace netopt {

/// A point for the primal-dual iteration to start from, given the x and y of a similar program's optimum. Empty if they
/// are too far off to be of use.
std::optional<Point> warm_start_point(Point guess, Workspace& work);

}  // namespace netopt
