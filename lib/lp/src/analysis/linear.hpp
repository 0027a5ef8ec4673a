#pragma once

#include <string>

#include <netopt/core/error.hpp>
#include <netopt/lp/program.hpp>

namespace netopt::lp {

/// `what` names the thing that was asked for.
inline void require_linear(const Program& program, const std::string& what) {
  if (program.is_quadratic()) throw InvalidInput(what + " needs a linear program, but the objective is quadratic");
  if (program.has_integers()) throw InvalidInput(what + " needs a linear program, but some variables are integers");
}

}  // namespace netopt::lp
