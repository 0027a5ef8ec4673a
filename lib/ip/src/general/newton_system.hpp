#pragma once

#include <memory>

#include "general/standard_form.hpp"
#include "ldl/sparse_ldl.hpp"

namespace netopt::lp {

/// The regularized KKT system of a Newton step, for a diagonal D > 0 and a small r > 0:
///
///   -(H + D) dx + A'dy = f,    A dx + r dy = g.
///
/// A column that is sparse, and alone in its row of H, is eliminated beforehand as in the normal equations. The others
/// stay in a quasi-definite augmented system (Vanderbei, 1995), so neither a dense column nor H makes it dense.
class NewtonSystem {
 public:
  /// May throw `Stopped`.
  NewtonSystem(const StandardForm& form, Context& context);

  /// False if a limit stops it.
  bool factorize(const Reals& diagonal, double regularization, Context& context);
  /// Turns f into dx, and g into dy.
  void solve(Reals& f, Reals& g);

 private:
  void for_each_entry(Id line, const auto& visit) const;
  [[nodiscard]] Reals multiply(const Reals& vector) const;
  [[nodiscard]] Reals solve_reduced(Reals residual);

  const StandardForm& form_;
  SparseMatrix rows_;
  std::vector<Id> kept_;
  std::vector<Id> line_of_;  ///< Of each column in the matrix, where it comes after the rows, or `no_id`.
  Reals diagonal_;           ///< With that of H, for an eliminated column.
  double regularization_ = 0;
  std::unique_ptr<SparseLdl> factor_;
};

}  // namespace netopt::lp
