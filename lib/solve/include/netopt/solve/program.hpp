// Solving linear, quadratic and integer programs.
#pragma once

#include <functional>

#include <netopt/check/flow.hpp>
#include <netopt/check/program.hpp>
#include <netopt/classic/options.hpp>
#include <netopt/core/control.hpp>
#include <netopt/ilp/options.hpp>
#include <netopt/ip/options.hpp>
#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

namespace netopt {

struct ProgramOptions {
  ProgramMethod method = ProgramMethod::automatic;
  Limits limits{};
  ProgressCallback progress{};
  bool presolve = true;
  /// Whether the interior-point method goes on to a vertex of a linear program.
  bool crossover = true;
  /// The basis of an earlier result. Bounds, costs and coefficients may have changed since, and rows and columns may
  /// have been added. The simplex methods then start from it, and without presolve.
  ProgramBasis start{};
  /// Called after each iteration of the interior-point method.
  Observer<IterationRecord> trace{};
  IntegerOptions integer{};
  classic::MethodOptions classic{};
};

/// Solves the program and checks the answer. Throws `InvalidInput` for an objective that is not convex (or concave, if
/// maximized), and for a method that does not suit the program.
ProgramResult solve(const Program& program, const ProgramOptions& options = {});

/// The same program without its marks of integrality.
Program relaxation(Program program);

}  // namespace netopt
