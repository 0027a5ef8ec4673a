#include "design/design_program.hpp"

#include <algorithm>
#include <iterator>
#include <string>

namespace netopt {
namespace {

Variable flow_on(Arc arc) { return Variable(Column(arc.index())); }

std::vector<Arc> arcs_of(Arc lane, const Expansion& expansion) {
  if (const auto back = expansion.way_back[lane.index()]) return {lane, *back};
  return {lane};
}

std::string name_of_lane(const NetworkModel& model, const Lane& lane) {
  return model.site(lane.from).name + "_" + model.site(lane.to).name;
}

}  // namespace

Decimal flow_upper_bound(const NetworkModel& model) {
  const bool cycles_may_pay = std::ranges::any_of(model.lanes, [](const Lane& lane) { return lane.cost < 0; });
  Decimal supply;
  Decimal demand;
  Decimal cycling;
  for (const Site& site : model.sites) {
    supply = supply + std::max(site.supply, Decimal());
    demand = demand + std::max(-site.supply, Decimal());
    if (cycles_may_pay) cycling = cycling + site.capacity.value_or(0);
  }
  for (const Lane& lane : model.lanes) {
    cycling = cycling + std::max(lane.lower, lane.min_lot);
    if (cycles_may_pay) cycling = cycling + lane.capacity.value_or(0);
  }
  return std::min(supply, demand) + cycling;
}

Expansion bounded_expansion(NetworkModel model, Balance balance, const Decimal& most) {
  for (Lane& lane : model.lanes) lane.capacity = std::min(lane.capacity.value_or(most), most);
  for (Site& site : model.sites) {
    if (site.fixed_cost > 0) site.capacity = std::min(site.capacity.value_or(most), most);
  }
  return Expansion(model, balance);
}

std::vector<double> implied_capacities(const PlainNetwork& network) {
  // Each pass carries a limit one arc further, and few supply chains have more tiers than this.
  constexpr int passes = 8;
  std::vector<double> most;
  most.reserve(network.arcs.size());
  for (const auto& arc : network.arcs) most.push_back(arc.capacity ? arc.capacity->to_double() : infinity);
  for (int pass = 0; pass < passes; ++pass) {
    std::vector<double> arriving(network.supply.size());
    std::vector<double> leaving(network.supply.size());
    for (std::size_t a = 0; a < most.size(); ++a) {
      arriving[network.arcs[a].head.index()] += most[a];
      leaving[network.arcs[a].tail.index()] += most[a];
    }
    for (std::size_t a = 0; a < most.size(); ++a) {
      const auto& arc = network.arcs[a];
      const double reaching = arriving[arc.tail.index()] + network.supply[arc.tail.index()].to_double();
      const double passed_on = leaving[arc.head.index()] - network.supply[arc.head.index()].to_double();
      most[a] = std::max(arc.lower.to_double(), std::min({most[a], reaching, passed_on}));
    }
  }
  return most;
}

DesignProgram::DesignProgram(const NetworkModel& model, Balance balance)
    : site_indicator_(model.sites.size()), lane_indicator_(model.lanes.size()) {
  const Expansion expansion = bounded_expansion(model, balance, flow_upper_bound(model));
  const std::vector<double> most = implied_capacities(expansion.network);
  add_flows(model, expansion, most);
  add_indicators(model, expansion, most);
  add_strong_linking_rows(model, expansion, most);
  if (expansion.shortfall) shortfall = flow_on(*expansion.shortfall);
}

void DesignProgram::add_flows(const NetworkModel& model, const Expansion& expansion, const std::vector<double>& most) {
  const PlainNetwork& network = expansion.network;
  std::vector<Expression> outflow(network.supply.size());
  for (std::size_t a = 0; a < network.arcs.size(); ++a) {
    const auto& arc = network.arcs[a];
    const Variable flow =
        program.add_variable({.name = a < model.lanes.size() ? "flow_" + name_of_lane(model, model.lanes[a]) : "",
                              .lower = arc.lower.to_double(),
                              .upper = most[a],
                              .cost = arc.cost.to_double()});
    outflow[arc.tail.index()] += flow;
    outflow[arc.head.index()] -= flow;
  }
  for (std::size_t v = 0; v < outflow.size(); ++v) {
    program.add_constraint(outflow[v] == network.supply[v].to_double(),
                           v < model.sites.size() ? "balance_" + model.sites[v].name : "");
  }
}

void DesignProgram::add_indicators(const NetworkModel& model, const Expansion& expansion,
                                   const std::vector<double>& most) {
  const auto add_indicator = [&](const std::string& name, const Decimal& cost) {
    return program.add_variable({.name = "open_" + name, .upper = 1, .cost = cost.to_double(), .integer = true});
  };
  for (const Node node : model.nodes()) {
    const Site& site = model.site(node);
    const auto passage = expansion.sites[node.index()].passage;
    if (!passage) continue;
    const Arc through = *passage;
    if (site.fixed_cost == 0) continue;
    const Variable open = add_indicator(site.name, site.fixed_cost);
    site_indicator_[node.index()] = open;
    program.add_constraint(flow_on(through) <= most[through.index()] * open);
  }
  for (const Arc own : model.arcs()) {
    const Lane& lane = model.lane(own);
    if (lane.fixed_cost == 0 && lane.min_lot == 0) continue;
    const Variable open =
        lane_indicator_[own.index()].emplace(add_indicator(name_of_lane(model, lane), lane.fixed_cost));
    for (const Arc arc : arcs_of(own, expansion)) program.add_constraint(flow_on(arc) <= most[arc.index()] * open);
    if (lane.min_lot > 0) program.add_constraint(flow_on(own) >= lane.min_lot.to_double() * open);
  }
}

void DesignProgram::add_strong_linking_rows(const NetworkModel& model, const Expansion& expansion,
                                            const std::vector<double>& most) {
  const std::size_t most_rows = program.row_count() + most_linking_rows;
  for (const Arc lane : model.arcs()) {
    for (const Node end : {model.lane(lane).from, model.lane(lane).to}) {
      const auto open = site_indicator_[end.index()];
      const auto passage = expansion.sites[end.index()].passage;
      if (!open || !passage || program.row_count() >= most_rows) continue;
      for (const Arc arc : arcs_of(lane, expansion)) {
        const double limit = most[arc.index()];
        if (limit < most[passage->index()]) program.add_constraint(flow_on(arc) <= limit * *open);
      }
    }
  }
}

OpenSet DesignProgram::open_in(const Values<Column>& value) const {
  const auto is_open = [&](const std::optional<Variable>& open) { return !open || value[*open] > 0.5; };
  OpenSet open;
  std::ranges::transform(site_indicator_, std::back_inserter(open.sites), is_open);
  std::ranges::transform(lane_indicator_, std::back_inserter(open.lanes), is_open);
  return open;
}

Values<Column> DesignProgram::start_from(const OpenSet& open) const {
  std::vector<double> value(program.column_count());
  const auto set = [&](const std::vector<std::optional<Variable>>& indicators, const std::vector<bool>& is_open) {
    for (std::size_t i = 0; i < indicators.size(); ++i) {
      if (const auto column = indicators[i]; column && is_open[i]) value[column->index()] = 1;
    }
  };
  set(site_indicator_, open.sites);
  set(lane_indicator_, open.lanes);
  return Values<Column>(std::move(value));
}

}  // namespace netopt
