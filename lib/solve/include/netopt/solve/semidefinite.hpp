// Solving semidefinite programs.
#pragma once

#include <netopt/check/flow.hpp>
#include <netopt/check/semidefinite.hpp>
#include <netopt/core/control.hpp>
#include <netopt/core/observer.hpp>
#include <netopt/ip/options.hpp>
#include <netopt/ip/semidefinite.hpp>

namespace netopt {

struct SemidefiniteOptions {
  SemidefiniteMethod method = SemidefiniteMethod::automatic;
  Limits limits{};
  ProgressCallback progress{};
  /// For the relative gap and residuals, in the method and in the check.
  double tolerance = 1e-8;
  Observer<IterationRecord> trace{};
};

/// Solves the program and checks the answer. Throws `InvalidInput` for one that is too large for the method.
SemidefiniteResult solve(const SemidefiniteProgram& program, const SemidefiniteOptions& options = {});

}  // namespace netopt
