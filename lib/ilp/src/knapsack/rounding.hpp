#pragma once

#include <netopt/ilp/knapsack.hpp>

namespace netopt::knapsack {

/// A relaxation whose numbers fit in 64 bits, for data with all the digits of a double. Weights are rounded down and
/// profits up, to about 17 digits of their totals. So no packing is lost, and every bound still holds.
KnapsackProblem with_fewer_digits(KnapsackProblem problem);

}  // namespace netopt::knapsack
