// A plan is a minimum-cost flow in the model's expansion. `ship_most` is a lexicographic optimum, found by two such
// flows: one that delivers the most, and then the cheapest that delivers no less.
#include <netopt/planning/solve.hpp>

#include <algorithm>
#include <variant>
#include <vector>

#include "design/design.hpp"
#include "plan/add_sensitivity.hpp"
#include "plan/congested_flow.hpp"
#include "plan/expand_start.hpp"
#include "plan/obstacle.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

/// The side of a minimum cut that the demands are on: the nodes whose potentials are above that of the store.
std::vector<bool> sink_side(const Values<Node>& potential, Node store) {
  std::vector<bool> inside;
  for (const Node node : potential.keys()) inside.push_back(potential.exact(node) > potential.exact(store));
  return inside;
}

/// Requires the greatest delivery. A high price on it would do as well, but would show in the prices of the sites.
/// Returns how that went, with the sites of the minimum cut.
FlowResult require_greatest_delivery(Expansion& expansion, SharedLimits& limits) {
  if (!expansion.store || !expansion.delivery) return {{{.status = Status::optimal}}};
  PlainNetwork counting = expansion.network;
  for (auto& arc : counting.arcs) {
    arc.cost = 0;
    arc.quadratic = 0;
  }
  counting.arcs[expansion.delivery->index()].cost = -1;
  FlowResult greatest = limits.solve_aside(counting);
  if (greatest.status != Status::optimal) return greatest;

  // The capacity of the cut has every digit, even where the flows were rounded.
  const std::vector<bool> inside = sink_side(greatest.potential, *expansion.store);
  ExactSum most;
  for (const auto& arc : counting.arcs) {
    const bool enters = inside[arc.head.index()];
    if (enters != inside[arc.tail.index()]) most.add_product(enters ? arc.capacity.value_or(0) : -arc.lower, 1);
  }
  expansion.require_delivery(std::max(most.total().value, Decimal()));
  for (const Node site : IndexRange<Node>(expansion.sites.size())) {
    if (inside[site.index()]) greatest.cut.push_back(site);
  }
  return greatest;
}

FlowResult find_flow(const NetworkModel& model, const Expansion& expansion, const AnyFlowProblem& problem,
                     const PlanOptions& options, SharedLimits& limits) {
  FlowOptions flow_options = options.flow;
  flow_options.limits = limits.left();
  const WarmStart start = options.start ? expand_start(model, expansion, *options.start) : WarmStart();
  const auto solve_plain = [&](const auto& plain) {
    return options.start ? solve(plain, start, flow_options) : solve(plain, flow_options);
  };
  FlowResult result =
      model.is_congested() ? solve_congested(model, expansion, start, flow_options) : std::visit(solve_plain, problem);
  limits.count(result);
  return result;
}

/// The plan as the flow solver has checked it, with no explanation.
Plan find_plan(const NetworkModel& model, const PlanOptions& options, SharedLimits& limits) {
  Expansion expansion(model, options.balance);
  if (options.sensitivity)
    refuse_congestion(model, "sensitivity: to see what a change is worth, solve it as a scenario");
  const FlowResult greatest = require_greatest_delivery(expansion, limits);
  const AnyFlowProblem problem = expansion.network.problem();

  FlowResult result{{{.status = greatest.status}}};
  if (greatest.status == Status::optimal || greatest.status == Status::infeasible) {
    result = find_flow(model, expansion, problem, options, limits);
  } else {
    result.message = greatest.message;
    result.method = greatest.method;
  }

  Plan plan{{to_plan(model, expansion, result, rounds_amounts(result.rounding)), result.verified, result.exact,
             result.message, result.method, result.iterations, result.seconds, result.guarantee},
            result.integer_width,
            result.rounding};
  if (!plan.proof.flow.empty() && (plan.sites.empty() || goes_short(plan))) plan.shortfall_cut = greatest.cut;
  if (options.sensitivity && plan.status == Status::optimal) {
    add_sensitivity(model, expansion, problem, result, limits.left(), plan);
  }
  return plan;
}

}  // namespace

bool goes_short(const PlanSolution& plan) {
  return std::ranges::any_of(plan.sites, [](const SitePlan& site) { return site.short_by > 0; });
}

bool rounds_amounts(const Rounding& rounding) { return rounding.amount > 0 || rounding.absorbed > 0; }

Plan solve(const NetworkModel& model, const PlanOptions& options) {
  return model.is_design() ? solve_design(model, options) : solve_flows(model, options);
}

void certify(const NetworkModel& model, const FlowOptions& options, Plan& plan) {
  // The check of a bound without flows may take as long as a solve, which has just run out of time.
  if (!plan.verified || (plan.status == Status::limit && !plan.objective)) return;
  CheckOptions strictness;
  if (std::ranges::any_of(model.lanes, [](const Lane& lane) { return lane.quadratic != 0 || lane.congestion; })) {
    const InteriorPointOptions& asked = options.interior_point;
    const double usual = InteriorPointOptions().gap_tolerance;
    strictness.tolerance = std::max({usual, asked.gap_tolerance, asked.feasibility_tolerance});
  }
  const Verdict verdict = check(model, plan, strictness);
  plan.verified = verdict.proved;
  plan.exact = plan.exact && verdict.exact;
  plan.guarantee = std::min(plan.guarantee, verdict.guarantee);
  if (verdict.proved || plan.status == Status::limit) return;
  static_cast<PlanSolution&>(plan) = {.status = Status::failed, .balance = plan.balance};
  plan.message = "the answer did not pass its check, for lack of precision: " + verdict.flaw;
}

Plan solve_flows_only(const NetworkModel& model, const PlanOptions& options) {
  SharedLimits limits(options.flow);
  Plan plan = find_plan(model, options, limits);
  plan.iterations = limits.iterations();
  return plan;
}

Plan solve_flows(const NetworkModel& model, const PlanOptions& options) {
  SharedLimits limits(options.flow);
  Plan plan = find_plan(model, options, limits);
  certify(model, options.flow, plan);
  if (plan.status == Status::infeasible) plan.obstacle = why_infeasible(model, options.balance, limits);
  if (goes_short(plan)) plan.obstacle = why_short(model, plan, limits);
  if (options.routes && plan.objective) plan.routes = split_into_routes(model, plan);
  plan.iterations = limits.iterations();
  plan.seconds = limits.seconds();
  return plan;
}

}  // namespace netopt
