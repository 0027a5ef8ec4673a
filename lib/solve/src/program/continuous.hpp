#pragma once

#include <netopt/solve/program.hpp>

#include "support/context.hpp"

namespace netopt {

/// Solves a program without integers, whose bounds do not cross, by a method that suits it, and checks the answer. Its
/// objective is known to be convex unless the method is a classical one. May throw `Stopped`.
ProgramResult solve_continuous(const Program& program, const ProgramOptions& options, ProgramMethod method,
                               Context& context);

}  // namespace netopt
