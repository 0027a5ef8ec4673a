#include <netopt/planning/solve.hpp>

#include <fmt/core.h>

#include "plan/add_sensitivity.hpp"
#include "design/design.hpp"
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

Verdict check(const NetworkModel& model, const PlanSolution& plan, const CheckOptions& options) {
  return model.is_design() ? check_design(model, plan, options) : check_flows(model, plan, options);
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
             result.iterations, result.seconds},
            result.integer_width,
            result.rounding};
  if (plan.status == Status::infeasible) plan.obstacle = why_infeasible(model, options.balance, limits);
  if (const Decimal shortfall = least_short.objective.value_or(0); plan.objective && shortfall > 0) {
    plan.obstacle = why_short(model, shortfall, limits);
  }
  if (options.routes && plan.objective) plan.routes = split_into_routes(model, plan);
  if (options.sensitivity && plan.status == Status::optimal) {
    add_sensitivity(model, expansion, problem, limits.left(), plan);
  }
  plan.iterations = limits.iterations();
  plan.seconds = limits.seconds();
  return plan;
}

Verdict check_flows(const NetworkModel& model, const PlanSolution& plan, const CheckOptions& options) {
  if (plan.status != plan.proof.status || plan.objective != plan.proof.objective) {
    return {.flaw = "the status or the objective is not that of the proof"};
  }
  const FlowOptions unlimited_options;
  SharedLimits limits(unlimited_options);
  Expansion expansion(model, plan.balance);
  if (const FlowResult least = limit_shortfall(expansion, limits); least.status == Status::failed) {
    return {.flaw = "the least shortfall is not known: " + least.message};
  }
  Verdict verdict =
      std::visit([&](const auto& plain) { return check(plain, plan.proof, options); }, expansion.network.problem());
  if (!verdict.proved) return verdict;

  const std::vector<LanePlan> proved = to_plan(model, expansion, plan.proof).lanes;
  if (plan.lanes.size() != proved.size()) return {.flaw = "the plan does not have a flow for each lane"};
  for (std::size_t i = 0; i < proved.size(); ++i) {
    if (plan.lanes[i].flow != proved[i].flow) return {.flaw = fmt::format("the flow of lane {} is not proved", i + 1)};
  }
  return verdict;
}

}  // namespace netopt
