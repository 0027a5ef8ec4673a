#pragma once

#include <netopt/solve/program.hpp>

#include "support/context.hpp"

namespace netopt {

/// Solves a program without integers, whose bounds do not cross, by a method that suits it, and checks the answer. Its
/// objective is known to be convex unless the method is a classical one. May throw `Stopped`.
ProgramResult solve_continuous(const Program& program, const ProgramOptions& options, ProgramMethod method,
                               Context& context);

/// The result when not even the best doubles pass the check. Its message names the row to rescale.
ProgramResult out_of_precision(const Program& program, std::string_view flaw, ProgramMethod method);

}  // namespace netopt
