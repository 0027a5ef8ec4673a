// By Hoffman's theorem a model has a plan unless some set of nodes needs more than can enter it, or must send more than
// can leave it. The second is the first with all arcs turned around, so one search serves both.
//
// After as much as possible has been delivered, the nodes that could still send something to a node with a deficit form
// such a set: the smallest sink side of a minimum cut. Each of its connected parts explains its own deficit. That takes
// one minimum-cost flow, and otherwise linear time. Choosing the part that is quickest to tell is our own.
#include "plan/obstacle.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "model/expansion.hpp"
#include "support/exact_sum.hpp"
#include "support/integers.hpp"
#include "traversal/traversals.hpp"

namespace netopt {
namespace {

std::size_t length_in_words(const Obstacle& obstacle) {
  return obstacle.sites.size() + obstacle.limiting_lanes.size() + obstacle.limiting_sites.size() +
         obstacle.forcing_lanes.size();
}

std::optional<Obstacle> simpler(std::optional<Obstacle> first, std::optional<Obstacle> second) {
  return !second || (first && length_in_words(*first) <= length_in_words(*second)) ? first : second;
}

std::vector<bool> reached_from(std::span<const Id> sources, const Digraph& graph) {
  std::vector<bool> reached(graph.adjacency().node_count());
  const BreadthFirstTree tree = breadth_first_tree(graph.adjacency(), sources);
  for (const Id node : tree.order) reached[node] = true;
  return reached;
}

class ViolatedCutSearch {
 public:
  ViolatedCutSearch(const NetworkModel& model, Balance balance, ObstacleKind kind)
      : model_(model), kind_(kind), expansion_(model), network_(expansion_.network) {
    const bool sending = kind == ObstacleKind::cannot_send;
    const bool deficits_may_stay = sending ? balance != Balance::exact : balance == Balance::ship_most;
    for (Decimal& supply : network_.supply) {
      if (sending) supply = -supply;
      if (deficits_may_stay) supply = std::max(supply, Decimal());
    }
    for (auto& arc : network_.arcs) {
      if (sending) std::swap(arc.tail, arc.head);
      arc.cost = 0;
      arc.quadratic = 0;
    }
  }

  std::optional<Obstacle> run(SharedLimits& limits) {
    const std::vector<Id> in_deficit = deliver(limits);
    if (in_deficit.empty()) return std::nullopt;
    const Id node_count = count_of(network_.supply);
    const std::vector<bool> sink_side = reached_from(in_deficit, Digraph(node_count, reversed_residual_));
    std::vector<Digraph::Ends> within;
    for (const auto& arc : network_.arcs) {
      if (sink_side[arc.tail.index()] && sink_side[arc.head.index()])
        within.emplace_back(arc.tail.index(), arc.head.index());
    }
    auto obstacle = describe(reached_from(std::span(in_deficit).first(1), Digraph::undirected(node_count, within)));
    if (const auto all = describe(sink_side); obstacle && all) {
      ExactSum missing;
      for (const Decimal& term : {all->needed, -all->possible, -obstacle->needed, obstacle->possible})
        missing.add_product(term, 1);
      obstacle->missing_elsewhere = missing.total().value;
    }
    return obstacle;
  }

 private:
  /// Finds the residual graph of a flow that leaves the least deficit. Returns the nodes in deficit, the neediest
  /// first.
  std::vector<Id> deliver(SharedLimits& limits) {
    std::vector<ExactSum> excess(network_.supply.size());
    for (const auto& arc : network_.arcs) {
      excess[arc.tail.index()].add_product(arc.lower, -1);
      excess[arc.head.index()].add_product(arc.lower, 1);
    }
    // As a circulation, in which an excess that may stay is a capacity, and so enters no sum.
    PlainNetwork slack{.supply = std::vector<Decimal>(excess.size()), .arcs = network_.arcs};
    const Node outside = slack.add_node();
    std::vector<std::pair<Node, Arc>> needs;
    for (const Node node : IndexRange<Node>(excess.size())) {
      const Decimal forced_in = excess[node.index()].total().value;
      const Decimal& supply = network_.supply[node.index()];
      if (forced_in < -supply) {
        needs.emplace_back(node, slack.add_arc({node, outside, -1, -supply, forced_in}));
      } else if (forced_in != 0 || supply != 0) {
        slack.add_arc({outside, node, 0, supply, -forced_in});
      }
    }
    if (needs.empty()) return {};
    const FlowResult delivery = limits.solve_aside(slack);
    if (delivery.status != Status::optimal) return {};

    const auto as_solved = [&](const Decimal& bound) { return delivery.exact ? bound : Decimal(bound.to_double()); };
    for (const Arc index : IndexRange<Arc>(network_.arcs.size())) {
      const auto& arc = network_.arcs[index.index()];
      const Decimal flow = delivery.flow.exact(index);
      const auto [tail, head] = std::pair(arc.tail.index(), arc.head.index());
      if (!arc.capacity || flow < as_solved(*arc.capacity)) reversed_residual_.emplace_back(head, tail);
      if (flow > as_solved(arc.lower)) reversed_residual_.emplace_back(tail, head);
    }
    const auto need_at = [&](Node node) { return as_solved(-network_.supply[node.index()]); };
    std::ranges::stable_sort(needs, std::greater(), [&](const auto& need) {
      return need_at(need.first).to_double() - delivery.flow[need.second];
    });
    std::vector<Id> in_deficit;
    for (const auto& [node, arc] : needs) {
      if (delivery.flow.exact(arc) < need_at(node)) in_deficit.push_back(node.index());
    }
    return in_deficit;
  }

  /// The most that the arc can bring into the set. Empty if it does not cross the border, or only lets flow out.
  [[nodiscard]] std::optional<Decimal> most_brought(std::optional<Arc> index, const std::vector<bool>& inside) const {
    if (!index) return std::nullopt;
    const auto& arc = network_.arcs[index->index()];
    if (inside[arc.tail.index()] == inside[arc.head.index()]) return std::nullopt;
    if (inside[arc.head.index()]) return arc.capacity;  // It is full, and so has one.
    return arc.lower == 0 ? std::nullopt : std::optional(-arc.lower);
  }

  void add_lanes(const std::vector<bool>& inside, Obstacle& obstacle, ExactSum& needed, ExactSum& possible) const {
    for (const Arc lane : model_.arcs()) {
      for (const auto arc : {std::optional(lane), expansion_.way_back[lane.index()]}) {
        const auto amount = most_brought(arc, inside);
        if (!amount) continue;
        (*amount < 0 ? needed : possible).add_product(magnitude(*amount), 1);
        auto& lanes = *amount < 0 ? obstacle.forcing_lanes : obstacle.limiting_lanes;
        if (lanes.empty() || lanes.back() != lane) lanes.push_back(lane);
      }
    }
  }

  [[nodiscard]] std::optional<Obstacle> describe(const std::vector<bool>& inside) const {
    Obstacle obstacle{.kind = kind_};
    ExactSum needed;
    ExactSum possible;
    add_lanes(inside, obstacle, needed, possible);
    for (const Node site : model_.nodes()) {
      const auto& parts = expansion_.sites[site.index()];
      const auto supply_inside = [&](Node node) { return inside[node.index()] ? network_.supply[node.index()] : 0; };
      const Decimal deficit = -supply_inside(site) - (parts.passage ? supply_inside(parts.entrance) : 0);
      needed.add_product(deficit, 1);
      const auto passing = most_brought(parts.passage, inside);
      if (passing) {
        possible.add_product(*passing, 1);
        obstacle.limiting_sites.push_back(site);
      }
      const bool is_member = inside[site.index()] || inside[parts.entrance.index()];
      if (is_member && (!passing || deficit != 0)) obstacle.sites.push_back(site);
    }
    obstacle.needed = needed.total().value;
    obstacle.possible = possible.total().value;
    if (obstacle.needed <= obstacle.possible) return std::nullopt;  // The deficit came from rounding.
    std::ranges::stable_sort(obstacle.sites, std::greater(), [&](Node site) {
      return kind_ == ObstacleKind::cannot_send ? model_.site(site).supply : -model_.site(site).supply;
    });
    return obstacle;
  }

  const NetworkModel& model_;
  ObstacleKind kind_;
  Expansion expansion_;
  PlainNetwork& network_;
  std::vector<Digraph::Ends> reversed_residual_;  ///< From each node to the neighbours that could send it more.
};

std::optional<Obstacle> blocked_set(const NetworkModel& model, Balance balance, SharedLimits& limits) {
  auto cannot_receive = ViolatedCutSearch(model, balance, ObstacleKind::cannot_receive).run(limits);
  return simpler(std::move(cannot_receive), ViolatedCutSearch(model, balance, ObstacleKind::cannot_send).run(limits));
}

Obstacle unequal_totals(const NetworkModel& model) {
  ExactSum supply;
  ExactSum demand;
  for (const Site& site : model.sites) (site.supply > 0 ? supply : demand).add_product(magnitude(site.supply), 1);
  const Decimal supplied = supply.total().value;
  const Decimal demanded = demand.total().value;
  return {.kind = supplied > demanded ? ObstacleKind::surplus : ObstacleKind::shortage,
          .needed = std::max(supplied, demanded),
          .possible = std::min(supplied, demanded)};
}

}  // namespace

std::optional<Obstacle> why_infeasible(const NetworkModel& model, Balance balance, SharedLimits& limits) {
  // What stands in the way of the most lenient balance stands in the way of all, and no option helps.
  if (auto forced = blocked_set(model, Balance::ship_most, limits)) return forced;

  const Decimal surplus = net_supply(model);
  std::optional<Obstacle> obstacle;
  if (surplus < 0) {
    obstacle = unequal_totals(model);
  } else {
    obstacle = blocked_set(model, surplus == 0 ? balance : Balance::leave_surplus, limits);
  }
  if (obstacle) obstacle->remedy = Balance::ship_most;
  if (!obstacle && surplus > 0 && balance == Balance::exact) {
    obstacle = unequal_totals(model);
    obstacle->remedy = Balance::leave_surplus;
  }
  return limits.reached() ? std::nullopt : obstacle;
}

std::optional<Obstacle> why_short(const NetworkModel& model, const PlanSolution& plan, SharedLimits& limits) {
  const bool is_all_shipped = std::ranges::all_of(plan.sites, [](const SitePlan& site) { return site.left_over == 0; });
  if (is_all_shipped && net_supply(model) < 0) return unequal_totals(model);
  return ViolatedCutSearch(model, Balance::exact, ObstacleKind::cannot_receive).run(limits);
}

}  // namespace netopt
