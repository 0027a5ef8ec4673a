#include "commodities/commodity_program.hpp"

#include <algorithm>

namespace netopt {

CommodityProgram::CommodityProgram(const CommodityModel& model, Balance balance) {
  const NetworkModel& network = model.network;
  for (std::size_t k = 0; k < model.commodities.size(); ++k) add_layer(model.alone(k), balance);
  // The arcs of lanes and sites have the same numbers in every layer.
  const Expansion& shape = layers.front().expansion;

  std::vector<std::optional<Variable>> site_indicators;
  for (const Node node : network.nodes()) {
    const Site& site = network.site(node);
    const auto open = site_indicators.emplace_back(indicator_for(site.fixed_cost, false));
    if (const auto passage = shape.sites[node.index()].passage)
      add_bundle_row(*passage, site.capacity, open, site.name);
  }
  for (const Arc arc : network.arcs()) {
    const Lane& lane = network.lane(arc);
    const std::string name = network.site(lane.from).name + " → " + network.site(lane.to).name;
    const auto open = indicator_for(lane.fixed_cost, lane.min_lot > 0);
    const Expression total = add_bundle_row(arc, lane.capacity, open, name);
    if (lane.lower > 0) program.add_constraint(total >= lane.lower.to_double(), name);
    if (open && lane.min_lot > 0) program.add_constraint(total >= lane.min_lot.to_double() * *open, name);
    if (const auto back = shape.way_back[arc.index()]) add_bundle_row(*back, lane.capacity, open, name);
  }
  for (const Arc arc : network.arcs()) {
    for (const Node end : {network.lane(arc).from, network.lane(arc).to}) {
      if (const auto open = site_indicators[end.index()]; open && linking_rows_left_ >= layers.size()) {
        linking_rows_left_ -= layers.size();
        add_linking_rows(arc, *open);
      }
    }
  }
}

void CommodityProgram::add_layer(NetworkModel alone, Balance balance) {
  const Decimal most = flow_upper_bound(alone);
  for (Lane& lane : alone.lanes) lane.lower = 0;
  Expansion expansion = bounded_expansion(std::move(alone), balance, most);
  std::vector<double> limits = implied_capacities(expansion.network);
  const Layer& layer = layers.emplace_back(Layer{std::move(expansion), std::move(limits), program.column_count()});

  const PlainNetwork& plain = layer.expansion.network;
  std::vector<Expression> outflow(plain.supply.size());
  for (std::size_t a = 0; a < plain.arcs.size(); ++a) {
    const Variable flow = program.add_variable({.upper = layer.most[a], .cost = plain.arcs[a].cost.to_double()});
    outflow[plain.arcs[a].tail.index()] += flow;
    outflow[plain.arcs[a].head.index()] -= flow;
  }
  for (std::size_t v = 0; v < outflow.size(); ++v) program.add_constraint(outflow[v] == plain.supply[v].to_double());
  if (const auto arc = layer.expansion.shortfall) shortfall += layer.flow(*arc);
}

std::optional<Variable> CommodityProgram::indicator_for(const Decimal& cost, bool is_needed) {
  if (cost == 0 && !is_needed) return std::nullopt;
  return program.add_variable({.upper = 1, .cost = cost.to_double(), .integer = true});
}

/// Returns the flow of all commodities on the arc.
Expression CommodityProgram::add_bundle_row(Arc arc, const std::optional<Decimal>& capacity,
                                            std::optional<Variable> open, const std::string& name) {
  Expression total;
  double most = 0;
  for (const Layer& layer : layers) {
    total += layer.flow(arc);
    most += layer.most[arc.index()];
  }
  if (capacity && capacity->to_double() < most) {
    program.add_constraint(total <= capacity->to_double() * (open ? Expression(*open) : Expression(1)), name);
  }
  if (open) add_linking_rows(arc, *open);
  return total;
}

/// A row for each commodity is far tighter than one for their sum.
void CommodityProgram::add_linking_rows(Arc arc, Variable open) {
  for (const Layer& layer : layers) {
    if (layer.most[arc.index()] > 0) program.add_constraint(layer.flow(arc) <= layer.most[arc.index()] * open);
  }
}

}  // namespace netopt
