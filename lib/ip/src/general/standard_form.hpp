#pragma once

#include <vector>

#include "general/reals.hpp"
#include "program/problem.hpp"

namespace netopt::lp {

/// A problem as  minimize c'x + x'Hx / 2  subject to  A x = b  and bounds, of which none are equal. An inequality has a
/// column of its own, fixed columns are left out, and a free row is empty.
struct StandardForm {
  explicit StandardForm(const Problem& problem);

  [[nodiscard]] Id row_count() const { return count_of(b); }
  [[nodiscard]] Id column_count() const { return count_of(c); }
  /// The problem's x.
  [[nodiscard]] Reals restore(const Problem& problem, const Reals& x) const;

  SparseMatrix columns;
  SparseMatrix hessian;  ///< It has a line for each column.
  Reals b, c, lower, upper;
  double constant = 0;
  /// For each of the first columns, that of the problem.
  std::vector<Id> origin;
};

}  // namespace netopt::lp
