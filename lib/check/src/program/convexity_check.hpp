#pragma once

#include <netopt/lp/program.hpp>

namespace netopt {

/// Whether the objective is convex, or concave if it is maximized, within the allowance of docs/proofs.md.
/// Gershgorin's circles settle most cases in linear time, and a sparse Cholesky factorization the others.
bool has_convex_objective(const Program& program);

}  // namespace netopt
