#pragma once

#include <vector>

#include "flow/duality_gap.hpp"
#include "plan/rules.hpp"

namespace netopt::plan_check {

/// The amounts that a proof's flows stand for, in `Decimal` or in double.
///
/// A proof tells what is left over and what is short. Beside a huge supply or demand such a remainder lacks the digits
/// of what is moved, so the lanes supply those. They decide wherever they agree with it to the share `agreement` of
/// that supply or demand, and then only their own flows are checked. In doubles the same goes for a throughput.
template <class Value>
struct Shipments {
  /// Throws `InvalidInput` unless there is a flow for each amount.
  Shipments(const Rules& rules, const Values<Arc>& flow, double agreement);

  std::vector<Value> amounts;  ///< As `for_each_amount` visits them, so the ways come first.
  std::vector<Imbalance<Value>> places;
  Value delivered{};
};

/// All the digits that 128 bits hold.
Decimal total_demand(const Rules& rules);

}  // namespace netopt::plan_check
