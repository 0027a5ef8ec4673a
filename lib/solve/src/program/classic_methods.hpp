// Running a classical method on a program. Nothing is checked here.
#pragma once

#include <netopt/solve/program.hpp>

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt::classic {

bool is_asked_for(const ProgramOptions& options);

/// Throws `InvalidInput` if the method does not suit the program.
void require_suitable(const Program& program, const ProgramOptions& options);

lp::Solution solve_continuous(const Program& program, const lp::Problem& problem, const ProgramOptions& options,
                              Context& context);

ProgramResult search(const Program& program, const lp::Problem& problem, const ProgramOptions& options,
                     Context& context);

}  // namespace netopt::classic
