// A bound of 1e17 is seldom meant to bind, but a method that rests a variable there loses all the digits that matter.
// So far bounds are left out, and only those that the answer then crosses are put back.
#pragma once

#include <functional>

#include <netopt/solve/program.hpp>

namespace netopt {

/// `solve` gets the program, or the same with fewer bounds, and checks its answer on that.
ProgramResult solve_without_far_bounds(const Program& program,
                                       const std::function<ProgramResult(const Program&)>& solve);

}  // namespace netopt
