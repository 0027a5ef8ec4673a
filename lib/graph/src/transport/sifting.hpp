// The transport problem on a matrix, by sifting (Bixby, Gregory, Lustig, Marsten and Shanno 1992). The network simplex
// solves the problem on a working set of a few cells for each row and column, and a pass over the matrix then admits
// the cells of least reduced cost, until none is negative. Ceilings on the duals, which rise while something is
// unshipped, keep the duals of the early rounds near the truth, as in the boxstep method (Marsten, Hogan and
// Blankenship 1975). The first duals come from a sample of the rows and columns, as in multiscale methods (Merigot
// 2011), but it needs no coordinates: lines are alike if their costs are.
//
// For m rows and n columns a round takes O(mn) time besides its pivots, and five to fifteen rounds are usual. There is
// no known polynomial bound. The sample has a sixteenth of the cells of a square matrix, and all else takes O(m + n)
// memory.
#pragma once

#include <span>
#include <vector>

#include <netopt/core/status.hpp>

#include "support/context.hpp"
#include "transport/restricted_problem.hpp"

namespace netopt {

struct SiftingStart {
  std::vector<double> dual{};
  std::vector<PricedCell> cells{};
  /// How far the duals may be from the optimum, or 0 if that is not known.
  double radius = 0;
};

struct SiftingResult {
  /// `failed` if the duals leave the range of a double, or if what cannot be shipped may be a rounding error.
  Status status = Status::failed;
  std::vector<Shipment> shipments{};
  std::vector<Int128> dual_units{};
  int cost_exponent = 0;
  bool rounds_costs = false;
  /// If infeasible: nodes of one side that violate Hall's condition.
  std::vector<Id> violators{};
  /// From which a solve with more digits can go on.
  SiftingStart restart{};
};

// Both need a row and a column at least, and may throw `Stopped`.

SiftingStart estimate_duals(const CostMatrix& costs, const WholeAmounts& amounts, Context& context);

/// With 64 bits, reduced costs may be negative in their last digits. With 128, none is.
template <class Int>
SiftingResult sift(const CostMatrix& costs, const WholeAmounts& amounts, SiftingStart start, Context& context);

}  // namespace netopt
