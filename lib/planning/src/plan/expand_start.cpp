#include "plan/expand_start.hpp"

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>

namespace netopt {
namespace {

std::vector<double> expand_flow(const NetworkModel& model, const Expansion& expansion, std::vector<double> flow) {
  const auto& arcs = expansion.network.arcs;
  flow.resize(arcs.size());
  for (const Arc lane : model.arcs()) {
    const auto back = expansion.way_back[lane.index()];
    if (back && flow[lane.index()] < 0) flow[back->index()] = -std::exchange(flow[lane.index()], 0);
  }
  std::vector<double> net_inflow(expansion.network.supply.size());
  for (std::size_t a = 0; a < arcs.size(); ++a) {
    net_inflow[arcs[a].tail.index()] -= flow[a];
    net_inflow[arcs[a].head.index()] += flow[a];
  }
  for (const Node node : model.nodes()) {
    const auto& parts = expansion.sites[node.index()];
    const double at_entrance = parts.passage ? net_inflow[parts.entrance.index()] : 0;
    const double sent = -(net_inflow[node.index()] + at_entrance);
    if (parts.shipped) flow[parts.shipped->index()] = std::max(0.0, sent);
    if (parts.received) flow[parts.received->index()] = std::max(0.0, -sent);
    if (parts.received && expansion.delivery) flow[expansion.delivery->index()] += flow[parts.received->index()];
    if (parts.passage) {
      const double own = expansion.network.supply[parts.entrance.index()].to_double();
      flow[parts.passage->index()] = at_entrance + (parts.shipped ? flow[parts.shipped->index()] : own);
    }
  }
  return flow;
}

/// An added node takes its potential from a neighbour, by an arc with flow and room to spare if it has one.
std::vector<double> expand_potential(const PlainNetwork& network, const std::vector<double>& flow,
                                     std::vector<double> potential) {
  std::vector<bool> known(potential.size(), true);
  known.resize(network.supply.size());
  potential.resize(known.size());
  for (const bool only_free_arcs : {true, true, false}) {
    for (std::size_t a = 0; a < flow.size(); ++a) {
      const auto& arc = network.arcs[a];
      const auto [tail, head] = std::pair(arc.tail.index(), arc.head.index());
      if (known[tail] == known[head]) continue;
      const bool is_free = flow[a] > arc.lower.to_double() && (!arc.capacity || flow[a] < arc.capacity->to_double());
      if (only_free_arcs ? !is_free : arc.cost != 0) continue;
      const double rise = arc.cost.to_double() + arc.quadratic * flow[a];
      potential[known[tail] ? head : tail] = known[tail] ? potential[tail] + rise : potential[head] - rise;
      known[tail] = known[head] = true;
    }
  }
  return potential;
}

}  // namespace

WarmStart expand_start(const NetworkModel& model, const Expansion& expansion, const WarmStart& start) {
  if ((!start.flow.empty() && start.flow.size() != model.lanes.size()) ||
      (!start.potential.empty() && start.potential.size() != model.sites.size())) {
    throw InvalidInput("the start must have a flow for each lane, and a potential for each site");
  }
  std::vector<double> flow = expand_flow(model, expansion, start.flow.to_doubles());
  WarmStart expanded;
  if (!start.potential.empty()) {
    expanded.potential = Values<Node>(expand_potential(expansion.network, flow, start.potential.to_doubles()));
  }
  if (!start.flow.empty()) expanded.flow = Values<Arc>(std::move(flow));
  return expanded;
}

}  // namespace netopt
