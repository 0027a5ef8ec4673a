#include "simplex/regions.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "flow/feasibility.hpp"
#include "paths/radix_heap.hpp"
#include "simplex/core.hpp"
#include "trees/forest.hpp"

namespace netopt {
namespace {

constexpr Id smallest_region = 256;  // Its tree is shallow and stays in the cache.
constexpr Id regions_joined = 4;     // In the plane, that doubles the width of a region.

/// Region i has the nodes from `order[first[i]]` up to `order[first[i + 1]]`.
struct Partition {
  Buffer<Id> order{};
  Buffer<Id> place{};  ///< Of each node in the order.
  std::vector<Id> first{};
};

/// Regions of about `size` nodes, by breadth-first searches. The scraps between them are put together.
Partition grow_balls(const Adjacency& graph, Id size) {
  const Id nodes = count_of(graph.first_out) - 1;
  Partition balls{.place = Buffer<Id>(nodes, no_id), .first = {0}};
  balls.order.reserve(nodes);
  const auto taken = [&] { return count_of(balls.order) - balls.first.back(); };
  const auto take = [&](Id node) {
    if (balls.place[node] != no_id) return;
    balls.place[node] = count_of(balls.order);
    balls.order.push_back(node);
  };
  for (Id seed = 0; seed < nodes; ++seed) {
    Id scanned = count_of(balls.order);
    for (take(seed); scanned < balls.order.size() && taken() < size; ++scanned) {
      const Id node = balls.order[scanned];
      if (graph.first_out[node + 1] - graph.first_out[node] > smallest_region) continue;  // A hub leads anywhere.
      for (Id arc = graph.first_out[node]; arc < graph.first_out[node + 1]; ++arc) take(graph.head[arc]);
    }
    if (taken() >= size / 2 || (seed + 1 == nodes && taken() > 0)) balls.first.push_back(count_of(balls.order));
  }
  return balls;
}

/// Prefers arcs of great capacity, since nodes that they join belong together.
template <class Int>
Forest widest_forest(const NormalNetwork<Int>& network) {
  const auto rank = [&](Id arc) {
    return static_cast<Id>(bit_length(static_cast<Wrapping<Int>>(network.capacity[arc])));
  };
  Buffer<Id> starts;
  Buffer<Id> by_capacity;
  sort_by_falling_rank(network.arc_count(), 8 * sizeof(Int), rank, starts, by_capacity);
  ForestBuilder builder;
  builder.kruskal({.node_count = network.node_count(), .tail = network.tail, .head = network.head}, by_capacity);
  return builder.in_preorder();
}

/// Some nodes and the arcs among them, as a network of its own. The flow on all other arcs stays as it is.
template <class Int>
class Region {
 public:
  /// `place` gives each node's position in an order of which `nodes` is a stretch.
  Region(const NormalNetwork<Int>& whole, const Basis<Int>& basis, std::span<const Id> nodes, const Buffer<Id>& place)
      : nodes_(nodes) {
    network_.max_cost = whole.max_cost;
    network_.path_cost_ceiling = whole.path_cost_ceiling;
    start_.parent_arc.assign(nodes.size(), no_id);
    for (Id tail = 0; tail < nodes.size(); ++tail) {
      network_.first_out.push_back(count_of(origin_));
      for (Id arc = whole.first_out[nodes[tail]]; arc < whole.first_out[nodes[tail] + 1]; ++arc) {
        const Id head = place[whole.head[arc]] - place[nodes.front()];
        if (head >= nodes.size()) continue;
        if (basis.parent_arc[nodes[tail]] == arc) start_.parent_arc[tail] = count_of(origin_);
        if (basis.parent_arc[nodes[head]] == arc) start_.parent_arc[head] = count_of(origin_);
        network_.tail.push_back(tail);
        network_.head.push_back(head);
        origin_.push_back(arc);
      }
    }
    network_.first_out.push_back(count_of(origin_));
    network_.cost = picked(whole.cost);
    network_.capacity = picked(whole.capacity);
    network_.supply.resize(nodes.size(), 0);
    start_.flow = picked(basis.flow);
  }

  /// Writes only to the region's own nodes and arcs.
  void improve(Basis<Int>& basis, const Buffer<SumOf<Int>>& excess, Context& context) const {
    Buffer<SumOf<Int>> own_excess(nodes_.size());
    std::ranges::transform(nodes_, own_excess.begin(), [&](Id node) { return excess[node]; });
    Core<Int> core(network_, context, start_, own_excess);
    core.admit_remaining_arcs();
    core.optimize(PricingBlock::narrow);
    const Basis<Int> improved = core.basis();
    for (Id arc = 0; arc < origin_.size(); ++arc) basis.flow[origin_[arc]] = improved.flow[arc];
    for (Id v = 0; v < nodes_.size(); ++v) {
      basis.parent_arc[nodes_[v]] = improved.parent_arc[v] == no_id ? no_id : origin_[improved.parent_arc[v]];
    }
  }

 private:
  [[nodiscard]] Buffer<Int> picked(const Buffer<Int>& values) const {
    Buffer<Int> own(origin_.size());
    std::ranges::transform(origin_, own.begin(), [&](Id arc) { return values[arc]; });
    return own;
  }

  std::span<const Id> nodes_;
  Buffer<Id> origin_;
  NormalNetwork<Int> network_;
  Basis<Int> start_;
};

/// Improves every `step`-th region.
template <class Int>
void improve_regions(const NormalNetwork<Int>& network, const Partition& regions, Id step, Basis<Int>& basis,
                     Context& context) {
  const Id count = count_of(regions.first) - 1;
  const auto excess = excess_of(network, basis.flow);
  context.run_side_by_side((count + step - 1) / step, [&](Id i, Context& own) {
    const Id region = i * step;
    const auto nodes = std::span(regions.order).first(regions.first[region + 1]).subspan(regions.first[region]);
    Region<Int>(network, basis, nodes, regions.place).improve(basis, excess, own);
  });
}

/// Improves a few of the regions, to see whether all of them would save enough pivots on the whole network. The price
/// of one of those grows with the network's width.
template <class Int>
bool is_rough(const NormalNetwork<Int>& network, const Partition& regions, Basis<Int>& basis, Context& context) {
  constexpr Id regions_for_each_probe = 16;
  constexpr double break_even = 70;  // Pivots for each node, times the width.
  const std::int64_t before = context.iterations();
  improve_regions(network, regions, regions_for_each_probe, basis, context);
  const auto pivots = static_cast<double>((context.iterations() - before) * regions_for_each_probe);
  return pivots / std::sqrt(network.node_count()) > break_even;
}

}  // namespace

template <class Int>
Basis<Int> optimize_regions(const NormalNetwork<Int>& network, Context& context) {
  const Id nodes = network.node_count();
  Partition stretches{.order = widest_forest(network).order, .place = Buffer<Id>(nodes)};
  for (Id i = 0; i < nodes; ++i) stretches.place[stretches.order[i]] = i;

  Basis<Int> basis{.flow = find_feasible_flow(network, context).flow, .parent_arc = Buffer<Id>(nodes, no_id)};
  for (Id size = smallest_region; size <= nodes / 2 && !context.must_stop(); size *= regions_joined) {
    stretches.first.clear();
    for (Id first = 0; first < nodes; first += size) stretches.first.push_back(first);
    stretches.first.push_back(nodes);
    improve_regions(network, stretches, 1, basis, context);
  }
  return basis;
}

template <class Int>
void optimize_balls(const NormalNetwork<Int>& network, Basis<Int>& basis, Context& context) {
  for (Id size = smallest_region; size < network.node_count() / regions_joined && !context.must_stop();
       size *= regions_joined) {
    const Partition balls = grow_balls(network.adjacency(), size);
    if (size == smallest_region && !is_rough(network, balls, basis, context)) return;
    improve_regions(network, balls, 1, basis, context);
  }
}

#define NETOPT_INSTANTIATE(Int)                                              \
  template Basis<Int> optimize_regions(const NormalNetwork<Int>&, Context&); \
  template void optimize_balls(const NormalNetwork<Int>&, Basis<Int>&, Context&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
