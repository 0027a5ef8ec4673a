#include "paths/path_search.hpp"

#include <algorithm>
#include <array>
#include <deque>

#include "flow/structure.hpp"
#include "paths/radix_heap.hpp"
#include "simplex/network_simplex.hpp"
#include "traversal/traversals.hpp"

namespace netopt {
namespace {

/// Counts the nodes scanned, and looks at the limits now and then.
class ScanCounter {
 public:
  explicit ScanCounter(Context& context) : context_(context) {}

  bool must_stop_after(std::size_t scans) {
    context_.count_iterations(static_cast<std::int64_t>(scans));
    if (context_.iterations() < next_look_ && context_.iterations_left() > 0) return false;
    next_look_ = context_.iterations() + scans_between_checks;
    return context_.must_stop();
  }

 private:
  static constexpr std::int64_t scans_between_checks = 8192;

  Context& context_;
  std::int64_t next_look_ = 0;
};

/// The shortest-path tree as a circular list in preorder, with the depth of each node.
class PreorderList {
 public:
  PreorderList(Id nodes, Id root) : next_(nodes, root), previous_(nodes, root), depth_(nodes, no_id) {
    depth_[root] = 0;
  }

  [[nodiscard]] bool contains(Id node) const { return depth_[node] != no_id; }

  /// Removes the subtree of `top`, unless `sought` is in it, and returns whether it is.
  bool remove_subtree_or_find(Id top, Id sought) {
    if (!contains(top)) return false;
    Id node = next_[top];
    for (; depth_[node] > depth_[top]; node = next_[node]) {
      if (node == sought) return true;
      depth_[node] = no_id;
    }
    join(previous_[top], node);
    return false;
  }

  void add_child(Id parent, Id child) {
    depth_[child] = depth_[parent] + 1;
    join(child, next_[parent]);
    join(parent, child);
  }

 private:
  void join(Id before, Id after) {
    next_[before] = after;
    previous_[after] = before;
  }

  Buffer<Id> next_;
  Buffer<Id> previous_;
  Buffer<Id> depth_;
};

}  // namespace

/// Nodes within about one arc's length of the nearest are scanned together. The few that are then scanned twice cost
/// less than the exact order would, and the scans of a batch do not wait for each other.
template <class Int>
PathTree<Int> dijkstra(const NormalNetwork<Int>& network, Id source, Context& context) {
  using Key = Wrapping<Int>;
  using Entry = typename RadixHeap<Key>::Entry;
  PathTree<Int> tree(network.node_count(), source);
  // About this many arcs of each node are shorter than a batch is wide.
  constexpr Id arcs_in_a_batch_width = 4;
  const Int degree = 1 + static_cast<Int>(network.arc_count() / network.node_count() / arcs_in_a_batch_width);
  RadixHeap<Key> queue(bit_length(static_cast<Key>(median_magnitude(network.cost) / degree)));
  std::vector<Entry> batch;
  Buffer<Entry> offers;  // Each with an arc in place of a node.
  ScanCounter counter(context);
  Int* const distance = tree.distance.data();

  for (queue.push(0, source); queue.pop_batch(batch);) {
    std::size_t count = 0;
    for (const auto [key, node] : batch) {
      const Id begin = network.first_out[node];
      const Id end = key == static_cast<Key>(distance[node]) ? network.first_out[node + 1] : begin;
      if (offers.size() < count + (end - begin)) offers.resize(2 * (count + (end - begin)));
      for (Id arc = begin; arc < end; ++arc) {
        const Key offer = key + static_cast<Key>(network.cost[arc]);
        offers[count] = {offer, arc};
        count += static_cast<std::size_t>(offer < static_cast<Key>(distance[network.head[arc]]));
      }
    }
    for (const auto [offer, arc] : std::span(offers).first(count)) {
      const Id head = network.head[arc];
      if (offer >= static_cast<Key>(distance[head])) continue;
      distance[head] = static_cast<Int>(offer);
      tree.last_arc[head] = arc;
      __builtin_prefetch(&network.first_out[head]);
      queue.push(offer, head);
    }
    if (counter.must_stop_after(batch.size())) {
      tree.status = Status::limit;
      break;
    }
  }
  return tree;
}

template <class Int>
PathTree<Int> bellman_ford(const NormalNetwork<Int>& network, Id source, Context& context) {
  PathTree<Int> tree(network.node_count(), source);
  PreorderList preorder(network.node_count(), source);
  std::vector<bool> queued(network.node_count());
  ScanCounter counter(context);
  for (std::deque<Id> queue{source}; !queue.empty(); queue.pop_front()) {
    const Id node = queue.front();
    queued[node] = false;
    if (!preorder.contains(node)) continue;  // An ancestor has come nearer, so its turn will come again.
    if (counter.must_stop_after(1)) {
      tree.status = Status::limit;
      break;
    }
    for (Id arc = network.first_out[node]; arc < network.first_out[node + 1]; ++arc) {
      const Id head = network.head[arc];
      const Int offer = tree.distance[node] + network.cost[arc];
      if (offer >= tree.distance[head]) continue;
      if (preorder.remove_subtree_or_find(head, node)) {
        tree.last_arc[head] = no_id;
        tree.cycle = path_in_tree(tree.last_arc, network.tail, node);
        tree.cycle.push_back(arc);
        tree.status = Status::unbounded;
        return tree;
      }
      tree.distance[head] = offer;
      tree.last_arc[head] = arc;
      preorder.add_child(node, head);
      if (!queued[head]) queue.push_back(head);
      queued[head] = true;
    }
  }
  return tree;
}

template <class Int>
PathTree<Int> acyclic_paths(const NormalNetwork<Int>& network, const std::vector<Id>& order, Id source) {
  PathTree<Int> tree(network.node_count(), source);
  for (const Id node : order) {
    if (tree.distance[node] == tree.unreached) continue;
    for (Id arc = network.first_out[node]; arc < network.first_out[node + 1]; ++arc) {
      const Int offer = tree.distance[node] + network.cost[arc];
      if (offer >= tree.distance[network.head[arc]]) continue;
      tree.distance[network.head[arc]] = offer;
      tree.last_arc[network.head[arc]] = arc;
    }
  }
  return tree;
}

template <class Int>
PathTree<Int> simplex_paths(const NormalNetwork<Int>& network, Id source, Context& context) {
  const BreadthFirstTree reach = breadth_first_tree(network.adjacency(), std::array{source});
  NormalNetwork<Int> delivery = network;
  std::ranges::fill(delivery.supply, 0);
  std::ranges::fill(delivery.capacity, network.unlimited);
  for (Id node = 0; node < network.node_count(); ++node) {
    if (!reach.reaches(node)) continue;
    --delivery.supply[node];
    ++delivery.supply[source];
  }
  for (Id arc = 0; arc < network.arc_count(); ++arc) {
    if (!reach.reaches(network.tail[arc])) delivery.cost[arc] = 0;  // A cycle out of reach does no harm.
  }
  NormalSolution<Int> flow = network_simplex(delivery, context, {.strategy = SimplexStrategy::whole_network});

  PathTree<Int> tree(network.node_count(), source);
  tree.status = flow.status;
  tree.cycle = std::move(flow.cycle);
  for (Id arc = 0; arc < network.arc_count() && flow.status == Status::optimal; ++arc) {
    if (flow.flow[arc] == 0) continue;
    tree.last_arc[network.head[arc]] = arc;
    tree.distance[network.head[arc]] = flow.potential[network.head[arc]] - flow.potential[source];
  }
  return tree;
}

#define NETOPT_INSTANTIATE(Int)                                                                \
  template PathTree<Int> dijkstra(const NormalNetwork<Int>&, Id, Context&);                    \
  template PathTree<Int> bellman_ford(const NormalNetwork<Int>&, Id, Context&);                \
  template PathTree<Int> acyclic_paths(const NormalNetwork<Int>&, const std::vector<Id>&, Id); \
  template PathTree<Int> simplex_paths(const NormalNetwork<Int>&, Id, Context&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
