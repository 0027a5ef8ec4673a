// Passes over the whole matrix, in doubles and at the speed of memory. The reduced cost of a cell is its cost less the
// duals of its row and its column. The results depend neither on the threads nor on the instruction set.
#pragma once

#include <span>
#include <vector>

#include "support/context.hpp"
#include "transport/cost_matrix.hpp"

namespace netopt {

/// The c-transform, twice: gives each row the greatest dual that the columns' duals allow, and then each column the
/// greatest that the rows' allow. A dual that is NaN is unknown and restricts nothing. One that nothing restricts
/// becomes NaN. May throw `Stopped`.
void tighten_duals(const CostMatrix& costs, Surplus surplus, std::span<double> dual, Context& context);

struct CheapCells {
  std::vector<PricedCell> cells{};
  /// Whether some cell of the matrix has a reduced cost below minus the tolerance. Then so has one of `cells`.
  bool has_violation = false;
};

/// A few cells of each row and each column, of about the least reduced costs. The very least is always among them, and
/// a cell may come twice. The tolerance must be positive. May throw `Stopped`.
CheapCells find_cheap_cells(const CostMatrix& costs, std::span<const double> dual, double tolerance, Context& context);

}  // namespace netopt
