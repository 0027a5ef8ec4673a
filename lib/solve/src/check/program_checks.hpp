#pragma once

#include <optional>

#include <netopt/solve/program.hpp>

namespace netopt {

/// The bound on the objective that the solution's duals prove, if it is finite.
std::optional<double> dual_bound(const Program& program, const ProgramSolution& solution);

}  // namespace netopt
