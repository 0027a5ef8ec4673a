// A dual bound that holds whatever the errors of the simplex method (Neumaier and Shcherbina, 2004): any multipliers of
// the rows give one, if each column is put at the bound where its reduced cost does the most harm. It takes one pass
// over the matrix, and also allows for the rounding of the data to doubles.
#pragma once

#include <span>
#include <vector>

#include "domain/domain.hpp"

namespace netopt::ilp {

struct SafeBound {
  double value = -infinity;
  /// Each step of a column away from that bound raises the value by at least this.
  std::vector<double> reduced_cost{};
};

struct RowsWithBounds {
  const SparseMatrix& rows;
  std::span<const double> lower;
  std::span<const double> upper;
};

/// For the objective with these costs, and no constant. With no costs at all, a value above 0 proves infeasibility.
/// A reduced cost that is only the roundoff of its terms counts as 0 far beyond the point x.
SafeBound safe_bound(const RowsWithBounds& matrix, const Domain& domain, std::span<const double> cost,
                     std::span<const double> multipliers, std::span<const double> x);

}  // namespace netopt::ilp
