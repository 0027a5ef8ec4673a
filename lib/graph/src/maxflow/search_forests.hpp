// What the methods of Boykov and Kolmogorov and of incremental breadth-first search share. One forest grows from the
// excesses and one from the deficits. Where they touch, flow is sent. The nodes that it cuts off, the orphans, look for
// new parents, so the searches never start again. The methods differ in how orphans are adopted.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "maxflow/capacity_graph.hpp"
#include "support/context.hpp"

namespace netopt {

/// When a search gives up. The flow that it has sent by then is a valid start for any other method.
struct SearchBudget {
  static constexpr Id short_path = 32;  ///< In edges.

  std::int64_t repair_work = largest<std::int64_t>;   ///< In edges visited to send flow and to adopt orphans.
  std::int64_t extra_length = largest<std::int64_t>;  ///< Of all paths together, over that of short ones.
  bool needs_short_path = false;                      ///< Whether to give up unless the first path is short.
};

/// A side is the sign of the labels in its forest, and of the excesses at its roots.
inline constexpr int source_side = 1;
inline constexpr int sink_side = -1;

/// The room for flow between a parent and the child that its `edge` leads to.
template <int side>
auto room_below(const auto& edge) {
  return side == source_side ? edge.room : edge.twin_room;
}

/// The same, seen from the child.
template <int side>
auto room_above(const auto& edge) {
  return room_below<-side>(edge);
}

/// The two forests, and the paths through them.
template <class Int>
struct SearchForests {
  struct TreeNode {
    int label;      ///< The side times the level, where roots have level 1. It is 0 for a free node.
    Id parent;      ///< `no_id` for a root, an orphan or a free node.
    Id up;          ///< The edge to the parent, or to the last one.
    Id first_edge;  ///< A copy, which saves a cache miss.
  };
  struct Forest {
    Id top = 1;                ///< No node has a higher level.
    std::vector<Id> frontier;  ///< The nodes that are yet to be scanned. Some may have left the forest.
    std::int64_t work = 0;

    /// Of the work so far and the next level. Growing the cheaper forest keeps the two in balance.
    [[nodiscard]] std::int64_t cost() const {
      constexpr std::int64_t typical_degree = 4;
      return work + typical_degree * std::ssize(frontier);
    }
  };

  SearchForests(CapacityGraph<Int>& residual, Buffer<Int>& excesses)
      : graph(residual), excess(excesses), nodes(graph.node_count() + 1) {
    for (Forest& each : forests) each.frontier.reserve(graph.node_count());
    for (Id node = 0; node < graph.node_count(); ++node) {
      const int side = static_cast<int>(excess[node] > 0) - static_cast<int>(excess[node] < 0);
      nodes[node] = {.label = side, .parent = no_id, .up = graph.begin(node), .first_edge = graph.begin(node)};
      if (side != 0) of(side).frontier.push_back(node);
    }
    nodes.back().first_edge = graph.edge_count();
  }

  Forest& of(int side) { return forests[side == source_side ? 0 : 1]; }
  /// Negative for a node of the other forest.
  [[nodiscard]] int level_of(int side, Id node) const { return side * nodes[node].label; }
  [[nodiscard]] Id begin(Id node) const { return nodes[node].first_edge; }
  [[nodiscard]] Id end(Id node) const { return nodes[node + 1].first_edge; }
  void prefetch_edges(Id node) const { __builtin_prefetch(graph.edges(0).data() + begin(node)); }

  void attach(int side, Id node, Id level, Id up, Id parent) {
    nodes[node].label = side * static_cast<int>(level);
    nodes[node].parent = parent;
    nodes[node].up = up;
  }

  void make_orphan(Id node) {
    nodes[node].parent = no_id;
    prefetch_edges(node);
    orphans.push_back(node);
  }

  template <int side>
  [[nodiscard]] Int bottleneck(Id node, Int amount) const {
    if (amount == 1) return amount;
    for (; nodes[node].parent != no_id; node = nodes[node].parent)
      amount = std::min(amount, room_above<side>(graph.edge(nodes[node].up)));
    return std::min(amount, side * excess[node]);
  }

  /// Sends flow between the node and its root, and lists the orphans from the root downwards. Returns the path's
  /// length.
  template <int side>
  Id send(Id node, Int amount) {
    orphans.clear();
    Id length = 0;
    for (Id parent = nodes[node].parent; parent != no_id; node = parent, parent = nodes[node].parent, ++length) {
      graph.push(nodes[node].up, -side * amount);
      if (room_above<side>(graph.edge(nodes[node].up)) == 0) make_orphan(node);
    }
    excess[node] -= side * amount;
    if (excess[node] == 0) make_orphan(node);
    std::ranges::reverse(orphans);
    return length;
  }

  CapacityGraph<Int>& graph;
  Buffer<Int>& excess;
  Buffer<TreeNode> nodes;  ///< With one more, where the edges end.
  std::array<Forest, 2> forests;
  std::vector<Id> orphans;
  std::int64_t repair_work = 0;
};

/// `Adoption` is made from the forests. Its `adopt_orphans<side>()` repairs one of them, and its `keeps_levels` says
/// whether the levels stay the depths of the nodes. Otherwise all have level 1.
template <class Int, class Adoption>
class ForestSearch {
 public:
  ForestSearch(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context, const SearchBudget& budget)
      : graph_(graph), context_(context), budget_(budget), forests_(graph, excess), adoption_(forests_) {}

  /// Marks the `stranded` nodes if that is asked for. Returns false if a limit or the budget stopped it.
  bool run(StrandedMarks* stranded) {
    if (context_.must_stop()) return false;
    const auto& sources = forests_.of(source_side);
    const auto& sinks = forests_.of(sink_side);
    // Once either forest is complete, no path is left. But only that of the deficits tells which nodes are stranded.
    while (!sinks.frontier.empty() && (!sources.frontier.empty() || stranded != nullptr)) {
      const bool is_open = !sources.frontier.empty();
      if (is_open && budget_.needs_short_path && paths_ == 0 && sources.top + sinks.top > SearchBudget::short_path)
        return false;
      if (!(is_open && sources.cost() <= sinks.cost() ? grow<source_side>() : grow<sink_side>())) return false;
    }
    if (stranded == nullptr) return true;
    stranded->resize(graph_.node_count());
    std::transform(forests_.nodes.begin(), forests_.nodes.end() - 1, stranded->begin(),
                   [](const auto& node) { return node.label >= 0; });
    return true;
  }

 private:
  /// An edge with room that leads out of a forest.
  struct Exit {
    Id node;
    Id edge;
  };

  bool may_go_on() {
    constexpr std::int64_t work_between_checks = 1 << 14;
    if (forests_.repair_work > budget_.repair_work || extra_length_ > budget_.extra_length) return false;
    const std::int64_t work = forests_.of(source_side).work + forests_.of(sink_side).work;
    if (work < next_check_) return true;
    next_check_ = work + work_between_checks;
    return !context_.must_stop();
  }

  template <int side>
  [[nodiscard]] bool is_to_scan(Id node) {
    const int level = forests_.level_of(side, node);
    return Adoption::keeps_levels ? level + 1 == static_cast<int>(forests_.of(side).top) : level > 0;
  }

  /// Scans the frontier of a forest, and so makes the next level. Returns false if the search must end.
  template <int side>
  bool grow() {
    auto& growing = forests_.of(side);
    scanning_.swap(growing.frontier);
    growing.frontier.clear();
    ++growing.top;
    for (std::size_t next = 0; next < scanning_.size();) {
      const Id count = find_exits<side>(next);
      for (const Exit exit : std::span(exits_).first(count)) {
        if (!take<side>(exit)) return false;
      }
      if (!may_go_on()) return false;
    }
    return true;
  }

  /// Of some nodes from `next` on, and returns their number. Finding many before any is taken needs no branch on each
  /// edge, and lets the cache misses overlap.
  template <int side>
  Id find_exits(std::size_t& next) {
    constexpr std::size_t nodes_at_once = 64;
    constexpr std::size_t look_ahead = 8;
    Id count = 0;
    Id work = 0;
    for (const std::size_t last = std::min(scanning_.size(), next + nodes_at_once); next < last; ++next) {
      if (next + 2 * look_ahead < scanning_.size())
        __builtin_prefetch(&forests_.nodes[scanning_[next + 2 * look_ahead]]);
      if (next + look_ahead < scanning_.size()) forests_.prefetch_edges(scanning_[next + look_ahead]);
      const Id node = scanning_[next];
      if (!is_to_scan<side>(node)) continue;
      const Id begin = forests_.begin(node);
      const Id end = forests_.end(node);
      work += end - begin;
      if (exits_.size() < work) exits_.resize(2 * std::size_t{work});
      for (Id e = begin; e < end; ++e) {
        const auto& edge = graph_.edge(e);
        exits_[count] = {.node = node, .edge = e};
        count += static_cast<Id>(forests_.level_of(side, edge.head) <= 0) & static_cast<Id>(room_below<side>(edge) > 0);
      }
    }
    forests_.of(side).work += work;
    return count;
  }

  /// Sends flow for as long as the exit leads to the other forest, and takes in its head if that is free.
  template <int side>
  bool take(Exit exit) {
    const auto& edge = graph_.edge(exit.edge);
    while (is_to_scan<side>(exit.node) && room_below<side>(edge) > 0) {
      const int level = forests_.level_of(side, edge.head);
      if (level == 0) {
        forests_.attach(side, edge.head, Adoption::keeps_levels ? forests_.of(side).top : 1, edge.twin, exit.node);
        forests_.of(side).frontier.push_back(edge.head);
      }
      if (level >= 0) break;
      augment(side == source_side ? exit.edge : edge.twin);
      if (!may_go_on()) return false;
    }
    return true;
  }

  /// `bridge` leads from the forest of the excesses to that of the deficits.
  void augment(Id bridge) {
    const auto& edge = graph_.edge(bridge);
    const Id tail = graph_.edge(edge.twin).head;
    const Int amount =
        forests_.template bottleneck<source_side>(tail, forests_.template bottleneck<sink_side>(edge.head, edge.room));
    graph_.push(bridge, amount);
    Id length = send_and_repair<sink_side>(edge.head, amount);
    length += send_and_repair<source_side>(tail, amount);
    extra_length_ += length - std::min(length, SearchBudget::short_path);
    ++paths_;
    context_.count_iterations(1);
  }

  template <int side>
  Id send_and_repair(Id node, Int amount) {
    const std::int64_t work_before = forests_.repair_work;
    const Id length = forests_.template send<side>(node, amount);
    forests_.repair_work += length + 1;
    adoption_.template adopt_orphans<side>();
    forests_.of(side).work += forests_.repair_work - work_before;
    return length;
  }

  CapacityGraph<Int>& graph_;
  Context& context_;
  SearchBudget budget_;
  SearchForests<Int> forests_;
  Adoption adoption_;
  std::vector<Id> scanning_;
  Buffer<Exit> exits_;
  std::int64_t paths_ = 0;
  std::int64_t extra_length_ = 0;
  std::int64_t next_check_ = 0;
};

}  // namespace netopt
