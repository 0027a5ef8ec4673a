#pragma once

#include <netopt/lp/program.hpp>

namespace netopt::lp {

/// Whether the objective is convex, or concave if it is maximized, as far as its digits can tell.
bool is_convex(const Program& program);

}  // namespace netopt::lp
