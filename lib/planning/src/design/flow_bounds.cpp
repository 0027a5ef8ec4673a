#include "design/flow_bounds.hpp"

#include <algorithm>
#include <span>

#include "support/decimals.hpp"
#include "support/exact_sum.hpp"
#include "traversal/traversals.hpp"

namespace netopt {
namespace {

std::vector<Decimal> totals_of(const std::vector<ExactSum>& sums) {
  std::vector<Decimal> totals(sums.size());
  std::ranges::transform(sums, totals.begin(), [](const ExactSum& sum) { return sum.total().value; });
  return totals;
}

/// For each node, the sum of the `amounts` at all nodes that have a path to it.
std::vector<Decimal> amounts_reaching(const std::vector<ExactSum>& amounts, std::span<const Digraph::Ends> arcs) {
  const Digraph graph(count_of(amounts), arcs);
  std::vector<ExactSum> reaching(amounts.size());
  for (Id origin = 0; origin < amounts.size(); ++origin) {
    const Decimal amount = amounts[origin].total().value;
    if (amount == 0) continue;
    const BreadthFirstTree tree = breadth_first_tree(graph.adjacency(), std::span(&origin, 1));
    for (const Id node : tree.order) reaching[node].add_product(amount, 1);
  }
  return totals_of(reaching);
}

class FlowDecompositionBounds {
 public:
  FlowDecompositionBounds(const NetworkModel& model, const Expansion& expansion)
      : model_(model), expansion_(expansion), arcs_(expansion.network.arcs.data(), expansion.transport_arc_count) {
    std::vector<Digraph::Ends> usable;
    for (const auto& arc : arcs_) {
      if (arc.capacity != 0) usable.emplace_back(arc.tail.index(), arc.head.index());
    }
    component_ = strong_components(Digraph(count_of(expansion.network.supply), usable).adjacency());
    bound_paths(usable);
    bound_cycles();
  }

  [[nodiscard]] Decimal most_on(const PlainNetwork::Link& arc) const {
    const Id from = component_[arc.tail.index()];
    const Id to = component_[arc.head.index()];
    const Decimal most =
        rounded_sum(std::min(supply_reaching_[from], demand_reached_[to]), from == to ? cycling_[from] : 0);
    return std::min(most, arc.capacity.value_or(most));
  }

 private:
  /// On the condensation, whose nodes are the components.
  void bound_paths(const std::vector<Digraph::Ends>& usable) {
    std::vector<ExactSum> supply(component_.size());
    std::vector<ExactSum> demand(component_.size());
    for (const Node site : model_.nodes()) {
      const Decimal& amount = model_.site(site).supply;
      if (amount > 0) supply[component_[expansion_.sites[site.index()].entrance.index()]].add_product(amount, 1);
      if (amount < 0) demand[component_[site.index()]].add_product(amount, -1);
    }
    std::vector<Digraph::Ends> between;
    for (const auto& [tail, head] : usable) {
      if (component_[tail] != component_[head]) between.emplace_back(component_[tail], component_[head]);
    }
    supply_reaching_ = amounts_reaching(supply, between);
    for (auto& [from, to] : between) std::swap(from, to);
    demand_reached_ = amounts_reaching(demand, between);
  }

  /// A negative cycle is limited by its negative arc, and if that is unlimited, by some other arc of the component.
  void bound_cycles() {
    std::vector<ExactSum> cycling(component_.size());
    std::vector<bool> has_unlimited_gain(component_.size());
    const auto for_each_in_a_cycle = [&](const auto& visit) {
      for (std::size_t a = 0; a < arcs_.size(); ++a) {
        const Id within = component_[arcs_[a].tail.index()];
        if (within == component_[arcs_[a].head.index()]) visit(a, within);
      }
    };
    for_each_in_a_cycle([&](std::size_t a, Id within) {
      if (arcs_[a].cost < 0 && !arcs_[a].capacity) has_unlimited_gain[within] = true;
      if (a >= model_.lanes.size()) return;
      const Decimal least = std::max(model_.lanes[a].lower, model_.lanes[a].min_lot);
      if (least <= arcs_[a].capacity.value_or(least)) cycling[within].add_product(least, 1);
    });
    for_each_in_a_cycle([&](std::size_t a, Id within) {
      if (arcs_[a].cost < 0 || has_unlimited_gain[within])
        cycling[within].add_product(arcs_[a].capacity.value_or(0), 1);
    });
    cycling_ = totals_of(cycling);
  }

  const NetworkModel& model_;
  const Expansion& expansion_;
  std::span<const PlainNetwork::Link> arcs_;
  std::vector<Id> component_;  ///< By node. The other three are by component.
  std::vector<Decimal> supply_reaching_;
  std::vector<Decimal> demand_reached_;
  std::vector<Decimal> cycling_;
};

/// An arc carries no more above its lower bound than its tail can spare, nor than its head can pass on.
/// Returns whether some bound has fallen.
bool propagate_bounds(const PlainNetwork& network, std::vector<Decimal>& most) {
  std::vector<ExactSum> spare(network.supply.size());
  std::vector<ExactSum> room(network.supply.size());
  for (std::size_t v = 0; v < spare.size(); ++v) {
    spare[v].add_product(network.supply[v], 1);
    room[v].add_product(network.supply[v], -1);
  }
  for (std::size_t a = 0; a < most.size(); ++a) {
    const auto& arc = network.arcs[a];
    spare[arc.head.index()].add_product(most[a], 1);
    spare[arc.tail.index()].add_product(arc.lower, -1);
    room[arc.tail.index()].add_product(most[a], 1);
    room[arc.head.index()].add_product(arc.lower, -1);
  }
  const std::vector<Decimal> spare_at = totals_of(spare);
  const std::vector<Decimal> room_at = totals_of(room);
  bool has_fallen = false;
  for (std::size_t a = 0; a < most.size(); ++a) {
    const auto& arc = network.arcs[a];
    const Decimal above = std::max(std::min(spare_at[arc.tail.index()], room_at[arc.head.index()]), Decimal());
    if (const Decimal bound = rounded_sum(arc.lower, above); bound < most[a]) {
      most[a] = bound;
      has_fallen = true;
    }
  }
  return has_fallen;
}

}  // namespace

std::vector<Decimal> flow_bounds(const NetworkModel& model, const Expansion& expansion) {
  const auto& arcs = expansion.network.arcs;
  const FlowDecompositionBounds decomposition(model, expansion);
  ExactSum total_demand;
  for (const Site& site : model.sites) total_demand.add_product(std::min(site.supply, Decimal()), -1);

  std::vector<Decimal> most(arcs.size());
  for (std::size_t a = 0; a < arcs.size(); ++a) {
    most[a] = a < expansion.transport_arc_count ? std::max(arcs[a].lower, decomposition.most_on(arcs[a]))
                                                : arcs[a].capacity.value_or(total_demand.total().value);
  }
  // Each pass carries a bound one arc further, and few supply chains have more tiers than this.
  constexpr int most_passes = 8;
  for (int pass = 0; pass < most_passes; ++pass) {
    if (!propagate_bounds(expansion.network, most)) break;
  }
  return most;
}

}  // namespace netopt
