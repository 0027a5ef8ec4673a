// The multiscale start from pairs of neighbours.
#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "flow/feasibility.hpp"
#include "flow/normal_form.hpp"
#include "flow/path_costs.hpp"
#include "flow/structure.hpp"
#include "simplex/crossover.hpp"
#include "simplex/multiscale.hpp"
#include "simplex/regions.hpp"

namespace netopt {
namespace {

/// The arcs that leave one node. Parallel ones of about the same cost make one bundle, at their mean cost.
class Bundles {
 public:
  explicit Bundles(Id nodes) : latest_(nodes, no_id) {}

  /// Returns the place of the arc's bundle.
  Id add(Id head, double cost, double capacity) {
    constexpr double alike = 0.2;  // The greatest relative difference between the costs in a bundle.
    constexpr int most_tries = 8;  // Past that, an arc starts a bundle of its own.
    Id place = latest_[head];
    for (int tries = 0; place != no_id && tries < most_tries; place = bundles_[place].earlier, ++tries) {
      Bundle& bundle = bundles_[place];
      if (std::abs(bundle.cost - cost) > alike * cost) continue;
      bundle.capacity += capacity;
      bundle.cost += (cost - bundle.cost) * capacity / bundle.capacity;
      return place;
    }
    const Id earlier = std::exchange(latest_[head], count_of(bundles_));
    bundles_.push_back({.head = head, .earlier = earlier, .cost = cost, .capacity = capacity});
    return latest_[head];
  }

  void take_all(const auto& take) {
    for (const Bundle& bundle : bundles_) {
      take(bundle.head, bundle.cost, bundle.capacity);
      latest_[bundle.head] = no_id;
    }
    bundles_.clear();
  }

 private:
  struct Bundle {
    Id head;
    Id earlier;  ///< With the same head.
    double cost;
    double capacity;
  };

  std::vector<Bundle> bundles_;
  Buffer<Id> latest_;  ///< For each head.
};

/// A pair becomes one node, which lies halfway between the two.
template <class Int>
class Aggregates {
 public:
  explicit Aggregates(const NormalNetwork<Int>& fine) : fine_(fine) {
    if (!match_neighbours()) return;
    merge_nodes();
    bundle_arcs();
    keep_costs_in_range();
  }

  [[nodiscard]] bool is_worthwhile() const { return !bundle_.empty(); }
  [[nodiscard]] const NormalNetwork<Int>& network() const { return coarse_; }
  [[nodiscard]] Basis<Int> prolong(NormalSolution<Int> solution) &&;

 private:
  struct Member {
    Id mate = no_id;
    Id aggregate = no_id;
    Int cost_to_mate = 0;
    Int cost_from_mate = 0;
  };

  /// Of the arcs that `is_eligible`, or `no_id`.
  [[nodiscard]] Id cheapest_arc(Id tail, Id head, const auto& is_eligible) const {
    Id best = no_id;
    for (Id arc = fine_.first_out[tail]; arc < fine_.first_out[tail + 1]; ++arc) {
      if (fine_.head[arc] == head && is_eligible(arc) && (best == no_id || fine_.cost[arc] < fine_.cost[best]))
        best = arc;
    }
    return best;
  }
  [[nodiscard]] Id cheapest_arc(Id tail, Id head) const {
    return cheapest_arc(tail, head, [](Id) { return true; });
  }
  /// A hub would draw its mate far from where it is.
  [[nodiscard]] bool is_single(Id node) const {
    constexpr Id most_arcs = 64;
    return members_[node].mate == no_id && fine_.first_out[node + 1] - fine_.first_out[node] <= most_arcs;
  }

  [[nodiscard]] Id best_mate(Id node) const;
  bool match_neighbours();
  void merge_nodes();
  void collect_arcs_out_of(Id first, Bundles& bundles);
  void bundle_arcs();
  void keep_costs_in_range();

  const NormalNetwork<Int>& fine_;
  NormalNetwork<Int> coarse_;
  Buffer<Member> members_;
  Buffer<Id> bundle_;  ///< For each fine arc, or `no_id` for one inside a pair.
  Buffer<unsigned>
      ends_joined_;  ///< For each pair, a bit for each node that has an arc in the way to it from the current pair.
};

/// Wide and cheap arcs in both directions keep the potentials of two nodes close.
template <class Int>
Id Aggregates<Int>::best_mate(Id node) const {
  Id mate = no_id;
  double strongest = 0;
  for (Id arc = fine_.first_out[node]; arc < fine_.first_out[node + 1]; ++arc) {
    const Id neighbour = fine_.head[arc];
    const double strength = static_cast<double>(fine_.capacity[arc]) / (1 + static_cast<double>(fine_.cost[arc]));
    if (strength <= strongest || !is_single(neighbour) || cheapest_arc(neighbour, node) == no_id) continue;
    strongest = strength;
    mate = neighbour;
  }
  return mate;
}

/// Returns whether enough nodes have found a mate. It stops early where a sample shows that they will not.
template <class Int>
bool Aggregates<Int>::match_neighbours() {
  const Id nodes = fine_.node_count();
  members_.resize(nodes, {});
  constexpr Id sample_size = 64;
  Id lonely = 0;
  for (Id i = 0; i < sample_size; ++i) {
    const auto node = static_cast<Id>(std::uint64_t{nodes} * i / sample_size);
    if (!is_single(node) || best_mate(node) == no_id) ++lonely;
  }
  if (lonely > sample_size / 8) return false;

  Id pairs = 0;
  for (Id node = 0; node < nodes; ++node) {
    const Id mate = is_single(node) ? best_mate(node) : no_id;
    if (mate == no_id) continue;
    const Int there = fine_.cost[cheapest_arc(node, mate)];
    const Int back = fine_.cost[cheapest_arc(mate, node)];
    members_[node] = {.mate = mate, .cost_to_mate = there, .cost_from_mate = back};
    members_[mate] = {.mate = node, .cost_to_mate = back, .cost_from_mate = there};
    ++pairs;
  }
  return pairs > nodes / 5;
}

template <class Int>
void Aggregates<Int>::merge_nodes() {
  for (Id node = 0; node < fine_.node_count(); ++node) {
    Member& member = members_[node];
    if (member.mate < node) {
      member.aggregate = members_[member.mate].aggregate;
      coarse_.supply[member.aggregate] += fine_.supply[node];
    } else {
      member.aggregate = coarse_.node_count();
      coarse_.supply.push_back(fine_.supply[node]);
    }
  }
}

/// A way between two pairs leads over half of each, unless both nodes of that pair have an arc for it.
template <class Int>
void Aggregates<Int>::collect_arcs_out_of(Id first, Bundles& bundles) {
  const auto for_each_arc = [&](const auto& visit) {
    for (const Id tail : {first, members_[first].mate}) {
      if (tail == no_id) return;
      for (Id arc = fine_.first_out[tail]; arc < fine_.first_out[tail + 1]; ++arc) {
        if (const Member& head = members_[fine_.head[arc]]; head.mate != tail) visit(arc, tail, head);
      }
    }
  };
  constexpr unsigned both_tails = 0b0011;
  constexpr unsigned both_heads = 0b1100;
  for_each_arc([&](Id arc, Id tail, const Member& head) {
    ends_joined_[head.aggregate] |= (tail == first ? 0b0001 : 0b0010) | (fine_.head[arc] < head.mate ? 0b0100 : 0b1000);
  });
  for_each_arc([&](Id arc, Id tail, const Member& head) {
    const unsigned ends = ends_joined_[head.aggregate];
    auto cost = static_cast<double>(fine_.cost[arc]);
    if ((ends & both_tails) != both_tails) cost += static_cast<double>(members_[tail].cost_from_mate) / 2;
    if ((ends & both_heads) != both_heads) cost += static_cast<double>(head.cost_to_mate) / 2;
    bundle_[arc] = coarse_.arc_count() + bundles.add(head.aggregate, cost, static_cast<double>(fine_.capacity[arc]));
  });
}

template <class Int>
void Aggregates<Int>::bundle_arcs() {
  // No cost is negative, so no arc needs to carry more than all supplies. Both limits keep the integers from
  // overflowing.
  Int most_flow = 1;
  for (const Int supply : coarse_.supply) most_flow += std::max<Int>(supply, 0);
  const double most_cost = static_cast<double>(largest<Int>) / 8;

  bundle_.assign(fine_.arc_count(), no_id);
  ends_joined_.assign(coarse_.node_count(), 0);
  coarse_.has_negative_costs = false;
  coarse_.first_out.push_back(0);
  for (Buffer<Id>* ends : {&coarse_.tail, &coarse_.head}) ends->reserve(fine_.arc_count());
  for (Buffer<Int>* numbers : {&coarse_.cost, &coarse_.capacity}) numbers->reserve(fine_.arc_count());
  Bundles bundles(coarse_.node_count());
  for (Id node = 0; node < fine_.node_count(); ++node) {
    if (members_[node].mate < node) continue;
    collect_arcs_out_of(node, bundles);
    bundles.take_all([&](Id head, double cost, double capacity) {
      // Halves are rounded up and down in turn, or small costs would drift from level to level.
      const double rounding = coarse_.arc_count() % 2 == 0 ? 0.25 : 0.75;
      coarse_.tail.push_back(members_[node].aggregate);
      coarse_.head.push_back(head);
      coarse_.cost.push_back(static_cast<Int>(std::min(cost + rounding, most_cost)));
      coarse_.capacity.push_back(static_cast<Int>(std::min(capacity, static_cast<double>(most_flow))));
      coarse_.max_cost = std::max(coarse_.max_cost, coarse_.cost.back());
      ends_joined_[head] = 0;
    });
    coarse_.first_out.push_back(coarse_.arc_count());
  }
}

template <class Int>
void Aggregates<Int>::keep_costs_in_range() {
  const Int128 safe_cost = greatest_safe_cost<Int>(coarse_.node_count());
  if (coarse_.max_cost <= safe_cost) return;
  const Int128 bound = tight_path_cost_bound(coarse_.node_count(), coarse_.arc_count(), [&](Id arc) {
    return PricedArc{coarse_.tail[arc], coarse_.head[arc], coarse_.cost[arc]};
  });
  if (bound <= largest<Int> / 4) {
    coarse_.path_cost_ceiling = static_cast<Int>(bound);
  } else {
    coarse_.max_cost = static_cast<Int>(safe_cost);
    for (Int& cost : coarse_.cost) cost = std::min(cost, coarse_.max_cost);
  }
}

/// The flow of a bundle fills its arcs one by one. Then the two nodes of a pair settle up, as far as their arcs allow.
template <class Int>
Basis<Int> Aggregates<Int>::prolong(NormalSolution<Int> solution) && {
  coarse_ = {};
  Basis<Int> basis{.flow = Buffer<Int>(fine_.arc_count(), 0)};
  Buffer<Int>& flow = basis.flow;
  for (Id arc = 0; arc < fine_.arc_count(); ++arc) {
    if (bundle_[arc] == no_id) continue;
    flow[arc] = std::min(solution.flow[bundle_[arc]], fine_.capacity[arc]);
    solution.flow[bundle_[arc]] -= flow[arc];
  }
  auto excess = excess_of(fine_, flow);
  for (Id node = 0; node < fine_.node_count(); ++node) {
    const Id mate = members_[node].mate;
    while (mate != no_id && excess[node] > 0) {
      const Id arc = cheapest_arc(node, mate, [&](Id candidate) { return flow[candidate] == 0; });
      if (arc == no_id) break;
      flow[arc] = static_cast<Int>(std::min<SumOf<Int>>(excess[node], fine_.capacity[arc]));
      excess[node] -= flow[arc];
      excess[mate] += flow[arc];
    }
  }

  Buffer<SumOf<Int>> potential(fine_.node_count());
  std::ranges::transform(members_, potential.begin(), [&](const Member& member) {
    return SumOf<Int>{solution.potential[member.aggregate]} + (member.cost_from_mate - member.cost_to_mate) / 4;
  });
  basis.potential = as_guess(potential, fine_);
  return basis;
}

}  // namespace

template <class Int>
// NOLINTNEXTLINE(misc-no-recursion): each level has at most four fifths of the nodes of the one before.
std::optional<Basis<Int>> start_from_aggregates(const NormalNetwork<Int>& network, const CoarseSolver<Int>& solve,
                                                Context& context) {
  constexpr Id fewest_nodes = 1000;
  constexpr Id most_nodes_without_a_start = 4000;  // Solving more from nothing would cost more than it can save.
  // With few terminals most nodes carry no flow, and a coarse flow says nothing about their place in the tree.
  if (network.has_negative_costs || network.node_count() < fewest_nodes || !has_many_terminals(network.supply) ||
      !is_local(network)) {
    return std::nullopt;
  }
  Basis<Int> basis;
  {
    Aggregates<Int> aggregates(network);
    if (!aggregates.is_worthwhile()) return std::nullopt;
    auto coarse_start = start_from_aggregates(aggregates.network(), solve, context);
    if (!coarse_start && aggregates.network().node_count() > most_nodes_without_a_start) return std::nullopt;
    NormalSolution<Int> coarse = solve(aggregates.network(), std::move(coarse_start).value_or(Basis<Int>()));
    if (coarse.status != Status::optimal) return std::nullopt;
    basis = std::move(aggregates).prolong(std::move(coarse));
  }
  // Where the arcs inside the pairs are bottlenecks, a coarse flow misleads. The first levels show that at little cost.
  constexpr Id nodes_for_each_unbalanced = 20;
  if (network.node_count() <= 2 * most_nodes_without_a_start &&
      terminal_count(excess_of(network, basis.flow)) > network.node_count() / nodes_for_each_unbalanced) {
    return std::nullopt;
  }
  basis.parent_arc = forest_of_free_arcs(network, basis.flow);
  const std::int64_t before = context.iterations();
  optimize_balls(network, basis, context);
  if (context.iterations() > before) basis.parent_arc = forest_of_free_arcs(network, basis.flow);
  return basis;
}

#define NETOPT_INSTANTIATE(Int)                                                                                 \
  template std::optional<Basis<Int>> start_from_aggregates(const NormalNetwork<Int>&, const CoarseSolver<Int>&, \
                                                           Context&);
NETOPT_FOR_EACH_MACHINE_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
