#include "simplex/crossover.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>
#include <vector>

#include "flow/feasibility.hpp"
#include "flow/residual_graph.hpp"
#include "paths/radix_heap.hpp"
#include "trees/forest.hpp"

namespace netopt {
namespace {

struct Step {
  Id arc;
  std::uint32_t length;
};

/// An arc between its bounds belongs in the tree, and comes before any other.
std::uint32_t step_length(double reduced_cost, bool between_bounds) {
  constexpr double resolution = 16;   // Steps in one unit of cost, which tell apart arcs that are nearly tied.
  constexpr double longest = 0x1p31;  // Fits a length.
  return between_bounds ? 0 : 1 + static_cast<std::uint32_t>(std::min(resolution * std::abs(reduced_cost), longest));
}

/// Passes each node's excess on to its parent, as far as the bounds allow. `order` has parents first.
template <class Int>
void balance_on_tree(const NormalNetwork<Int>& network, const std::vector<Id>& order, Basis<Int>& basis) {
  auto excess = excess_of(network, basis.flow);
  for (const Id node : order | std::views::reverse) {
    const Id arc = basis.parent_arc[node];
    if (arc == no_id || excess[node] == 0) continue;
    const auto wanted = network.tail[arc] == node ? excess[node] : -excess[node];
    const auto change = std::clamp<SumOf<Int>>(wanted, -basis.flow[arc], network.capacity[arc] - basis.flow[arc]);
    basis.flow[arc] += static_cast<Int>(change);
    excess[network.tail[arc]] -= change;
    excess[network.head[arc]] += change;
  }
}

}  // namespace

template <class Int>
Basis<Int> basis_near(const NormalNetwork<Int>& network, Buffer<Int> flow, std::span<const double> potential) {
  using Graph = ResidualGraph<std::uint8_t, Step>;
  Graph graph;
  graph.assign(network.node_count(), network.arc_count(), [&](Id arc) {
    const Id tail = network.tail[arc];
    const Id head = network.head[arc];
    const bool can_rise = flow[arc] < network.capacity[arc];
    const bool can_fall = flow[arc] > 0;
    const double reduced_cost = static_cast<double>(network.cost[arc]) + potential[tail] - potential[head];
    const Step step{.arc = arc, .length = step_length(reduced_cost, can_rise && can_fall)};
    return Graph::ArcState{tail, head, can_rise, can_fall, step, step};
  });

  // Every root gets the same potential, so the cheapest nodes, from which flow spreads, make the best roots.
  std::vector<Id> roots(network.node_count());
  std::iota(roots.begin(), roots.end(), 0);
  std::ranges::sort(roots, {}, [&](Id node) { return std::pair(potential[node], node); });

  Basis<Int> basis{.flow = std::move(flow), .parent_arc = Buffer<Id>(network.node_count(), no_id)};
  Buffer<std::uint64_t> distance(network.node_count(), largest<std::uint64_t>);
  RadixHeap<std::uint64_t> queue;
  std::vector<RadixHeap<std::uint64_t>::Entry> batch;
  constexpr std::uint64_t settled = 0;  // Other distances are stored plus one.
  std::vector<Id> order;
  for (const Id root : roots) {
    if (distance[root] == settled) continue;
    queue.push(0, root);
    while (queue.pop_batch(batch)) {
      for (const auto [key, node] : batch) {
        if (std::exchange(distance[node], settled) == settled) continue;
        order.push_back(node);
        for (const auto& edge : graph.edges(node)) {
          const std::uint64_t reach = key + edge.extra.length;
          if (edge.room == 0 || reach + 1 >= distance[edge.head]) continue;
          distance[edge.head] = reach + 1;
          basis.parent_arc[edge.head] = edge.extra.arc;
          queue.push(reach, edge.head);
        }
      }
    }
  }
  balance_on_tree(network, order, basis);
  return basis;
}

template <class Int>
Buffer<Id> forest_of_free_arcs(const NormalNetwork<Int>& network, const Buffer<Int>& flow) {
  Buffer<Id> free_arcs;
  for (Id arc = 0; arc < network.arc_count(); ++arc) {
    if (flow[arc] > 0 && flow[arc] < network.capacity[arc]) free_arcs.push_back(arc);
  }
  const EdgeEnds ends{.node_count = network.node_count(), .tail = network.tail, .head = network.head};
  return ForestBuilder().kruskal(ends, free_arcs).parent_edge;
}

#define NETOPT_INSTANTIATE(Int)                                                           \
  template Buffer<Id> forest_of_free_arcs(const NormalNetwork<Int>&, const Buffer<Int>&); \
  template Basis<Int> basis_near(const NormalNetwork<Int>&, Buffer<Int>, std::span<const double>);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
