#include "maxflow/incremental_bfs.hpp"

#include <algorithm>
#include <array>

namespace netopt {
namespace {

/// A node or an edge with a rank, in one number, so that the least is found without a branch.
class Ranked {
 public:
  Ranked(Id rank, Id item) : bits_(std::uint64_t{rank} << 32 | item) {}
  [[nodiscard]] Id rank() const { return static_cast<Id>(bits_ >> 32); }
  [[nodiscard]] Id item() const { return static_cast<Id>(bits_); }
  bool operator<(Ranked other) const { return bits_ < other.bits_; }

 private:
  std::uint64_t bits_;
};

/// Above any level and any count of edges.
constexpr Id huge_rank = Id{1} << 30;

/// Sends flow along single edges, which needs no search. As in the heuristics for matchings, each excess first serves
/// the deficit with the fewest neighbours yet to come.
template <class Int>
void send_to_neighbours(CapacityGraph<Int>& graph, Buffer<Int>& excess) {
  Buffer<Id> to_come(graph.node_count());
  for (Id node = 0; node < graph.node_count(); ++node)
    to_come[node] = (graph.end(node) - graph.begin(node)) | -Id{excess[node] >= 0};
  const auto send = [&](Id node, Id e) {
    const Id head = graph.edge(e).head;
    const Int amount = std::min({excess[node], graph.edge(e).room, -excess[head]});
    if (amount <= 0) return;
    graph.push(e, amount);
    excess[node] -= amount;
    excess[head] += amount;
    to_come[head] |= -Id{excess[head] == 0};
  };
  for (Id node = 0; node < graph.node_count(); ++node) {
    if (excess[node] <= 0) continue;
    Ranked neediest(huge_rank, 0);
    for (Id e = graph.begin(node); e < graph.end(node); ++e)
      neediest = std::min(neediest, Ranked(to_come[graph.edge(e).head]-- | -Id{graph.edge(e).room == 0}, e));
    if (neediest.rank() == huge_rank) continue;
    send(node, neediest.item());
    for (Id e = graph.begin(node); excess[node] > 0 && e < graph.end(node); ++e) send(node, e);
  }
}

template <class Int>
class IncrementalBfs {
 public:
  IncrementalBfs(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context, const SearchBudget& budget)
      : graph_(graph), excess_(excess), context_(context), budget_(budget), nodes_(graph.node_count() + 1) {}

  /// Once either forest is complete, no path is left. Returns false if the search had to end before.
  bool run() {
    if (context_.must_stop()) return false;
    send_to_neighbours(graph_, excess_);
    plant_roots();
    const Forest& sources = forest<source>();
    const Forest& sinks = forest<sink>();
    while (!sources.frontier.empty() && !sinks.frontier.empty()) {
      if (budget_.needs_short_path && repair_work_ == 0 && sources.top + sinks.top > SearchBudget::short_path)
        return false;
      if (!(sources.cost() <= sinks.cost() ? grow<source>() : grow<sink>())) return false;
    }
    return true;
  }

  /// Afterwards: completes the forest of the deficits, which leaves just the stranded nodes outside.
  bool mark(StrandedMarks& stranded) {
    while (!forest<sink>().frontier.empty()) {
      if (!grow<sink>()) return false;
    }
    stranded.resize(graph_.node_count());
    std::transform(nodes_.begin(), nodes_.end() - 1, stranded.begin(),
                   [](const TreeNode& at) { return at.label >= 0; });
    return true;
  }

 private:
  using Edge = typename CapacityGraph<Int>::Edge;
  /// A side is the sign of the labels in its forest, and of the excesses at its roots.
  static constexpr int source = 1;
  static constexpr int sink = -1;

  struct TreeNode {
    int label;      ///< The side times the level, where roots have level 1. It is 0 for a free node.
    Id parent;      ///< `no_id` for a root, an orphan or a free node.
    Id up;          ///< The edge to the parent, or to the last one.
    Id first_edge;  ///< A copy, which saves a cache miss.
  };
  /// What an orphan finds among its neighbours.
  struct Survey {
    Ranked lowest_parent;  ///< The edge to it, ranked by its level. That is huge if no neighbour could be a parent.
    bool has_children;
  };
  struct Forest {
    Id top = 1;                ///< No node has a higher level.
    std::vector<Id> frontier;  ///< The nodes of the top level, which are not yet scanned. Some may have left it.
    std::int64_t work = 0;

    /// Of the work so far and the next level. Growing the cheaper forest keeps the two in balance.
    [[nodiscard]] std::int64_t cost() const {
      constexpr std::int64_t typical_degree = 4;
      return work + typical_degree * std::ssize(frontier);
    }
  };

  template <int side>
  Forest& forest() {
    return forests_[side == source ? 0 : 1];
  }
  /// The room for flow between a parent and the child that its `edge` leads to.
  template <int side>
  static Int room_below(const Edge& edge) {
    return side == source ? edge.room : edge.twin_room;
  }
  /// The same, seen from the child.
  template <int side>
  static Int room_above(const Edge& edge) {
    return room_below<-side>(edge);
  }
  template <int side>
  [[nodiscard]] int level_of(Id node) const {
    return side * nodes_[node].label;
  }
  [[nodiscard]] Id begin(Id node) const { return nodes_[node].first_edge; }
  [[nodiscard]] Id end(Id node) const { return nodes_[node + 1].first_edge; }
  void prefetch_edges(Id node) const { __builtin_prefetch(graph_.edges(0).data() + begin(node)); }

  template <int side>
  void attach(Id node, Id level, Id up, Id parent) {
    TreeNode& at = nodes_[node];
    at.label = side * static_cast<int>(level);
    at.parent = parent;
    at.up = up;
  }

  void plant_roots() {
    for (Forest& each : forests_) each.frontier.reserve(graph_.node_count());
    for (Id node = 0; node < graph_.node_count(); ++node) {
      const int side = static_cast<int>(excess_[node] > 0) - static_cast<int>(excess_[node] < 0);
      nodes_[node] = {.label = side, .parent = no_id, .up = graph_.begin(node), .first_edge = graph_.begin(node)};
      if (side != 0) forests_[side == source ? 0 : 1].frontier.push_back(node);
    }
    nodes_.back().first_edge = graph_.edge_count();
  }

  bool may_go_on() {
    constexpr std::int64_t work_between_checks = 1 << 14;
    if (repair_work_ > budget_.repair_work || extra_length_ > budget_.extra_length) return false;
    const std::int64_t work = repair_work_ + growth_work_;
    if (work < next_check_) return true;
    next_check_ = work + work_between_checks;
    return !context_.must_stop();
  }

  /// Scans the top level of a forest, and so makes the next one. Returns false if the search must end.
  template <int side>
  bool grow() {
    constexpr std::size_t look_ahead = 8;
    Forest& growing = forest<side>();
    scanning_.swap(growing.frontier);
    growing.frontier.clear();
    const auto level = static_cast<int>(growing.top++);
    std::int64_t work = 0;
    for (std::size_t i = 0; i < scanning_.size(); ++i) {
      if (i + 2 * look_ahead < scanning_.size()) __builtin_prefetch(&nodes_[scanning_[i + 2 * look_ahead]]);
      if (i + look_ahead < scanning_.size()) prefetch_edges(scanning_[i + look_ahead]);
      const Id node = scanning_[i];
      work += end(node) - begin(node);
      for (Id e = begin(node); level_of<side>(node) == level;) {
        e = grow_to_bridge<side>(node, e);
        if (e == end(node)) break;
        augment(side == source ? e : graph_.edge(e).twin);
        if (!may_go_on()) return false;
      }
    }
    growing.work += work;
    growth_work_ += work;
    return may_go_on();
  }

  /// Takes in the node's free neighbours, from the edge `e` up to the first that leads to the other forest.
  template <int side>
  Id grow_to_bridge(Id node, Id e) {
    Forest& growing = forest<side>();
    for (const Id last = end(node); e < last; ++e) {
      const Edge& edge = graph_.edge(e);
      const int level = level_of<side>(edge.head);
      if ((static_cast<int>(level > 0) | static_cast<int>(room_below<side>(edge) == 0)) != 0) continue;
      if (level < 0) break;
      attach<side>(edge.head, growing.top, edge.twin, node);
      growing.frontier.push_back(edge.head);
    }
    return e;
  }

  /// `bridge` leads from the forest of the excesses to that of the deficits.
  void augment(Id bridge) {
    const Edge& edge = graph_.edge(bridge);
    const Id tail = graph_.edge(edge.twin).head;
    const Int amount = bottleneck<source>(tail, bottleneck<sink>(edge.head, edge.room));
    extra_length_ += std::max(0, level_of<source>(tail) + level_of<sink>(edge.head) - int{SearchBudget::short_path});
    graph_.push(bridge, amount);
    send_through_tree<sink>(edge.head, amount);
    send_through_tree<source>(tail, amount);
    context_.count_iterations(1);
  }

  template <int side>
  [[nodiscard]] Int bottleneck(Id node, Int amount) const {
    if (amount == 1) return amount;
    for (; nodes_[node].parent != no_id; node = nodes_[node].parent)
      amount = std::min(amount, room_above<side>(graph_.edge(nodes_[node].up)));
    return std::min(amount, side * excess_[node]);
  }

  /// Sends flow between the node and its root, and repairs the forest.
  template <int side>
  void send_through_tree(Id node, Int amount) {
    repair_work_ += level_of<side>(node);
    orphans_.clear();
    for (Id parent = nodes_[node].parent; parent != no_id; node = parent, parent = nodes_[node].parent) {
      graph_.push(nodes_[node].up, -side * amount);
      if (room_above<side>(graph_.edge(nodes_[node].up)) == 0) make_orphan(node);
    }
    excess_[node] -= side * amount;
    if (excess_[node] == 0) make_orphan(node);
    if (orphans_.empty()) return;
    const std::int64_t work_before = repair_work_;
    std::ranges::reverse(orphans_);  // Those nearest to the root come first.
    adopt_orphans<side>();
    forest<side>().work += repair_work_ - work_before;
  }

  void make_orphan(Id node) {
    nodes_[node].parent = no_id;
    prefetch_edges(node);
    orphans_.push_back(node);
  }

  /// An orphan keeps its level if it can. Otherwise its children become orphans, and it rises or leaves the forest.
  /// A whole branch may rise many times in that way, so all but the first few wait until the branch is known.
  template <int side>
  void adopt_orphans() {
    constexpr std::size_t few_orphans = 8;
    const Id top = forest<side>().top;
    for (std::size_t i = 0; i < orphans_.size(); ++i) {
      const Id node = orphans_[i];
      const auto level = static_cast<Id>(level_of<side>(node));
      if (adopt_by_later_edge<side>(node)) continue;
      const auto [up, has_children] = survey<side>(node);
      if (up.rank() == level - 1) {
        attach<side>(node, level, up.item(), graph_.edge(up.item()).head);
        continue;
      }
      if (has_children) orphan_children(node);
      if (up.rank() >= top) {
        nodes_[node].label = 0;
      } else if (i < few_orphans) {
        attach<side>(node, up.rank() + 1, up.item(), graph_.edge(up.item()).head);
        if (up.rank() + 1 == top) forest<side>().frontier.push_back(node);
      } else {
        waiting_.push_back(node);
        nodes_[node].label = 0;
      }
    }
    if (!waiting_.empty()) reattach_waiting<side>();
  }

  /// The current-arc rule, which spares a node with many edges from scanning them all for each new parent.
  template <int side>
  bool adopt_by_later_edge(Id node) {
    constexpr Id few_edges = 8;
    TreeNode& at = nodes_[node];
    if (end(node) - begin(node) <= few_edges || at.label == side) return false;
    for (Id e = at.up; e < end(node); ++e, ++repair_work_) {
      const Edge& edge = graph_.edge(e);
      if (nodes_[edge.head].label != at.label - side || room_above<side>(edge) == 0) continue;
      at.up = e;
      at.parent = edge.head;
      return true;
    }
    return false;
  }

  template <int side>
  Survey survey(Id node) {
    bool has_children = false;
    Ranked lowest(huge_rank, 0);
    repair_work_ += end(node) - begin(node);
    for (Id e = begin(node); e < end(node); ++e) {
      // Without a branch: as unsigned numbers, the levels of free nodes and of the other forest wrap around.
      const Edge& edge = graph_.edge(e);
      has_children |= nodes_[edge.head].parent == node;
      const Id if_full = -static_cast<Id>(room_above<side>(edge) == 0);
      lowest = std::min(lowest, Ranked(static_cast<Id>(level_of<side>(edge.head) - 1) | if_full, e));
    }
    return {.lowest_parent = {lowest.rank() + 1, lowest.item()}, .has_children = has_children};
  }

  void orphan_children(Id node) {
    repair_work_ += end(node) - begin(node);
    for (Id e = begin(node); e < end(node); ++e) {
      if (const Id head = graph_.edge(e).head; nodes_[head].parent == node) make_orphan(head);
    }
  }

  /// A breadth-first search into the nodes that have left the forest, from those that can still find a parent.
  template <int side>
  void reattach_waiting() {
    Forest& repaired = forest<side>();
    entries_.clear();
    for (const Id node : waiting_) {
      const Ranked up = survey<side>(node).lowest_parent;
      nodes_[node].up = up.item();
      if (up.rank() < repaired.top) entries_.emplace_back(up.rank() + 1, node);
    }
    waiting_.clear();
    std::sort(entries_.begin(), entries_.end());

    std::vector<Id>& queue = orphans_;
    queue.clear();
    std::size_t scanned = 0;
    auto entry = entries_.begin();
    for (Id level = 0; scanned < queue.size() || entry != entries_.end(); ++level) {
      if (scanned == queue.size()) level = entry->rank();
      for (; entry != entries_.end() && entry->rank() == level; ++entry) {
        const Id node = entry->item();
        if (nodes_[node].label != 0) continue;
        attach<side>(node, level, nodes_[node].up, graph_.edge(nodes_[node].up).head);
        queue.push_back(node);
      }
      if (level == repaired.top) break;
      for (const std::size_t last = queue.size(); scanned < last; ++scanned) take_in_free<side>(queue[scanned], queue);
    }
    repaired.frontier.insert(repaired.frontier.end(), queue.begin() + scanned, queue.end());
  }

  template <int side>
  void take_in_free(Id node, std::vector<Id>& queue) {
    repair_work_ += end(node) - begin(node);
    const auto level = static_cast<Id>(level_of<side>(node) + 1);
    for (Id e = begin(node); e < end(node); ++e) {
      const Edge& edge = graph_.edge(e);
      if ((static_cast<int>(nodes_[edge.head].label != 0) | static_cast<int>(room_below<side>(edge) == 0)) != 0)
        continue;
      attach<side>(edge.head, level, edge.twin, node);
      queue.push_back(edge.head);
    }
  }

  CapacityGraph<Int>& graph_;
  Buffer<Int>& excess_;
  Context& context_;
  SearchBudget budget_;
  Buffer<TreeNode> nodes_;  ///< With one more, where the edges end.
  std::array<Forest, 2> forests_;
  std::vector<Id> scanning_;
  std::vector<Id> orphans_;
  std::vector<Id> waiting_;
  std::vector<Ranked> entries_;
  std::int64_t growth_work_ = 0;
  std::int64_t repair_work_ = 0;
  std::int64_t extra_length_ = 0;
  std::int64_t next_check_ = 0;
};

}  // namespace

template <class Int>
bool incremental_bfs(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context, StrandedMarks* stranded,
                     const SearchBudget& budget) {
  IncrementalBfs<Int> search(graph, excess, context, budget);
  return search.run() && (stranded == nullptr || search.mark(*stranded));
}

#define NETOPT_INSTANTIATE(Int) \
  template bool incremental_bfs(CapacityGraph<Int>&, Buffer<Int>&, Context&, StrandedMarks*, const SearchBudget&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
