#include "simplex/regions.hpp"

#include <algorithm>

#include "flow/feasibility.hpp"
#include "paths/radix_heap.hpp"
#include "simplex/core.hpp"
#include "trees/forest.hpp"

namespace netopt {
namespace {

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
  void improve(Basis<Int>& basis, Context& context) const {
    Core<Int> core(network_, context, start_, Buffer<SumOf<Int>>(nodes_.size(), 0));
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

}  // namespace

template <class Int>
Basis<Int> optimize_regions(const NormalNetwork<Int>& network, Context& context) {
  const Id nodes = network.node_count();
  const Forest forest = widest_forest(network);
  Buffer<Id> place(nodes);
  for (Id i = 0; i < nodes; ++i) place[forest.order[i]] = i;

  Basis<Int> basis{.flow = find_feasible_flow(network, context).flow, .parent_arc = Buffer<Id>(nodes, no_id)};
  constexpr Id smallest_region = 256;  // Its tree is shallow and stays in the cache.
  constexpr Id regions_joined = 4;     // In the plane, that doubles the width of a region.
  for (Id size = smallest_region; size <= nodes / 2 && !context.must_stop(); size *= regions_joined) {
    context.run_side_by_side((nodes + size - 1) / size, [&](Id i, Context& own) {
      const std::span stretch =
          std::span(forest.order).subspan(std::size_t{i} * size, std::min(size, nodes - i * size));
      Region<Int>(network, basis, stretch, place).improve(basis, own);
    });
  }
  return basis;
}

#define NETOPT_INSTANTIATE(Int) template Basis<Int> optimize_regions(const NormalNetwork<Int>&, Context&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
