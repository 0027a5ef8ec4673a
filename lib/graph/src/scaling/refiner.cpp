#include "scaling/refiner.hpp"

#include <algorithm>
#include <cmath>

namespace netopt {

template <class Int>
Refiner<Int>::Refiner(const NormalNetwork<Int>& network, Context& context, std::int64_t work_limit)
    : network_(network),
      context_(context),
      price_(network.node_count(), 0),
      excess_(network.supply.begin(), network.supply.end()),
      current_(network.node_count()),
      is_active_(network.node_count(), 0),
      work_left_(work_limit) {
  // An unlimited arc must be saturable too. This much keeps the problem feasible, and the simplex knows the truth.
  Int enough = 1;
  for (const Int supply : network.supply) enough += std::max<Int>(supply, 0);
  graph_.assign(network.node_count(), network.arc_count(), [&](Id arc) {
    const Int room = network.capacity[arc] == network.unlimited ? enough : network.capacity[arc];
    const Price cost = Price{network.cost[arc]} * (1 << fraction_bits);
    return typename Graph::ArcState{network.tail[arc], network.head[arc], room, 0, cost, -cost};
  });
}

template <class Int>
Status Refiner<Int>::refine(int exponent) {
  exponent_ = exponent;
  saturate_admissible_edges();
  relabels_until_update_ = 0;
  constexpr Id steps_between_checks = 4096;  // A look at the clock costs more than a step.
  for (Id steps = 1; !active_.empty(); ++steps) {
    if (steps % steps_between_checks == 0 && context_.must_stop()) return Status::limit;
    if (work_left_ < 0) return Status::failed;
    if (relabels_until_update_ <= 0 && !update_prices()) return Status::infeasible;
    const Id node = active_.front();
    if (excess_[node] > 0) augment_from(node);
    if (excess_[node] <= 0) {
      is_active_[node] = 0;
      active_.pop_front();
    }
  }
  return Status::optimal;
}

template <class Int>
void Refiner<Int>::saturate_admissible_edges() {
  for (Id node = 0; node < graph_.node_count(); ++node) {
    current_[node] = graph_.begin(node);
    for (Id e = graph_.begin(node); e < graph_.end(node); ++e) {
      if (!is_admissible(node, e)) continue;
      const Edge& edge = graph_.edge(e);
      excess_[node] -= edge.room;
      excess_[edge.head] += edge.room;
      graph_.push(e, edge.room);
    }
  }
  for (Id node = 0; node < graph_.node_count(); ++node) {
    if (excess_[node] > 0) activate(node);
  }
}

template <class Int>
void Refiner<Int>::activate(Id node) {
  if (std::exchange(is_active_[node], 1) == 0) active_.push_back(node);
}

/// Looks a few edges ahead before it pushes, so that little flow goes where it would have to turn back.
template <class Int>
void Refiner<Int>::augment_from(Id start) {
  std::array<Id, longest_path + 1> path{start};
  Id length = 0;
  while (length < longest_path && excess_[path[length]] >= 0 && relabels_until_update_ > 0) {
    if (advance(path[length])) {
      path[length + 1] = graph_.edge(current_[path[length]]).head;
      ++length;
    } else if (length > 0) {
      --length;
    }
  }
  for (Id i = 0; i < length; ++i) {
    const Id node = path[i];
    const auto amount = static_cast<Int>(std::min<SumOf<Int>>(excess_[node], graph_.edge(current_[node]).room));
    graph_.push(current_[node], amount);
    excess_[node] -= amount;
    excess_[path[i + 1]] += amount;
    if (excess_[node] > 0) activate(node);
  }
  if (excess_[path[length]] > 0) activate(path[length]);
}

/// Makes the node's current edge an admissible one. If there is none, lowers its price instead and returns false.
template <class Int>
bool Refiner<Int>::advance(Id node) {
  constexpr Id many_edges = 48;
  const Id end = graph_.end(node);
  if (is_admissible(node, current_[node])) return true;
  if (end - graph_.begin(node) > many_edges) {
    while (++current_[node] < end) {
      if (is_admissible(node, current_[node])) return true;
    }
  }
  // Among few edges, finding the best without a branch is faster than finding the first with one.
  constexpr Price none = -largest<Price>;
  Price best = none;
  Id best_edge = graph_.begin(node);
  for (Id e = graph_.begin(node); e < end; ++e) {
    const auto has_room = -static_cast<Price>(graph_.edge(e).room > 0);
    const Price value = (break_even(graph_.edge(e)) & has_room) | (none & ~has_room);
    best_edge = value > best ? e : best_edge;
    best = std::max(best, value);
  }
  work_left_ -= end - graph_.begin(node);
  current_[node] = best_edge;
  if (best > price_[node]) return true;
  price_[node] = (best == none ? price_[node] : best) - (Price{1} << exponent_);
  --relabels_until_update_;
  return false;
}

/// Searches back from the deficits, and lowers prices so that every excess has an admissible path to one.
/// Returns false if some excess has no path at all.
template <class Int>
bool Refiner<Int>::update_prices() {
  const Id nodes = graph_.node_count();
  constexpr std::int64_t relabels_for_two_nodes = 3;  // An update costs about as much as that many.
  relabels_until_update_ = std::int64_t{nodes} * relabels_for_two_nodes / 2;
  rank_.assign(nodes, largest<Rank>);
  Id unreached_excesses = 0;
  for (Id node = 0; node < nodes; ++node) {
    if (excess_[node] < 0) queue_.push(rank_[node] = 0, node);
    if (excess_[node] > 0) ++unreached_excesses;
  }
  Rank horizon = 0;
  while (unreached_excesses > 0 && queue_.pop_batch(batch_)) {
    for (const auto [rank, node] : batch_) {
      if (rank != rank_[node]) continue;
      horizon = rank;
      if (excess_[node] > 0) --unreached_excesses;
      rank_neighbours(node);
    }
  }
  queue_.clear();
  for (Id node = 0; node < nodes; ++node)
    price_[node] -= static_cast<Price>(std::min(rank_[node], horizon) << exponent_);
  return unreached_excesses == 0;
}

template <class Int>
void Refiner<Int>::rank_neighbours(Id node) {
  if (improved_.size() < graph_.edges(node).size()) improved_.resize(graph_.edges(node).size());
  work_left_ -= std::ssize(graph_.edges(node));
  const Rank own_rank = rank_[node];
  const Price own_price = price_[node];
  std::size_t count = 0;
  for (const Edge& edge : graph_.edges(node)) {
    const Price reduced_cost_of_twin = break_even(edge) - own_price;
    const Rank rank = own_rank + static_cast<Rank>(std::max<Price>(0, (reduced_cost_of_twin >> exponent_) + 1));
    improved_[count] = {.key = rank, .node = edge.head};
    count += static_cast<std::size_t>(edge.twin_room > 0) & static_cast<std::size_t>(rank < rank_[edge.head]);
  }
  for (const auto [rank, neighbour] : std::span(improved_).first(count)) {
    if (rank < rank_[neighbour]) queue_.push(rank_[neighbour] = rank, neighbour);
  }
}

template <class Int>
Buffer<Int> Refiner<Int>::flow() const {
  Buffer<Int> flow(network_.arc_count());
  for (Id arc = 0; arc < network_.arc_count(); ++arc) flow[arc] = graph_.flow(arc);
  return flow;
}

template <class Int>
std::vector<double> Refiner<Int>::potentials() const {
  std::vector<double> potentials;
  potentials.reserve(price_.size());
  for (const Price price : price_) potentials.push_back(std::ldexp(static_cast<double>(price), -fraction_bits));
  return potentials;
}

template class Refiner<std::int32_t>;
template class Refiner<std::int64_t>;
template class Refiner<Int128>;

}  // namespace netopt
