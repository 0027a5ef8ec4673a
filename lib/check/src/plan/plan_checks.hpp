// The parts of the checker of plans. They throw `InvalidInput` for evidence of the wrong shape, and `Overflow` for
// exact numbers that are too unlike in size.
#pragma once

#include <vector>

#include "flow/flow_checks.hpp"
#include "plan/rules.hpp"
#include "support/tolerance_scales.hpp"

namespace netopt::plan_check {

ToleranceScales scales_of(const Rules& rules);

// These two test the amounts, the objective if there is one, and optimality if that is the status.

/// For linear costs.
Flaw flaw_in_exact_shipments(const Rules& rules, const FlowSolution& proof);
Flaw flaw_in_real_shipments(const Rules& rules, const FlowSolution& proof, double tolerance);

Flaw flaw_in_plan_bound(const Rules& rules, const Values<Node>& price, const Decimal& bound);

Flaw flaw_in_plan_cut(const Rules& rules, const std::vector<Node>& places);
Flaw flaw_in_plan_cycle(const Rules& rules, const std::vector<Arc>& cycle);

/// Every plan falls short by at least this much, because of what these sites cannot receive.
Decimal shortfall_forced_by(const Rules& rules, const std::vector<Node>& cut);
/// The same for a cut that these flows fill. It equals their shortfall just if that is the least.
Decimal shortfall_forced_at(const Rules& rules, const Values<Arc>& flow, double tolerance);
/// The least shortfall, for a claim that comes without flows.
Decimal least_shortfall(const Rules& rules);

}  // namespace netopt::plan_check
