// Bidirectional Dijkstra on reduced costs, in O(m log m) time for the m edges that it visits.
//
// Optimal potentials make much of a network free to reach in one direction, and little of it in the other. Which
// direction that is cannot be known beforehand, so the side that has done less work goes next. That rule and the
// candidate lists are our own.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include <netopt/core/error.hpp>

#include "repair/candidate_edges.hpp"
#include "repair/dynamic_residual_graph.hpp"

namespace netopt {

/// Holds the potentials. An edge of negative reduced cost counts as free, and none is ever made more negative.
template <class Int>
class BidirectionalSearch {
 public:
  static constexpr Int far = largest<Int>;

  void add_node(Int potential) {
    potential_.push_back(potential);
    nodes_.push_back({});
    candidates_.add_node();
  }
  [[nodiscard]] Int potential(Id node) const { return potential_[node]; }
  /// Nodes and edges looked at, in all searches.
  [[nodiscard]] std::int64_t work() const { return work_; }

  /// Finds a shortest path from a source to a sink, and moves the potentials so that it is free. If none is shorter
  /// than `limit`, returns false, having moved sources and sinks apart by that much unless it is `far`.
  bool find(const DynamicResidualGraph<Int>& graph, std::span<const Id> sources, std::span<const Id> sinks, Int limit) {
    // Try first with the few edges that a path of about the usual length can have.
    constexpr Int usual_lengths = 8;  // Few paths are longer than this many.
    const Int horizon = usual_lengths * usual_length_;
    if (horizon == 0) return find_within(graph, sources, sinks, limit, Scope::all_edges);
    candidates_.cover(horizon);
    if (find_within(graph, sources, sinks, std::min(horizon, limit), Scope::candidate_edges)) return true;
    return horizon < limit &&
           find_within(graph, sources, sinks, limit == far ? far : limit - horizon, Scope::all_edges);
  }

  /// To be called once the graph has changed, before the next search.
  void forget_edges() { candidates_.clear(); }
  /// Enough where only flows at this node have changed.
  void forget_edges_of(Id node) { candidates_.forget(node); }

  /// The moves of the path that was found, in order from `source()` to `sink()`.
  [[nodiscard]] const std::vector<Move>& path() const { return path_; }
  [[nodiscard]] Id source() const { return source_; }
  [[nodiscard]] Id sink() const { return sink_; }

  /// After a search without a limit has failed: nodes around the sources that no edge leaves, or around the sinks that
  /// none enters.
  [[nodiscard]] const std::vector<Id>& closed_side() {
    return sides_[radius<outward>() == far ? outward : inward].labelled;
  }

  /// Makes each potential the cost of the cheapest path that ends at its node, so that it owes nothing to the past.
  /// No reduced cost may be negative.
  void tighten(const DynamicResidualGraph<Int>& graph) {
    forget_edges();
    reset(far);
    Int top = 0;
    for (const Int value : potential_) top = std::max(top, value);
    for (Id node = 0; node < nodes_.size(); ++node) label<outward>(node, top - potential(node), no_id);
    while (radius<outward>() != far) scan_next<outward>(graph, Scope::all_edges);
    for (Id node = 0; node < nodes_.size(); ++node) shift(node, nodes_[node].distance[outward] - top);
  }

 private:
  static constexpr std::size_t outward = 0;  ///< From the sources, along the edges.
  static constexpr std::size_t inward = 1;   ///< From the sinks, against them.

  enum class Scope : std::uint8_t { candidate_edges, all_edges };

  struct State {
    std::array<Int, 2> distance{far, far};
    std::array<Id, 2> via{};
  };

  /// Most nodes are reached for free, and go through `level`. The heap is put in order only when that runs dry.
  struct Side {
    Int radius = 0;
    std::vector<Id> level;
    std::size_t scanned = 0;  ///< Of `level`, which keeps all nodes that were ever in it.
    std::vector<std::pair<Int, Id>> heap;
    std::size_t ordered = 0;
    std::vector<Id> labelled;
    std::int64_t work = 0;
  };

  bool find_within(const DynamicResidualGraph<Int>& graph, std::span<const Id> sources, std::span<const Id> sinks,
                   Int limit, Scope scope) {
    reset(limit);
    for (const Id node : sources) label<outward>(node, 0, no_id);
    for (const Id node : sinks) label<inward>(node, 0, no_id);
    while (true) {
      const Int out = radius<outward>();
      const Int in = radius<inward>();
      if (out == far || in == far || out + in >= shortest_) break;
      sides_[outward].work <= sides_[inward].work ? scan_next<outward>(graph, scope) : scan_next<inward>(graph, scope);
    }
    work_ += sides_[outward].work + sides_[inward].work;
    if (shortest_ == far) return false;
    const Int share = std::min(radius<outward>(), shortest_);
    move_potentials<outward>(share);
    move_potentials<inward>(shortest_ - share);
    candidates_.allow_for(shortest_);
    if (meeting_ == no_id) return false;
    learn_length();
    source_ = trace<outward>(graph);
    sink_ = trace<inward>(graph);
    return true;
  }

  /// Follows the lengths that large searches find: quickly down, and slowly up.
  void learn_length() {
    constexpr std::int64_t large = 200;  // In work. A smaller search says little about the next.
    constexpr Int headroom = 128;        // For the multiples that the candidate lists form.
    if (shortest_ == 0 || sides_[outward].work + sides_[inward].work < large) return;
    const Int blend = usual_length_ == 0 ? shortest_ : std::min(2 * usual_length_, (usual_length_ + shortest_ + 1) / 2);
    usual_length_ = std::min(blend, safe_range<Int> / headroom);
  }

  void reset(Int limit) {
    for (Side& side : sides_) {
      for (const Id node : side.labelled) nodes_[node].distance = {far, far};
      side.labelled.clear();
      side.level.clear();
      side.heap.clear();
      side.radius = side.work = 0;
      side.scanned = side.ordered = 0;
    }
    path_.clear();
    shortest_ = limit;
    meeting_ = no_id;
  }

  template <std::size_t way>
  void label(Id node, Int distance, Id via) {
    State& state = nodes_[node];
    if (distance >= shortest_ || distance >= state.distance[way]) return;
    Side& side = sides_[way];
    if (state.distance[way] == far) side.labelled.push_back(node);
    state.distance[way] = distance;
    state.via[way] = via;
    ++side.work;
    if (distance == side.radius) {
      side.level.push_back(node);
    } else {
      side.heap.emplace_back(distance, node);
    }
    if (const Int rest = state.distance[1 - way]; rest != far && distance + rest < shortest_) {
      shortest_ = distance + rest;
      meeting_ = node;
    }
  }

  /// The distance of the next node to scan, or `far` if there is none.
  template <std::size_t way>
  Int radius() {
    Side& side = sides_[way];
    while (side.scanned == side.level.size()) {
      if (side.heap.empty()) return far;
      while (side.ordered < side.heap.size()) {
        std::push_heap(side.heap.data(), side.heap.data() + ++side.ordered, std::greater());
      }
      std::ranges::pop_heap(side.heap, std::greater());
      const auto [distance, node] = side.heap.back();
      side.heap.pop_back();
      --side.ordered;
      if (distance != nodes_[node].distance[way]) continue;
      if (distance > 4 * safe_range<Int>) throw Overflow("a distance is out of range");
      side.radius = distance;
      side.level.push_back(node);
    }
    return side.radius;
  }

  template <std::size_t way>
  void scan_next(const DynamicResidualGraph<Int>& graph, Scope scope) {
    Side& side = sides_[way];
    const Id node = side.level[side.scanned++];
    look_ahead(std::span(side.level).subspan(side.scanned), graph, scope);
    const Int own = potential(node);
    const auto edges =
        scope == Scope::candidate_edges ? candidates_.of(node, graph, potential_, side.work) : graph.edges(node);
    side.work += 1 + std::ssize(edges);
    for (const auto& edge : edges) {
      if ((way == outward ? edge.can_leave : edge.can_enter) == 0) continue;
      const Int leaving = edge.cost + own - potential(edge.other);
      label<way>(edge.other, side.radius + std::max<Int>(0, way == outward ? leaving : -leaving), edge.arc);
    }
  }

  /// The time of a search goes on waiting for memory, so each node of the queue is fetched in three stages.
  [[gnu::always_inline]] void look_ahead(std::span<const Id> queue, const DynamicResidualGraph<Int>& graph,
                                         Scope scope) const {
    constexpr std::size_t to_list = 12;
    constexpr std::size_t to_edges = 6;
    constexpr std::size_t to_ends = 2;
    if (queue.size() <= to_list) return;
    graph.prefetch_list(queue[to_list]);
    if (scope == Scope::all_edges) return graph.prefetch_edges(queue[to_edges]);
    candidates_.prefetch_list(queue[to_list]);
    candidates_.prefetch_edges(queue[to_edges], graph);
    for (const auto& edge : candidates_.listed(queue[to_ends])) {
      __builtin_prefetch(&nodes_[edge.other]);
      __builtin_prefetch(&potential_[edge.other]);
    }
  }

  template <std::size_t way>
  void move_potentials(Int share) {
    for (const Id node : sides_[way].level) {
      const Int depth = share - nodes_[node].distance[way];
      if (depth > 0) shift(node, way == outward ? -depth : depth);
    }
  }

  void shift(Id node, Int change) {
    potential_[node] += change;
    if (magnitude(potential_[node]) > safe_range<Int>) throw Overflow("a potential is out of range");
  }

  /// Adds one side's half to the path, and returns its far end.
  template <std::size_t way>
  Id trace(const DynamicResidualGraph<Int>& graph) {
    Id node = meeting_;
    while (nodes_[node].via[way] != no_id) {
      const Id arc = nodes_[node].via[way];
      const bool at_head = graph.arc(arc).head == node;
      path_.push_back({.arc = arc, .forward = at_head == (way == outward)});
      node = at_head ? graph.arc(arc).tail : graph.arc(arc).head;
    }
    if (way == outward) std::ranges::reverse(path_);
    return node;
  }

  Buffer<Int> potential_;
  Buffer<State> nodes_;
  Int usual_length_ = 0;
  CandidateEdges<Int> candidates_;
  std::array<Side, 2> sides_;
  Int shortest_ = far;
  Id meeting_ = no_id;
  std::vector<Move> path_;
  Id source_ = no_id;
  Id sink_ = no_id;
  std::int64_t work_ = 0;
};

}  // namespace netopt
