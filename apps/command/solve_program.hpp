#pragma once

#include <netopt/ilp/options.hpp>
#include <netopt/lp/program.hpp>

#include "classic_settings.hpp"
#include "problem_file.hpp"
#include "solve_settings.hpp"

namespace netopt {

/// The arguments of `solve` that only programs have.
struct ProgramSettings {
  bool presolve = true;
  bool crossover = true;
  bool relax = false;
  bool conflict = false;
  bool cuts = true;
  IntegerOptions integer;
  ClassicSettings classic;
  std::vector<std::string> cost_direction;
  std::vector<std::string> rhs_direction;

  void declare(Arguments& arguments);
};

/// Solves and reports a linear, quadratic or integer program. Returns the exit code.
int solve_program(ProblemFile& file, SolveSettings& settings, const ProgramSettings& own);

}  // namespace netopt
