#pragma once

#include <netopt/solve/program.hpp>

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt {

/// Branch and cut, with every solution checked on the program itself. `problem` is the program's.
ProgramResult solve_with_integers(const Program& program, const lp::Problem& problem, const ProgramOptions& options,
                                  Context& context);

}  // namespace netopt
