// The big M of each arc: a bound on its flow that some optimum keeps, whatever is open.
//
// A flow decomposes into paths and cycles. The paths through an arc carry no more than the supply that can reach it,
// nor than the demand that it can reach. A cycle stays within a strongly connected component, and is of use only if it
// fills a lower bound or a lot, or has a negative cost and so meets a capacity. Bound propagation along the arcs then
// tightens the result. All sums are exact, since a bound that is a little too low would cut off the optimum.
#pragma once

#include <vector>

#include "model/expansion.hpp"

namespace netopt {

/// By arc of the `expansion` of `model`. The expansion may have dropped lower bounds that other goods help to fill.
/// There must be no unlimited cycle of negative cost.
std::vector<Decimal> flow_bounds(const NetworkModel& model, const Expansion& expansion);

}  // namespace netopt
