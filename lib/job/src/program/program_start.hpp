// Starting from the saved solution of an earlier version of a program.
#pragma once

#include <netopt/solve/program.hpp>

#include "request/job.hpp"

namespace netopt::job {

/// Puts the basis or the integer start of `--start` into `options`.
void read_program_start(Job& job, const Program& program, ProgramOptions& options);

/// Finds values for the integers that the start does not know, by a short search in which the others are fixed. Its
/// time counts towards the limit in `options`.
void complete_integer_start(const Job& job, const Program& program, ProgramOptions& options);

}  // namespace netopt::job
