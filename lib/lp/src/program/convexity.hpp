#pragma once

#include <netopt/lp/program.hpp>

#include "support/context.hpp"

namespace netopt::lp {

/// Whether the objective is convex, or concave if it is maximized, as far as its digits can tell. May throw `Stopped`.
bool is_convex(const Program& program, Context& context);

inline bool is_convex(const Program& program) {
  Context no_limits;
  return is_convex(program, no_limits);
}

}  // namespace netopt::lp
