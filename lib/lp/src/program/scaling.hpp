// Geometric mean scaling followed by equilibration of the columns (see Tomlin, 1975). Each pass is linear in the
// nonzeros, and their number is bounded.
#pragma once

#include <optional>
#include <vector>

#include "program/problem.hpp"

namespace netopt::lp {

/// Powers of two, so that scaling loses nothing. The scaled matrix is diag(row) A diag(column), and so the scaled x is
/// x / column, the scaled activities are row * activity, and the scaled y is cost * y / row.
struct Scaling {
  /// Changes nothing.
  static Scaling none(const Problem& problem);
  /// Brings the coefficients and the costs near 1: by geometric means, and then by the greatest of each column.
  static Scaling balanced(const Problem& problem);
  /// The same, but only the ordinary costs come near 1. Penalties are those beyond a wide gap in the sizes of the
  /// costs. Empty if there are none.
  static std::optional<Scaling> ignoring_penalties(const Problem& problem);

  [[nodiscard]] Problem scaled(Problem problem) const;
  [[nodiscard]] Solution unscaled(Solution solution) const;

  std::vector<double> row;
  std::vector<double> column;
  double cost = 1;
};

double nearest_power_of_two(double value);

}  // namespace netopt::lp
