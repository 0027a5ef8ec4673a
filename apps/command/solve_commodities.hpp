#pragma once

#include <string>

#include <netopt/planning/plan.hpp>

#include "problem_file.hpp"
#include "solve_settings.hpp"

namespace netopt {

/// Reads, solves and reports the network in `file` for the commodities in their table. Returns the exit code.
int solve_commodities(ProblemFile& file, const std::string& table, Balance balance, SolveSettings& settings);

}  // namespace netopt
