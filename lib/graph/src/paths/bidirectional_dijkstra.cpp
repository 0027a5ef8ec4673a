#include "paths/bidirectional_dijkstra.hpp"

#include <algorithm>
#include <boost/heap/d_ary_heap.hpp>
#include <functional>

#include "paths/path_search.hpp"
#include "trees/forest.hpp"

namespace netopt {

template <class Int>
BidirectionalDijkstra<Int>::BidirectionalDijkstra(const NormalNetwork<Int>& network) : network_(network) {
  group_by_node(
      network.arc_count(), network.node_count(), [&](Id arc) { return network.head[arc]; }, first_in_, in_arcs_);
  for (Side& side : sides_) {
    side.distance.assign(network.node_count(), largest<Int>);
    side.arc.resize(network.node_count());
  }
}

template <class Int>
void BidirectionalDijkstra<Int>::label(std::size_t side, Id node, Int distance, Id arc) {
  if (std::exchange(sides_[side].distance[node], distance) == largest<Int>) sides_[side].touched.push_back(node);
  sides_[side].arc[node] = arc;
}

template <class Int>
void BidirectionalDijkstra<Int>::for_each_arc(std::size_t side, Id node, const auto& visit) const {
  if (side == 0) {
    for (Id arc = network_.first_out[node]; arc < network_.first_out[node + 1]; ++arc) visit(arc, network_.head[arc]);
  } else {
    for (Id i = first_in_[node]; i < first_in_[node + 1]; ++i) visit(in_arcs_[i], network_.tail[in_arcs_[i]]);
  }
}

template <class Int>
ShortestPath<Int> BidirectionalDijkstra<Int>::find(Id source, Id target, Context& context) {
  using Heap = boost::heap::d_ary_heap<std::pair<Int, Id>, boost::heap::arity<4>, boost::heap::compare<std::greater<>>>;
  for (Side& side : sides_) {
    for (const Id node : side.touched) side.distance[node] = largest<Int>;
    side.touched.clear();
  }
  std::array<Heap, 2> frontier;
  Meeting best;
  const auto reach = [&](std::size_t side, Id node, Int distance, Id arc) {
    if (distance >= sides_[side].distance[node]) return;
    label(side, node, distance, arc);
    frontier[side].emplace(distance, node);
    const Int rest = sides_[1 - side].distance[node];
    if (rest < best.length - distance) best = {.length = distance + rest, .node = node};
  };
  reach(0, source, 0, no_id);
  reach(1, target, 0, no_id);

  constexpr Id steps_between_checks = 4096;  // A look at the clock costs more than a step.
  for (Id step = 0; !frontier[0].empty() && !frontier[1].empty(); ++step) {
    if (frontier[0].top().first + frontier[1].top().first >= best.length) break;
    if (step % steps_between_checks == 0 && context.must_stop()) return {.status = Status::limit};
    const std::size_t side = frontier[0].size() <= frontier[1].size() ? 0 : 1;
    const Int distance = frontier[side].top().first;
    const Id node = frontier[side].top().second;
    frontier[side].pop();
    if (distance > sides_[side].distance[node]) continue;
    for_each_arc(side, node, [&](Id arc, Id other) { reach(side, other, distance + network_.cost[arc], arc); });
    context.count_iterations(1);
  }
  if (best.node == no_id) return {.searched = sides_[frontier[0].empty() ? 0 : 1].touched};
  return route_through(best, frontier[0].empty() ? best.length : std::min(best.length, frontier[0].top().first));
}

/// All distances below the radius are final on the forward side, and all below the rest of the length on the other.
template <class Int>
ShortestPath<Int> BidirectionalDijkstra<Int>::route_through(const Meeting& meeting, Int forward_radius) const {
  ShortestPath<Int> route{.status = Status::optimal,
                          .length = meeting.length,
                          .path = path_in_tree(sides_[0].arc, network_.tail, meeting.node)};
  for (Id node = meeting.node; sides_[1].arc[node] != no_id; node = network_.head[route.path.back()]) {
    route.path.push_back(sides_[1].arc[node]);
  }
  for (const std::size_t side : {0U, 1U}) {
    for (const Id node : sides_[side].touched) {
      const Int distance = sides_[side].distance[node];
      if (distance >= (side == 0 ? forward_radius : meeting.length - forward_radius)) continue;
      route.searched.push_back(node);
      route.potential.push_back(side == 0 ? distance : meeting.length - distance);
    }
  }
  route.potential.push_back(forward_radius);
  return route;
}

template class BidirectionalDijkstra<std::int32_t>;
template class BidirectionalDijkstra<std::int64_t>;
template class BidirectionalDijkstra<Int128>;

}  // namespace netopt
