#pragma once

#include <memory>
#include <span>

#include "laplacian/laplacian.hpp"
#include "support/context.hpp"

namespace netopt {

/// A preconditioner: a matrix that is like a Laplacian, and easy to solve with.
class LaplacianPreconditioner {
 public:
  LaplacianPreconditioner() = default;
  LaplacianPreconditioner(const LaplacianPreconditioner&) = delete;
  LaplacianPreconditioner& operator=(const LaplacianPreconditioner&) = delete;
  virtual ~LaplacianPreconditioner() = default;

  /// Follows the Laplacian's current weights. May throw `Stopped`.
  virtual void factor() = 0;
  /// Replaces a right-hand side by a solution. Where the matrix is singular, one node of each component stays at 0.
  virtual void solve(std::span<double> values) = 0;
};

/// For `diagonal`, `tree`, `tree_diagonal`, `bct` and `bct_diagonal`.
std::unique_ptr<LaplacianPreconditioner> tree_preconditioner(const Laplacian& laplacian,
                                                             const LinearSystemOptions& options);
std::unique_ptr<LaplacianPreconditioner> approximate_cholesky(const Laplacian& laplacian, std::int64_t seed,
                                                              Context& context);
/// Throws `NumericalFailure` if the factor would fill in too much.
std::unique_ptr<LaplacianPreconditioner> exact_cholesky(const Laplacian& laplacian, Context& context);

}  // namespace netopt
