// The multiscale start from a sample of the sources and sinks.
#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <utility>

#include "simplex/multiscale.hpp"
#include "support/random.hpp"
#include "trees/forest.hpp"

namespace netopt {
namespace {

/// The outer nodes are those that may be merged: the pure sources and sinks next to a crowded node.
template <class Int>
class Sample {
 public:
  explicit Sample(const NormalNetwork<Int>& fine) : fine_(fine) {
    find_outer_nodes();
    if (!cheapest_neighbour_.empty()) build(merged_supplies());
  }

  [[nodiscard]] bool is_worthwhile() const {
    return !fine_arc_.empty() && coarse_.arc_count() <= fine_.arc_count() / 2;
  }
  [[nodiscard]] const NormalNetwork<Int>& network() const { return coarse_; }
  [[nodiscard]] Basis<Int> prolong(const NormalSolution<Int>& solution) const;

 private:
  [[nodiscard]] bool is_outer(Id node) const { return cheapest_neighbour_[node] != no_id; }

  void find_outer_nodes();
  [[nodiscard]] Buffer<Int> merged_supplies() const;
  void build(const Buffer<Int>& supply);
  void price_outer_nodes(Buffer<SumOf<Int>>& potential, Buffer<Id>& best_arc) const;

  const NormalNetwork<Int>& fine_;
  NormalNetwork<Int> coarse_;
  Buffer<Id> cheapest_neighbour_;  ///< Of the outer nodes, and `no_id` for the others.
  Buffer<Id> coarse_node_;         ///< `no_id` for a node that has been merged into another.
  Buffer<Id> fine_arc_;
};

/// Finds none if they are not worth merging.
template <class Int>
void Sample<Int>::find_outer_nodes() {
  constexpr Id crowd = 256;  // With fewer arcs, a node would feel the loss of most of them.
  Buffer<Id> in_degree(fine_.node_count(), 0);
  for (const Id head : fine_.head) ++in_degree[head];
  const auto out_degree = [&](Id node) { return fine_.first_out[node + 1] - fine_.first_out[node]; };
  const auto degree = [&](Id node) { return in_degree[node] + out_degree(node); };
  const auto is_pure = [&](Id node) {
    return (fine_.supply[node] > 0 && in_degree[node] == 0) || (fine_.supply[node] < 0 && out_degree(node) == 0);
  };
  std::size_t arcs_at_pure_nodes = 0;
  std::size_t arcs_at_crowded_nodes = 0;
  for (Id node = 0; node < fine_.node_count(); ++node) {
    if (is_pure(node)) arcs_at_pure_nodes += degree(node);
    if (degree(node) >= crowd) arcs_at_crowded_nodes += degree(node);
  }
  if (std::min(arcs_at_pure_nodes, arcs_at_crowded_nodes) <= fine_.arc_count() / 3 * 2) return;

  cheapest_neighbour_.assign(fine_.node_count(), no_id);
  Buffer<Int> least(fine_.node_count(), largest<Int>);
  for (Id arc = 0; arc < fine_.arc_count(); ++arc) {
    for (const Id node : {fine_.tail[arc], fine_.head[arc]}) {
      if (fine_.cost[arc] >= least[node]) continue;
      least[node] = fine_.cost[arc];
      cheapest_neighbour_[node] = fine_.other_end(arc, node);
    }
  }
  constexpr int least_outer_nodes = 64;  // To share the supply. A node with much of it bears on all potentials.
  Int total_supply = 0;
  for (const Int supply : fine_.supply) total_supply += std::max<Int>(supply, 0);
  for (Id node = 0; node < fine_.node_count(); ++node) {
    const bool is_small = magnitude(fine_.supply[node]) <= total_supply / least_outer_nodes;
    Id& neighbour = cheapest_neighbour_[node];
    if (neighbour != no_id && (!is_pure(node) || !is_small || degree(neighbour) < crowd)) neighbour = no_id;
  }
}

/// Of a few outer nodes with like neighbours, one takes over all their supply. Its chance goes with its own supply, so
/// that the sample has no bias.
template <class Int>
Buffer<Int> Sample<Int>::merged_supplies() const {
  constexpr Id merged_at_once = 4;
  const Id nodes = fine_.node_count();
  Buffer<Id> first;
  Buffer<Id> by_neighbour;
  group_by_node(
      nodes, nodes + 1, [&](Id node) { return std::min(cheapest_neighbour_[node], nodes); }, first, by_neighbour);

  Buffer<Int> supply = fine_.supply;
  Random random(1);
  for (const bool sources : {true, false}) {
    Id chosen = no_id;
    Id count = 0;
    for (const Id node : std::span(by_neighbour).first(first[nodes])) {
      if ((fine_.supply[node] > 0) != sources) continue;
      if (count++ % merged_at_once == 0) chosen = node;
      if (chosen == node) continue;
      const Int own = std::exchange(supply[node], 0);
      const Int total = own + std::exchange(supply[chosen], 0);
      constexpr Id steps = 1024;
      if (random.below(steps) < steps * static_cast<double>(own) / static_cast<double>(total)) chosen = node;
      supply[chosen] = total;
    }
  }
  return supply;
}

template <class Int>
void Sample<Int>::build(const Buffer<Int>& supply) {
  coarse_.max_cost = fine_.max_cost;
  coarse_.path_cost_ceiling = fine_.path_cost_ceiling;
  coarse_.has_negative_costs = fine_.has_negative_costs;
  coarse_node_.assign(fine_.node_count(), no_id);
  for (Id node = 0; node < fine_.node_count(); ++node) {
    if (supply[node] == 0 && fine_.supply[node] != 0) continue;
    coarse_node_[node] = coarse_.node_count();
    coarse_.supply.push_back(supply[node]);
  }
  // A capacity grows with the supply at its end, and need not pass it.
  const auto grown = [&](Int capacity, Id node) {
    if (supply[node] == fine_.supply[node]) return capacity;
    if (capacity >= magnitude(fine_.supply[node])) return std::max(capacity, magnitude(supply[node]));
    const double growth = static_cast<double>(supply[node]) / static_cast<double>(fine_.supply[node]);
    return static_cast<Int>(std::ceil(growth * static_cast<double>(capacity)));
  };
  for (Id tail = 0; tail < fine_.node_count(); ++tail) {
    if (coarse_node_[tail] == no_id) continue;
    coarse_.first_out.push_back(coarse_.arc_count());
    for (Id arc = fine_.first_out[tail]; arc < fine_.first_out[tail + 1]; ++arc) {
      const Id head = fine_.head[arc];
      if (coarse_node_[head] == no_id) continue;
      coarse_.tail.push_back(coarse_node_[tail]);
      coarse_.head.push_back(coarse_node_[head]);
      coarse_.cost.push_back(fine_.cost[arc]);
      coarse_.capacity.push_back(grown(grown(fine_.capacity[arc], tail), head));
      fine_arc_.push_back(arc);
    }
  }
  coarse_.first_out.push_back(coarse_.arc_count());
}

/// An outer sink takes the best price that the sample offers it, and then an outer source the best of any sink.
template <class Int>
void Sample<Int>::price_outer_nodes(Buffer<SumOf<Int>>& potential, Buffer<Id>& best_arc) const {
  const auto offer = [&](Id node, Id arc, SumOf<Int> price, auto is_better) {
    if (best_arc[node] != no_id && !is_better(price, potential[node])) return;
    potential[node] = price;
    best_arc[node] = arc;
  };
  for (Id tail = 0; tail < fine_.node_count(); ++tail) {
    if (coarse_node_[tail] == no_id) continue;
    for (Id arc = fine_.first_out[tail]; arc < fine_.first_out[tail + 1]; ++arc) {
      if (is_outer(fine_.head[arc])) offer(fine_.head[arc], arc, potential[tail] + fine_.cost[arc], std::less());
    }
  }
  for (Id tail = 0; tail < fine_.node_count(); ++tail) {
    if (!is_outer(tail)) continue;
    for (Id arc = fine_.first_out[tail]; arc < fine_.first_out[tail + 1]; ++arc) {
      offer(tail, arc, potential[fine_.head[arc]] - fine_.cost[arc], std::greater());
    }
  }
}

/// The inner arcs keep their flows, and an outer node trades with its best neighbour if that is an inner one.
template <class Int>
Basis<Int> Sample<Int>::prolong(const NormalSolution<Int>& solution) const {
  Basis<Int> basis{.flow = Buffer<Int>(fine_.arc_count(), 0), .parent_arc = Buffer<Id>(fine_.node_count(), no_id)};
  for (Id arc = 0; arc < coarse_.arc_count(); ++arc) {
    const Id own = fine_arc_[arc];
    if (!is_outer(fine_.tail[own]) && !is_outer(fine_.head[own])) basis.flow[own] = solution.flow[arc];
  }
  Buffer<SumOf<Int>> potential(fine_.node_count(), solution.potential.front());
  for (Id node = 0; node < fine_.node_count(); ++node) {
    if (coarse_node_[node] != no_id) potential[node] = solution.potential[coarse_node_[node]];
  }
  price_outer_nodes(potential, basis.parent_arc);
  for (Id node = 0; node < fine_.node_count(); ++node) {
    Id& arc = basis.parent_arc[node];
    if (arc != no_id && is_outer(fine_.other_end(arc, node))) arc = no_id;
    if (arc != no_id) basis.flow[arc] = std::min(fine_.capacity[arc], magnitude(fine_.supply[node]));
  }
  basis.potential = as_guess(potential, fine_);
  return basis;
}

}  // namespace

template <class Int>
std::optional<Basis<Int>> start_from_sample(const NormalNetwork<Int>& network, const CoarseSolver<Int>& solve) {
  const Sample<Int> sample(network);
  if (!sample.is_worthwhile()) return std::nullopt;
  const NormalSolution<Int> coarse = solve(sample.network(), std::nullopt);
  if (coarse.status != Status::optimal) return std::nullopt;
  return sample.prolong(coarse);
}

#define NETOPT_INSTANTIATE(Int) \
  template std::optional<Basis<Int>> start_from_sample(const NormalNetwork<Int>&, const CoarseSolver<Int>&);
NETOPT_FOR_EACH_MACHINE_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
