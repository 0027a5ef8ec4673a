// The checker of semidefinite programs.
#pragma once

#include <netopt/check/verdict.hpp>
#include <netopt/ip/semidefinite.hpp>

namespace netopt {

/// Whether the evidence proves the status, by default to a relative error of 1e-8. docs/semidefinite.md has the tests.
Verdict check(const SemidefiniteProgram& program, const SemidefiniteSolution& solution,
              const CheckOptions& options = {});

}  // namespace netopt
