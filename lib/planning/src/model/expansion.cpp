#include "model/expansion.hpp"

#include <algorithm>

#include <netopt/core/error.hpp>

#include "support/decimals.hpp"

namespace netopt {

Expansion::Expansion(const NetworkModel& model, Balance chosen) : balance(chosen) {
  validate_network(model);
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
  transport_arc_count = network.arcs.size();
  if (balance != Balance::exact) add_store(model);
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

void Expansion::add_store(const NetworkModel& model) {
  std::ranges::fill(network.supply, Decimal());
  const Node origin = store.emplace(network.add_node());
  for (const Node node : model.nodes()) {
    SiteParts& parts = sites[node.index()];
    const Decimal supply = model.site(node).supply;
    if (supply > 0) parts.shipped = network.add_arc({.tail = origin, .head = parts.entrance, .capacity = supply});
  }
  const bool may_go_short = balance == Balance::ship_most;
  const Node outlet = may_go_short ? network.add_node() : origin;
  if (may_go_short) delivery = network.add_arc({.tail = outlet, .head = origin});
  for (const Node node : model.nodes()) {
    const Decimal demand = -model.site(node).supply;
    if (demand <= 0) continue;
    sites[node.index()].received =
        network.add_arc({.tail = node, .head = outlet, .capacity = demand, .lower = may_go_short ? 0 : demand});
  }
}

/// A sum may have more digits than a double holds, so parallel arcs take those past the first few.
void Expansion::require_delivery(const Decimal& total) {
  if (!delivery) return;
  const auto leading_digits = [](const Decimal& number) {
    const int dropped = std::max(0, digit_count(number.significand()) - written_digits);
    return Decimal(number.significand() / power_of_ten(dropped), number.exponent() + dropped);
  };
  PlainNetwork::Link arc = network.arcs[delivery->index()];
  network.arcs[delivery->index()].lower = leading_digits(total);
  for (Decimal rest = total - leading_digits(total); rest > 0; rest = rest - arc.lower) {
    arc.capacity = arc.lower = leading_digits(rest);
    network.add_arc(arc);
  }
}

AnyFlowProblem to_problem(const NetworkModel& model) {
  if (model.is_design()) {
    throw InvalidInput("a plain network has no fixed costs or minimum lots: they count for least-cost plans only");
  }
  refuse_congestion(model, "a plain network, whose costs are linear or quadratic");
  return Expansion(model).network.problem();
}

}  // namespace netopt
