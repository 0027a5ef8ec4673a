#include "model/expansion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>

#include "support/exact_sum.hpp"

namespace netopt {
namespace {

const char* fault_of(const Lane& lane) {
  if (lane.capacity && *lane.capacity < lane.lower) return "the capacity is below the lower bound";
  if (!std::isfinite(lane.quadratic) || lane.quadratic < 0) return "the quadratic cost must be finite and not negative";
  if (lane.two_way && lane.cost < 0) return "a two-way lane cannot have a negative cost";
  if (lane.two_way && lane.lower != 0) return "a two-way lane cannot have a lower bound";
  if (lane.fixed_cost < 0) return "the fixed cost is negative";
  if (lane.min_lot < 0) return "the minimum lot is negative";
  return nullptr;
}

void validate(const NetworkModel& model) {
  for (const Site& site : model.sites) {
    if (site.capacity.value_or(0) < 0)
      throw InvalidInput(fmt::format("site '{}': the capacity is negative", site.name));
    if (site.fixed_cost < 0) throw InvalidInput(fmt::format("site '{}': the fixed cost is negative", site.name));
  }
  for (const Arc arc : model.arcs()) {
    const Lane& lane = model.lane(arc);
    if (std::max(lane.from, lane.to).index() >= model.sites.size()) {
      throw InvalidInput(
          fmt::format("lane {}: there is no site {}", arc.index(), std::max(lane.from, lane.to).index()));
    }
    if (const char* fault = fault_of(lane)) {
      throw InvalidInput(
          fmt::format("the lane from '{}' to '{}': {}", model.site(lane.from).name, model.site(lane.to).name, fault));
    }
  }
}

}  // namespace

Expansion::Expansion(const NetworkModel& model, Balance chosen) : balance(chosen) {
  validate(model);
  for (const Site& site : model.sites) sites.push_back({.entrance = network.add_node(site.supply)});
  for (const Node node : model.nodes()) {
    if (!model.site(node).capacity) continue;
    const Decimal supply = model.site(node).supply;
    network.supply[node.index()] = std::min(supply, Decimal());
    sites[node.index()].entrance = network.add_node(std::max(supply, Decimal()));
  }
  add_lanes(model);
  for (const Node node : model.nodes()) {
    SiteParts& parts = sites[node.index()];
    if (parts.entrance == node) continue;
    parts.passage = network.add_arc({.tail = parts.entrance, .head = node, .capacity = model.site(node).capacity});
  }
  if (balance != Balance::exact) add_slack(model);
}

void Expansion::add_lanes(const NetworkModel& model) {
  const auto entrance = [&](Node site) { return sites[site.index()].entrance; };
  for (const Lane& lane : model.lanes) {
    network.add_arc({lane.from, entrance(lane.to), lane.cost, lane.capacity, lane.lower, lane.quadratic});
  }
  way_back.resize(model.lanes.size());
  for (const Arc arc : model.arcs()) {
    const Lane& lane = model.lane(arc);
    PlainNetwork::Link back{lane.to, entrance(lane.from), lane.cost, lane.capacity, Decimal(), lane.quadratic};
    if (!lane.two_way) {
      // A negative flow on the lane's own arc would get around the capacities of its ends.
      if (lane.lower >= 0 || !(model.site(lane.from).capacity || model.site(lane.to).capacity)) continue;
      back.cost = -lane.cost;
      back.capacity = -lane.lower;
      back.lower = std::max(-lane.capacity.value_or(0), Decimal());
      PlainNetwork::Link& forth = network.arcs[arc.index()];
      forth.lower = 0;
      if (back.lower > 0) forth.capacity = 0;
    }
    way_back[arc.index()] = network.add_arc(back);
  }
}

void Expansion::add_slack(const NetworkModel& model) {
  const Node spare = store.emplace(network.add_node(-net_supply(model)));
  for (const Node node : model.nodes()) {
    SiteParts& parts = sites[node.index()];
    const Decimal supply = model.site(node).supply;
    if (supply > 0) parts.left_over = network.add_arc({.tail = parts.entrance, .head = spare, .capacity = supply});
  }
  if (balance != Balance::ship_most) return;
  const Node lack = network.add_node();
  shortfall = network.add_arc({.tail = spare, .head = lack});
  for (const Node node : model.nodes()) {
    const Decimal demand = -model.site(node).supply;
    if (demand > 0) sites[node.index()].short_by = network.add_arc({.tail = lack, .head = node, .capacity = demand});
  }
}

Decimal net_supply(const NetworkModel& model) {
  ExactSum sum;
  for (const Site& site : model.sites) sum.add_product(site.supply, 1);
  return sum.total().value;
}

bool NetworkModel::is_design() const {
  return std::ranges::any_of(sites, [](const Site& site) { return site.fixed_cost != 0; }) ||
         std::ranges::any_of(lanes, [](const Lane& lane) { return lane.fixed_cost != 0 || lane.min_lot != 0; });
}

AnyFlowProblem to_problem(const NetworkModel& model) {
  if (model.is_design()) {
    throw InvalidInput("a plain network has no fixed costs or minimum lots: they count for least-cost plans only");
  }
  return Expansion(model).network.problem();
}

template <ProblemNumber Number>
NetworkModel to_model(const FlowProblem<Number>& problem) {
  NetworkModel model;
  for (const Node node : problem.nodes()) {
    model.add_site({.name = std::to_string(node.index() + 1), .supply = problem.supply(node)});
  }
  model.lanes.reserve(problem.arc_count());
  for (const Arc arc : problem.arcs()) {
    const auto [cost, capacity, lower, quadratic] = problem.arc(arc);
    model.add_lane({problem.tail(arc), problem.head(arc), cost, capacity, lower, quadratic});
  }
  return model;
}

template NetworkModel to_model(const FlowProblem<std::int64_t>&);
template NetworkModel to_model(const FlowProblem<double>&);

}  // namespace netopt
