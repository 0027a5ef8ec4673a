#include "design/choice.hpp"

#include <algorithm>

#include "support/exact_sum.hpp"
#include "support/integers.hpp"

namespace netopt {

std::vector<Facility> facilities_of(const NetworkModel& model) {
  std::vector<Facility> facilities;
  for (const Node node : model.nodes()) {
    if (const Site& site = model.site(node); site.fixed_cost > 0) facilities.push_back({node, site.fixed_cost});
  }
  for (const Arc arc : model.arcs()) {
    const Lane& lane = model.lane(arc);
    if (lane.fixed_cost > 0 || lane.min_lot > 0) facilities.push_back({arc, lane.fixed_cost, lane.min_lot});
  }
  return facilities;
}

NetworkModel all_undecided(NetworkModel model) {
  for (Site& site : model.sites) site.fixed_cost = 0;
  for (Lane& lane : model.lanes) lane.fixed_cost = lane.min_lot = 0;
  return model;
}

std::optional<NetworkModel> restricted(const NetworkModel& model, std::span<const Facility> facilities,
                                       const Choice& choice) {
  NetworkModel rest = all_undecided(model);
  for (std::size_t f = 0; f < facilities.size(); ++f) {
    if (const auto* site = std::get_if<Node>(&facilities[f].part)) {
      if (choice[f] == Decision::closed) rest.sites[site->index()].capacity = 0;
      continue;
    }
    Lane& lane = rest.lanes[std::get<Arc>(facilities[f].part).index()];
    if (choice[f] == Decision::closed) lane.capacity = 0;
    if (choice[f] == Decision::open) lane.lower = std::max(lane.lower, facilities[f].min_lot);
    if (lane.capacity && *lane.capacity < lane.lower) return std::nullopt;
  }
  return rest;
}

std::vector<Decimal> loads_of(std::span<const Facility> facilities, std::span<const PlanSolution> parts) {
  std::vector<Decimal> loads;
  loads.reserve(facilities.size());
  for (const Facility& facility : facilities) {
    const auto* site = std::get_if<Node>(&facility.part);
    ExactSum load;
    for (const PlanSolution& part : parts) {
      load.add_product(site != nullptr ? part.sites[site->index()].throughput
                                       : magnitude(part.lanes[std::get<Arc>(facility.part).index()].flow),
                       1);
    }
    loads.push_back(load.total().value);
  }
  return loads;
}

Choice choice_in_use(std::span<const Decimal> loads) {
  Choice choice(loads.size());
  std::ranges::transform(loads, choice.begin(),
                         [](const Decimal& load) { return load > 0 ? Decision::open : Decision::closed; });
  return choice;
}

Decimal cost_with(std::span<const Facility> facilities, const Choice& choice, const Decimal& flow_cost) {
  ExactSum cost;
  cost.add_product(flow_cost, 1);
  for (std::size_t f = 0; f < facilities.size(); ++f) {
    if (choice[f] == Decision::open) cost.add_product(facilities[f].fixed_cost, 1);
  }
  return cost.total().value;
}

}  // namespace netopt
