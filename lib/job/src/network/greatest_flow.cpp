#include "network/greatest_flow.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/planning/solve.hpp>
#include <netopt/solve/network.hpp>

namespace netopt::job {
namespace {

/// Has one digit, and is near enough to `amount` that it takes no precision from the flows.
Decimal round_number_above(const Decimal& amount) {
  if (amount <= 0) return 1;
  const double raised = 1.25 * amount.to_double();
  const int exponent = static_cast<int>(std::floor(std::log10(raised)));
  return {static_cast<Int128>(std::ceil(raised / std::pow(10.0, exponent))), exponent};
}

}  // namespace

NetworkModel capacities_only(const NetworkModel& model) {
  NetworkModel relaxed;
  for (const Site& site : model.sites) relaxed.add_site({.name = site.name, .capacity = site.capacity});
  for (const Lane& lane : model.lanes) {
    relaxed.add_lane({.from = lane.from, .to = lane.to, .capacity = lane.capacity, .two_way = lane.two_way});
    if (lane.capacity.value_or(0) < 0) relaxed.lanes.back().capacity = 0;
  }
  for (const Lane& lane : model.lanes) {
    if (lane.lower < 0) relaxed.add_lane({.from = lane.to, .to = lane.from, .capacity = -lane.lower});
  }
  return relaxed;
}

std::optional<Decimal> maximum_flow_value(const PosedNetwork& posed) {
  const auto solve_on = [&]<class Number>(const FlowProblem<Number>& network) {
    return netopt::solve(MaxFlowProblem<Number>{network, posed.sources, posed.targets});
  };
  const MaxFlowResult result = std::visit(solve_on, posed.network);
  if (result.status == Status::failed) throw Error("the maximum flow could not be found: " + result.message);
  return result.objective;
}

PosedPlan greatest_flow_plan(NetworkModel model, std::span<const Node> sources, std::span<const Node> targets,
                             const Decimal& bound) {
  const Decimal plenty = round_number_above(bound);
  for (Site& site : model.sites) site.supply = 0;
  for (const Node source : sources) model.sites[source.index()].supply = plenty;
  for (const Node target : targets) model.sites[target.index()].supply = -plenty;
  return {.model = std::move(model), .balance = Balance::ship_most, .is_greatest_flow = true};
}

std::optional<PosedPlan> unmet_lower_bounds(NetworkModel model, std::span<const Node> sources,
                                            std::span<const Node> targets) {
  // The least flow that meets them carries no more than they add up to.
  double forced = 0;
  for (Lane& lane : model.lanes) {
    if (lane.lower > 0) forced += std::max(lane.lower, lane.min_lot).to_double();
    if (lane.capacity.value_or(0) < 0) forced -= lane.capacity.value_or(0).to_double();
    lane.cost = 0;
    lane.quadratic = 0;
    lane.congestion.reset();
  }
  if (forced == 0) return std::nullopt;
  PosedPlan posed = greatest_flow_plan(std::move(model), sources, targets, forced);
  const Plan plan = netopt::solve(posed.model, {.balance = posed.balance});
  if (plan.status == Status::failed) throw Error("the lower bounds could not be tested: " + plan.message);
  return plan.status == Status::infeasible ? std::optional(std::move(posed)) : std::nullopt;
}

std::optional<Decimal> settle_greatest_flow(NetworkModel& model, Plan& plan) {
  if (!plan.objective) return std::nullopt;
  plan.obstacle.reset();
  Decimal total;
  for (const Node node : model.nodes()) {
    SitePlan& planned = plan.sites[node.index()];
    Decimal& supply = model.sites[node.index()].supply;
    supply = supply - std::exchange(planned.left_over, 0) + std::exchange(planned.short_by, 0);
    total = total + std::max(supply, Decimal());
  }
  return total;
}

}  // namespace netopt::job
