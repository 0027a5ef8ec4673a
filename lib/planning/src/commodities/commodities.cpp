#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/planning/solve.hpp>
#include <netopt/planning/solve_commodities.hpp>

#include "commodities/shared_flows.hpp"
#include "design/design_search.hpp"
#include "model/network_model.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

/// A load that is this near to a capacity, in relative terms, fills it: each flow has 15 digits.
constexpr double fullness_tolerance = 1e-13;

void validate(const CommodityModel& model) {
  const NetworkModel& network = model.network;
  if (model.commodities.empty()) throw InvalidInput("there must be at least one commodity");
  for (const Commodity& commodity : model.commodities) {
    if (commodity.supply.size() == network.sites.size()) continue;
    throw InvalidInput(fmt::format("commodity '{}' must have a supply for each site", commodity.name));
  }
  for (const Site& site : network.sites) {
    if (site.supply != 0)
      throw InvalidInput(fmt::format("site '{}' has a supply or a demand of no commodity", site.name));
  }
  validate_network(network);
  refuse_congestion(network, "several commodities");
  for (const Lane& lane : network.lanes) {
    if (lane.cost >= 0 && lane.quadratic == 0 && lane.lower >= 0 && (!lane.two_way || lane.min_lot == 0)) continue;
    throw InvalidInput(
        fmt::format("the lane from '{}' to '{}': several commodities cannot go with a negative or quadratic cost, a "
                    "negative lower bound, or a two-way minimum lot",
                    network.site(lane.from).name, network.site(lane.to).name));
  }
}

Plan total_of(const NetworkModel& network, const std::vector<PlanSolution>& parts) {
  const auto sum = [&](const auto& amount_in) {
    ExactSum total;
    for (const PlanSolution& part : parts) total.add_product(amount_in(part), 1);
    return significant_digits_of(total.total().value.to_double());
  };
  const auto fills = [](const Decimal& amount, const std::optional<Decimal>& capacity) {
    return capacity && amount > 0 && amount.to_double() >= (1 - fullness_tolerance) * capacity->to_double();
  };
  Plan total;
  for (std::size_t i = 0; i < network.lanes.size(); ++i) {
    const Decimal forth = sum([&](const PlanSolution& part) { return std::max(part.lanes[i].flow, Decimal()); });
    const Decimal back = sum([&](const PlanSolution& part) { return std::max(-part.lanes[i].flow, Decimal()); });
    total.lanes.push_back({.flow = sum([&](const PlanSolution& part) { return part.lanes[i].flow; }),
                           .cost = sum([&](const PlanSolution& part) { return part.lanes[i].cost; }),
                           .full = fills(std::max(forth, back), network.lanes[i].capacity)});
  }
  for (std::size_t i = 0; i < network.sites.size(); ++i) {
    SitePlan& site = total.sites.emplace_back();
    for (const auto amount : {&SitePlan::throughput, &SitePlan::left_over, &SitePlan::short_by}) {
      site.*amount = sum([&](const PlanSolution& part) { return part.sites[i].*amount; });
    }
    site.full = fills(site.throughput, network.sites[i].capacity);
  }
  const std::vector<Facility> facilities = facilities_of(network);
  const Choice choice = choice_in_use(loads_of(facilities, parts));
  const Decimal flow_cost = sum([](const PlanSolution& part) { return part.objective.value_or(0); });
  total.objective = significant_digits_of(cost_with(facilities, choice, flow_cost).to_double());
  if (network.is_design()) total.fixed_cost = cost_with(facilities, choice, 0);
  return total;
}

/// Goes on from the flows of the model with nothing decided.
SharedFlows solve_shared_design(const CommodityModel& model, Balance balance, Routing relaxed, SharedLimits& limits) {
  const auto route = [&](NetworkModel network, const Limits& allowed) {
    return solve_shared_flows({std::move(network), model.commodities}, {balance, allowed}).routing;
  };
  SearchState state(model, balance, std::move(relaxed), route, limits);
  const SearchOutcome outcome = search_design(state);
  SharedFlows flows{.routing = {outcome.status, outcome.message}, .bound = outcome.bound};
  if (!state.best) return flows;
  flows.routing.parts = std::move(state.best->routing.parts);
  flows.guarantee = Guarantee::solution;
  return flows;
}

/// Each commodity's own plan, as if it had the network to itself. One of them may have none even so.
void explain_infeasible(const CommodityModel& model, const PlanOptions& options, CommodityPlan& plan) {
  for (std::size_t k = 0; k < model.commodities.size(); ++k) {
    NetworkModel alone = all_undecided(model.alone(k));
    for (Lane& lane : alone.lanes) lane.lower = 0;
    if (plan.by_commodity.emplace_back(solve(alone, options)).status == Status::infeasible)
      plan.total.message = "some commodity has no plan even by itself";
  }
}

CommodityPlan plan_from(const CommodityModel& model, Balance balance, SharedFlows flows) {
  CommodityPlan plan{.by_commodity = std::move(flows.routing.parts)};
  Plan& total = plan.total;
  if (!plan.by_commodity.empty()) total = total_of(model.network, plan.by_commodity);
  total.status = flows.routing.status;
  total.message = flows.routing.message;
  total.balance = balance;
  total.guarantee = flows.guarantee;
  total.verified = flows.guarantee != Guarantee::none;
  total.bound = flows.bound;
  if (!total.objective) return plan;
  if (total.bound > total.objective || (total.status == Status::optimal && model.network.is_design()))
    total.bound = total.objective;
  const Verdict verdict = check(model, plan);
  if (verdict.proved) return plan;
  return {.total = {{{.balance = balance},
                     false,
                     false,
                     "the answer did not pass its check, for lack of precision: " + verdict.flaw}}};
}

}  // namespace

CommodityPlan solve(const CommodityModel& model, const CommodityOptions& options) {
  validate(model);
  const FlowOptions shared{.limits = options.limits, .progress = options.progress};
  SharedLimits limits(shared);

  SharedFlows flows = solve_shared_flows({all_undecided(model.network), model.commodities}, options);
  limits.count(flows.routing);
  if (model.network.is_design() && flows.routing.status == Status::optimal) {
    flows = solve_shared_design(model, options.balance, std::move(flows.routing), limits);
  } else if (model.network.is_design() && flows.routing.status == Status::limit) {
    flows = {.routing = {Status::limit, flows.routing.message}};  // Its flows may break lots.
  }
  CommodityPlan plan = plan_from(model, options.balance, std::move(flows));
  if (plan.total.status == Status::infeasible)
    explain_infeasible(model, {.balance = options.balance, .flow = {.limits = limits.left()}}, plan);
  plan.total.iterations = limits.iterations();
  plan.total.seconds = limits.seconds();
  return plan;
}

}  // namespace netopt
