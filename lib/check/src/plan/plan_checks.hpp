// The parts of the checker of plans. They throw `InvalidInput` for evidence of the wrong shape, and `Overflow` for
// exact numbers that are too unlike in size.
#pragma once

#include <vector>

#include "flow/flow_checks.hpp"
#include "plan/rules.hpp"

namespace netopt::plan_check {

// These two test the amounts, the objective if there is one, and optimality if that is the status.

/// For linear costs.
Flaw flaw_in_exact_shipments(const Rules& rules, const FlowSolution& proof);
Flaw flaw_in_real_shipments(const Rules& rules, const FlowSolution& proof, double tolerance);

/// With congestion, a stopped plan's bound is its cost less its duality gap, which `flaw_in_real_shipments` tests.
inline bool has_bound_by_gap(const Rules& rules, const FlowSolution& proof) {
  return rules.is_congested && proof.status == Status::limit && proof.objective && proof.bound;
}
/// Leaves out congestion, which only adds to the cost.
Flaw flaw_in_plan_bound(const Rules& rules, const Values<Node>& price, const Decimal& bound);

Flaw flaw_in_plan_cut(const Rules& rules, const std::vector<Node>& places);
Flaw flaw_in_plan_cycle(const Rules& rules, const std::vector<Arc>& cycle);

/// No plan delivers more than this, because of what these sites cannot receive.
Decimal delivery_limit_of(const Rules& rules, const std::vector<Node>& cut);
/// The same for a cut that these flows fill. It equals their delivery just if that is the greatest.
Decimal delivery_limit_at(const Rules& rules, const Values<Arc>& flow, double tolerance);
/// The greatest delivery, for a claim that comes without flows.
Decimal greatest_delivery(const Rules& rules);
/// Places that need more than can reach them, if there are any. The balance must not be exact.
std::vector<Node> violated_cut(const Rules& rules);

}  // namespace netopt::plan_check
