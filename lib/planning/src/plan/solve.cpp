// A plan is a minimum-cost flow in the model's expansion. `ship_most` is a lexicographic optimum, found by two such
// flows: one with the least shortfall, and then the cheapest with no more than that.
#include <netopt/planning/solve.hpp>

#include <algorithm>
#include <variant>
#include <vector>

#include "design/design.hpp"
#include "plan/add_sensitivity.hpp"
#include "plan/expand_start.hpp"
#include "plan/obstacle.hpp"

namespace netopt {
namespace {

/// Limits the total shortfall to the least that can be. A high price on it would do as well, but would show in the
/// prices of the sites. Returns that least, or why it is not known.
FlowResult limit_shortfall(Expansion& expansion, SharedLimits& limits) {
  if (!expansion.shortfall) return {{{.status = Status::optimal, .objective = 0}}};
  PlainNetwork counting = expansion.network;
  for (auto& arc : counting.arcs) {
    arc.cost = 0;
    arc.quadratic = 0;
  }
  counting.arcs[expansion.shortfall->index()].cost = 1;
  FlowResult least = limits.solve_aside(counting);
  if (least.status == Status::optimal) expansion.network.arcs[expansion.shortfall->index()].capacity = least.objective;
  return least;
}

/// Where the least shortfall is not 0, one more unit of demand would add to it at just those sites whose potentials are
/// above that of the store.
std::vector<Node> minimum_cut(const NetworkModel& model, const Expansion& expansion, const FlowSolution& least_short) {
  if (!expansion.store) return {};
  const Decimal at_store = least_short.potential.exact(*expansion.store);
  std::vector<Node> cut;
  for (const Node site : model.nodes()) {
    if (least_short.potential.exact(site) > at_store) cut.push_back(site);
  }
  return cut;
}

FlowResult find_flow(const NetworkModel& model, const Expansion& expansion, const AnyFlowProblem& problem,
                     const PlanOptions& options, SharedLimits& limits) {
  FlowOptions flow_options = options.flow;
  flow_options.limits = limits.left();
  const auto solve_plain = [&](const auto& plain) {
    return options.start ? solve(plain, expand_start(model, expansion, *options.start), flow_options)
                         : solve(plain, flow_options);
  };
  FlowResult result = std::visit(solve_plain, problem);
  limits.count(result);
  return result;
}

}  // namespace

Plan solve(const NetworkModel& model, const PlanOptions& options) {
  return model.is_design() ? solve_design(model, options) : solve_flows(model, options);
}

void certify(const NetworkModel& model, const FlowOptions& options, Plan& plan) {
  // The check of a bound without flows may take as long as a solve, which has just run out of time.
  if (!plan.verified || (plan.status == Status::limit && !plan.objective)) return;
  CheckOptions strictness;
  if (std::ranges::any_of(model.lanes, [](const Lane& lane) { return lane.quadratic != 0; })) {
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
  plan.message = "the answer did not pass its check: " + verdict.flaw;
}

Plan solve_flows(const NetworkModel& model, const PlanOptions& options) {
  SharedLimits limits(options.flow);
  Expansion expansion(model, options.balance);
  const FlowResult least_short = limit_shortfall(expansion, limits);
  const AnyFlowProblem problem = expansion.network.problem();

  FlowResult result{{{.status = least_short.status}}};
  if (least_short.status == Status::optimal || least_short.status == Status::infeasible) {
    result = find_flow(model, expansion, problem, options, limits);
  } else {
    result.message = least_short.message;
    result.method = least_short.method;
  }

  Plan plan{{to_plan(model, expansion, result), result.verified, result.exact, result.message, result.method,
             result.iterations, result.seconds, result.guarantee},
            result.integer_width,
            result.rounding};
  const Decimal shortfall = least_short.objective.value_or(0);
  if (shortfall > 0 && !plan.proof.flow.empty()) plan.shortfall_cut = minimum_cut(model, expansion, least_short);
  certify(model, options.flow, plan);

  if (plan.status == Status::infeasible) plan.obstacle = why_infeasible(model, options.balance, limits);
  if (plan.objective && shortfall > 0) plan.obstacle = why_short(model, shortfall, limits);
  if (options.routes && plan.objective) plan.routes = split_into_routes(model, plan);
  if (options.sensitivity && plan.status == Status::optimal) {
    add_sensitivity(model, expansion, problem, limits.left(), plan);
  }
  plan.iterations = limits.iterations();
  plan.seconds = limits.seconds();
  return plan;
}

}  // namespace netopt
