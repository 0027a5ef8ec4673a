// The checker of linear, quadratic and integer programs. It tests the Karush-Kuhn-Tucker conditions, a Farkas
// certificate or an improving ray.
#pragma once

#include <netopt/check/verdict.hpp>
#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

namespace netopt {

/// Whether the evidence proves the status, by default to a relative error of 1e-8. docs/proofs.md has the tests.
Verdict check(const Program& program, const ProgramSolution& solution, const CheckOptions& options = {});

}  // namespace netopt
