#include "maxflow/boykov_kolmogorov.hpp"

#include <algorithm>
#include <array>
#include <deque>

namespace netopt {
namespace {

template <class Int>
class BoykovKolmogorov {
 public:
  BoykovKolmogorov(CapacityGraph<Int>& graph, Buffer<Int>& excess)
      : graph_(graph), excess_(excess), nodes_(graph.node_count()) {
    for (Id node = 0; node < nodes_.size(); ++node) {
      if (excess[node] == 0) continue;
      nodes_[node].side = excess[node] > 0 ? Side::source : Side::sink;
      nodes_[node].up = root;
      activate(node);
    }
  }

  bool run(Context& context) {
    constexpr std::int64_t work_between_checks = 10'000;  // In edges scanned.
    for (std::int64_t next_look = 0; !active_.empty();) {
      if (work_ >= next_look) {
        if (context.must_stop()) return false;
        next_look = work_ + work_between_checks;
      }
      const Id node = active_.front();
      const Id bridge = nodes_[node].side == Side::none ? no_id : grow(node);
      if (bridge == no_id) {
        nodes_[node].is_active = false;
        active_.pop_front();
        continue;
      }
      ++now_;
      augment(bridge);
      for (; !orphans_.empty(); orphans_.pop_front()) adopt(orphans_.front());
      context.count_iterations(1);
    }
    return true;
  }

 private:
  using Edge = typename CapacityGraph<Int>::Edge;
  enum class Side : std::uint8_t { none, source, sink };
  static constexpr Id root = no_id - 1;
  static constexpr Id orphan = no_id;

  struct TreeNode {
    Id up = orphan;  ///< The edge to the parent.
    Id parent = no_id;
    Id depth = 0;
    std::int64_t depth_known_at = 0;
    Side side = Side::none;
    bool is_active = false;
  };

  /// The room for flow between a parent and the child that its `edge` leads to.
  static Int room_below(Side side, const Edge& edge) { return side == Side::source ? edge.room : edge.twin_room; }
  /// The same, seen from the child.
  static Int room_above(Side side, const Edge& edge) { return side == Side::source ? edge.twin_room : edge.room; }

  void activate(Id node) {
    if (!std::exchange(nodes_[node].is_active, true)) active_.push_back(node);
  }

  void make_orphan(Id node) {
    nodes_[node].up = orphan;
    orphans_.push_back(node);
  }

  /// Returns an edge from the source side to the sink side, or `no_id`.
  Id grow(Id node) {
    const TreeNode at = nodes_[node];
    work_ += graph_.end(node) - graph_.begin(node);
    for (Id e = graph_.begin(node); e < graph_.end(node); ++e) {
      const Edge& edge = graph_.edge(e);
      TreeNode& next = nodes_[edge.head];
      if (room_below(at.side, edge) == 0) continue;
      if (next.side != at.side && next.side != Side::none) return at.side == Side::source ? e : edge.twin;
      const bool is_shortcut = next.depth > at.depth + 1 && next.depth_known_at <= at.depth_known_at;
      if (next.side == at.side && !is_shortcut) continue;
      if (next.side == Side::none) activate(edge.head);
      next = {.up = edge.twin,
              .parent = node,
              .depth = at.depth + 1,
              .depth_known_at = at.depth_known_at,
              .side = at.side,
              .is_active = next.is_active};
    }
    return no_id;
  }

  void augment(Id bridge) {
    const std::array<Id, 2> ends{graph_.edge(graph_.edge(bridge).twin).head, graph_.edge(bridge).head};
    Int amount = graph_.edge(bridge).room;
    for (Id node : ends) {
      const Side side = nodes_[node].side;
      for (; nodes_[node].up != root; node = nodes_[node].parent, ++work_)
        amount = std::min(amount, room_above(side, graph_.edge(nodes_[node].up)));
      amount = std::min(amount, magnitude(excess_[node]));
    }
    graph_.push(bridge, amount);
    for (Id node : ends) {
      const Side side = nodes_[node].side;
      const Int upwards = side == Side::source ? -amount : amount;
      for (; nodes_[node].up != root; node = nodes_[node].parent) {
        graph_.push(nodes_[node].up, upwards);
        if (room_above(side, graph_.edge(nodes_[node].up)) == 0) make_orphan(node);
      }
      excess_[node] += upwards;
      if (excess_[node] == 0) make_orphan(node);
    }
  }

  /// The node's depth, or `no_id` if it hangs from an orphan. Remembers the depths along the way.
  Id rooted_depth(Id start) {
    Id depth = 0;
    Id node = start;
    for (; nodes_[node].depth_known_at != now_ && nodes_[node].up != root;
         node = nodes_[node].parent, ++depth, ++work_) {
      if (nodes_[node].up == orphan) return no_id;
    }
    depth += nodes_[node].depth;
    nodes_[node].depth_known_at = now_;
    node = start;
    for (Id left = depth; nodes_[node].depth_known_at != now_; node = nodes_[node].parent) {
      nodes_[node].depth = left--;
      nodes_[node].depth_known_at = now_;
    }
    return depth;
  }

  void adopt(Id node) {
    TreeNode& at = nodes_[node];
    Id best = no_id;
    Id least_depth = no_id;
    work_ += graph_.end(node) - graph_.begin(node);
    for (Id e = graph_.begin(node); e < graph_.end(node); ++e) {
      const Edge& edge = graph_.edge(e);
      if (nodes_[edge.head].side != at.side || room_above(at.side, edge) == 0) continue;
      if (const Id depth = rooted_depth(edge.head); depth < least_depth) {
        least_depth = depth;
        best = e;
      }
    }
    if (best != no_id) {
      at = {.up = best,
            .parent = graph_.edge(best).head,
            .depth = least_depth + 1,
            .depth_known_at = now_,
            .side = at.side,
            .is_active = at.is_active};
      return;
    }
    const Side side = std::exchange(at.side, Side::none);
    for (const Edge& edge : graph_.edges(node)) {
      const TreeNode& next = nodes_[edge.head];
      if (next.side != side) continue;
      if (room_above(side, edge) > 0) activate(edge.head);
      if (next.up == edge.twin) make_orphan(edge.head);
    }
  }

  CapacityGraph<Int>& graph_;
  Buffer<Int>& excess_;
  Buffer<TreeNode> nodes_;
  std::deque<Id> active_;
  std::deque<Id> orphans_;
  std::int64_t now_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace

template <class Int>
bool boykov_kolmogorov(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context) {
  return BoykovKolmogorov<Int>(graph, excess).run(context);
}

#define NETOPT_INSTANTIATE(Int) template bool boykov_kolmogorov(CapacityGraph<Int>&, Buffer<Int>&, Context&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
