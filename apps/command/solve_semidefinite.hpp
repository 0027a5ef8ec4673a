#pragma once

#include <netopt/check/flow.hpp>

#include "problem_file.hpp"
#include "solve_settings.hpp"

namespace netopt {

// Each returns the exit code.
int solve_semidefinite(ProblemFile& file, SolveSettings& settings);
int verify_semidefinite(ProblemFile& file, const std::string& solution_file, const CheckOptions& options);

}  // namespace netopt
