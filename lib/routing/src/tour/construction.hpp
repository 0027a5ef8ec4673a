// Neighbour lists, and the greedy edge and nearest neighbour heuristics (see Johnson and McGeoch, 1997). The lists come
// from a sweep along one axis where there are coordinates. Both they and the joining of fragments take O(n^2) at worst.
#pragma once

#include "tour/instance.hpp"

namespace netopt::tour {

/// For each node, the other ends of its most promising open edges, best first.
using Neighbours = std::vector<std::vector<Id>>;

/// Keeps the few nodes of least rank that it is shown.
class NeighbourSelector {
 public:
  using Rank = std::pair<Length, Length>;

  explicit NeighbourSelector(Id size) : size_(size) {}

  [[nodiscard]] bool would_take(Rank rank) const { return entries_.size() < size_ || rank < entries_.back().first; }
  void consider(Id node, Rank rank);
  [[nodiscard]] std::vector<Id> nodes() const;

 private:
  Id size_;
  std::vector<std::pair<Rank, Id>> entries_;
};

/// Also raises the bound to half the sum of the two cheapest edges at each node. A stop leaves some lists empty.
Neighbours nearest_neighbours(const Instance& instance, Incumbent& best, Context& context);

/// Takes the fixed edges, then each of the wanted ones that fits, and joins the paths by going from `start` to the
/// nearest free end again and again. After a stop it joins them as they come.
Tour build_tour(const Instance& instance, std::span<const Edge> wanted, Context& context, Id start = 0);

/// Cheapest first.
std::vector<Edge> edges_by_cost(const Instance& instance, const Neighbours& neighbours);

}  // namespace netopt::tour
