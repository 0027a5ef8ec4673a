#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>
#include <netopt/planning/solve.hpp>
#include <netopt/planning/solve_commodities.hpp>
#include <netopt/solve/program.hpp>

#include "commodities/commodity_program.hpp"
#include "design/design_program.hpp"
#include "plan/shared_limits.hpp"

namespace netopt {
namespace {

/// The simplex method's answers are right to about this many digits, and anything smaller than this is its 0.
constexpr int trusted_digits = 13;
constexpr double negligible_amount = 1e-11;
/// A load that is this near to a capacity, in relative terms, fills it: the program's rows hold no more exactly.
constexpr double fullness_tolerance = 1e-9;
/// A message that names more limits than this helps nobody.
constexpr int most_limits_named = 12;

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
  for (const Lane& lane : network.lanes) {
    if (lane.cost >= 0 && lane.quadratic == 0 && lane.lower >= 0 && (!lane.two_way || lane.min_lot == 0)) continue;
    throw InvalidInput(
        fmt::format("the lane from '{}' to '{}': several commodities cannot go with a negative or quadratic cost, a "
                    "negative lower bound, or a two-way minimum lot",
                    network.site(lane.from).name, network.site(lane.to).name));
  }
}

/// Without the rounding errors in its last digits.
Decimal tidy(double value) {
  return std::abs(value) < negligible_amount
             ? Decimal()
             : Decimal::parse(fmt::format("{:.{}g}", value, trusted_digits)).value_or(value);
}

Plan total_of(const NetworkModel& network, const std::vector<PlanSolution>& parts) {
  const auto sum = [&](const auto& amount_in) {
    double total = 0;
    for (const PlanSolution& part : parts) total += amount_in(part).to_double();
    return tidy(total);
  };
  const auto fills = [](const Decimal& amount, const std::optional<Decimal>& capacity) {
    return capacity && amount > 0 && amount.to_double() >= (1 - fullness_tolerance) * capacity->to_double();
  };
  Plan total;
  Decimal fixed;
  double flow_cost = 0;
  for (std::size_t i = 0; i < network.lanes.size(); ++i) {
    const Decimal forth = sum([&](const PlanSolution& part) { return std::max(part.lanes[i].flow, Decimal()); });
    const Decimal back = sum([&](const PlanSolution& part) { return std::max(-part.lanes[i].flow, Decimal()); });
    const Decimal cost = sum([&](const PlanSolution& part) { return part.lanes[i].cost; });
    total.lanes.push_back(
        {.flow = forth - back, .cost = cost, .full = fills(std::max(forth, back), network.lanes[i].capacity)});
    flow_cost += cost.to_double();
    if (forth + back > 0) fixed = fixed + network.lanes[i].fixed_cost;
  }
  for (std::size_t i = 0; i < network.sites.size(); ++i) {
    SitePlan& site = total.sites.emplace_back();
    for (const auto amount : {&SitePlan::throughput, &SitePlan::left_over, &SitePlan::short_by}) {
      site.*amount = sum([&](const PlanSolution& part) { return part.sites[i].*amount; });
    }
    site.full = fills(site.throughput, network.sites[i].capacity);
    if (site.throughput > 0) fixed = fixed + network.sites[i].fixed_cost;
  }
  total.objective = tidy(flow_cost + fixed.to_double());
  if (network.is_design()) total.fixed_cost = fixed;
  return total;
}

CommodityPlan plan_from(const CommodityModel& model, const CommodityProgram& posed, const Values<Column>& value) {
  CommodityPlan plan;
  for (std::size_t k = 0; k < posed.layers.size(); ++k) {
    const CommodityProgram::Layer& layer = posed.layers[k];
    std::vector<double> flow(layer.most.size());
    for (std::size_t a = 0; a < flow.size(); ++a) flow[a] = tidy(value[layer.flow(Arc(a))]).to_double();
    PlanSolution& part = plan.by_commodity.emplace_back(
        to_plan(model.alone(k), layer.expansion,
                {.status = Status::optimal, .objective = 0, .flow = Values<Arc>(std::move(flow))}));
    double cost = 0;
    for (const LanePlan& lane : part.lanes) cost += lane.cost.to_double();
    part.objective = tidy(cost);
    part.proof = {};
  }
  plan.total = total_of(model.network, plan.by_commodity);
  return plan;
}

/// One commodity may have no plan even by itself. Otherwise the Farkas ray names what they fight over.
CommodityPlan explain_infeasible(const CommodityModel& model, const Program& program, const ProgramResult& found,
                                 const PlanOptions& options) {
  CommodityPlan plan;
  std::string& message = plan.total.message;
  for (std::size_t k = 0; k < model.commodities.size(); ++k) {
    NetworkModel alone = model.alone(k);
    for (Site& site : alone.sites) site.fixed_cost = 0;
    for (Lane& lane : alone.lanes) lane.fixed_cost = lane.min_lot = lane.lower = 0;
    if (plan.by_commodity.emplace_back(solve(alone, options)).status == Status::infeasible)
      message = "some commodity has no plan even by itself";
  }
  if (!message.empty()) return plan;
  message = "the commodities cannot share the network";
  int named = 0;
  for (const Row row : found.farkas.keys()) {
    if (found.farkas[row] == 0 || program.name(row).empty() || ++named > most_limits_named) continue;
    message += (named == 1 ? ": see the limits of " : ", ") + program.name(row);
  }
  return plan;
}

}  // namespace

CommodityPlan solve(const CommodityModel& model, const CommodityOptions& options) {
  validate(model);
  const FlowOptions shared{.limits = options.limits, .progress = options.progress};
  SharedLimits limits(shared);

  CommodityProgram posed(model, options.balance);
  ProgramResult found{{{.status = Status::optimal}}};
  if (options.balance == Balance::ship_most) {
    Program counting = posed.program;
    counting.minimize(posed.shortfall);
    found = limits.search(counting, {});
    found.bound.reset();
    posed.program.add_constraint(posed.shortfall <= found.objective.value_or(infinity));
  }
  if (found.status == Status::optimal) found = limits.search(posed.program, found.value);

  CommodityPlan plan;
  if (found.objective) plan = plan_from(model, posed, found.value);
  plan.total.message = found.message;
  if (found.status == Status::infeasible) {
    plan = explain_infeasible(model, posed.program, found,
                              {.balance = options.balance, .flow = {.limits = limits.left()}});
  }
  Plan& total = plan.total;
  total.status = found.status;
  total.balance = options.balance;
  total.verified = found.verified;
  total.guarantee = found.guarantee;
  if (found.bound) total.bound = std::min(tidy(*found.bound), total.objective.value_or(tidy(*found.bound)));
  if (const Verdict verdict = check(model, plan); total.objective && !verdict.proved) {
    plan = {
        .total = {{{.balance = options.balance}, false, false, "the answer did not pass its check: " + verdict.flaw}}};
  }
  plan.total.iterations = limits.iterations();
  plan.total.seconds = limits.seconds();
  return plan;
}

}  // namespace netopt
