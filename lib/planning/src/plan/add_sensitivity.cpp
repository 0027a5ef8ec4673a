#include "plan/add_sensitivity.hpp"

#include <algorithm>

namespace netopt {
namespace {

/// More demand is met from what is left over, and if nothing is, from a source that makes more.
std::vector<Node> origins_of(const NetworkModel& model, const Expansion& expansion, const PlanSolution& plan) {
  if (expansion.store && std::ranges::any_of(plan.sites, [](const SitePlan& site) { return site.left_over > 0; })) {
    return {*expansion.store};
  }
  std::vector<Node> sources;
  for (const Node node : model.nodes()) {
    if (model.site(node).supply > 0) sources.push_back(expansion.sites[node.index()].entrance);
  }
  return sources;
}

CostRange overlap(const CostRange& first, const CostRange& second) {
  const bool first_ends_first = first.most && (!second.most || *first.most < *second.most);
  return {.least = std::max(first.least, second.least), .most = first_ends_first ? first.most : second.most};
}

/// A lane's cost is also that of its way back: the same if the lane is two-way, and otherwise negated.
CostRange range_of(const Lane& lane, const Decimal& flow, const CostRange& forth, const CostRange& back) {
  CostRange range = flow < 0 ? back : forth;
  if (flow == 0 && lane.two_way) range = overlap(forth, back);
  if (lane.two_way) return overlap(range, {.least = Decimal()});
  const auto negated = [](const std::optional<Decimal>& end) { return end ? std::optional(-*end) : std::nullopt; };
  return overlap(forth, {.least = negated(back.most), .most = negated(back.least)});
}

}  // namespace

void add_sensitivity(const NetworkModel& model, const Expansion& expansion, const AnyFlowProblem& problem,
                     const FlowSolution& optimum, const Limits& limits, PlanSolution& plan) {
  const SensitivityOptions options{.origins = origins_of(model, expansion, plan), .limits = limits};
  const Sensitivity found =
      std::visit([&](const auto& plain) { return sensitivity(plain, optimum, options); }, problem);
  plan.sharp = found.sharp;
  for (const Arc arc : model.arcs()) {
    const Lane& lane = model.lane(arc);
    LanePlan& planned = plan.lanes[arc.index()];
    Decimal value = found.capacity_value[arc.index()];
    planned.cost_range = found.cost_range[arc.index()];
    if (const auto back = expansion.way_back[arc.index()]) {
      planned.cost_range = range_of(lane, planned.flow, found.cost_range[arc.index()], found.cost_range[back->index()]);
      if (lane.two_way) value = std::max(value, found.capacity_value[back->index()]);
      // Two arcs with opposite costs form a cycle of no cost, which pins the range of each alone.
      plan.sharp = plan.sharp && lane.two_way;
    }
    planned.capacity_value = value;
  }
  for (const Node node : model.nodes()) {
    SitePlan& planned = plan.sites[node.index()];
    planned.price = found.price[node.index()];
    if (const auto passage = expansion.sites[node.index()].passage) {
      planned.capacity_value = found.capacity_value[passage->index()];
    }
  }
}

}  // namespace netopt
