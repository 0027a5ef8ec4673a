#include "maxflow/incremental_bfs.hpp"

#include <algorithm>
#include <functional>
#include <iterator>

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
class LevelAdoption {
 public:
  static constexpr bool keeps_levels = true;

  explicit LevelAdoption(SearchForests<Int>& forests) : forests_(forests) {}

  /// An orphan keeps its level if it can. Otherwise its children become orphans, and it rises or leaves the forest.
  /// A whole branch may rise many times in that way, so all but the first few wait until the branch is known.
  template <int side>
  void adopt_orphans() {
    constexpr std::size_t few_orphans = 8;
    const Id top = forests_.of(side).top;
    for (std::size_t i = 0; i < forests_.orphans.size(); ++i) {
      const Id node = forests_.orphans[i];
      const auto level = static_cast<Id>(forests_.level_of(side, node));
      if (adopt_by_later_edge<side>(node)) continue;
      const auto [up, has_children] = survey<side>(node);
      if (up.rank() == level - 1) {
        hang<side>(node, level, up.item());
        continue;
      }
      if (has_children) orphan_children(node);
      if (up.rank() >= top) {
        forests_.nodes[node].label = 0;
      } else if (i < few_orphans) {
        hang<side>(node, up.rank() + 1, up.item());
        if (up.rank() + 1 == top) forests_.of(side).frontier.push_back(node);
      } else {
        waiting_.push_back(node);
        forests_.nodes[node].label = 0;
      }
    }
    if (!waiting_.empty()) reattach_waiting<side>();
  }

 private:
  /// What an orphan finds among its neighbours.
  struct Survey {
    Ranked lowest_parent;  ///< The edge to it, ranked by its level. That is huge if no neighbour could be a parent.
    bool has_children;
  };

  template <int side>
  void hang(Id node, Id level, Id up) {
    forests_.attach(side, node, level, up, forests_.graph.edge(up).head);
  }

  /// The current-arc rule, which spares a node with many edges from scanning them all for each new parent.
  template <int side>
  bool adopt_by_later_edge(Id node) {
    constexpr Id few_edges = 8;
    auto& at = forests_.nodes[node];
    if (forests_.end(node) - forests_.begin(node) <= few_edges || at.label == side) return false;
    for (Id e = at.up; e < forests_.end(node); ++e, ++forests_.repair_work) {
      const auto& edge = forests_.graph.edge(e);
      if (forests_.nodes[edge.head].label != at.label - side || room_above<side>(edge) == 0) continue;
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
    forests_.repair_work += forests_.end(node) - forests_.begin(node);
    for (Id e = forests_.begin(node); e < forests_.end(node); ++e) {
      // Without a branch: as unsigned numbers, the levels of free nodes and of the other forest wrap around.
      const auto& edge = forests_.graph.edge(e);
      has_children |= forests_.nodes[edge.head].parent == node;
      const Id if_full = -static_cast<Id>(room_above<side>(edge) == 0);
      lowest = std::min(lowest, Ranked(static_cast<Id>(forests_.level_of(side, edge.head) - 1) | if_full, e));
    }
    return {.lowest_parent = {lowest.rank() + 1, lowest.item()}, .has_children = has_children};
  }

  void orphan_children(Id node) {
    forests_.repair_work += forests_.end(node) - forests_.begin(node);
    for (Id e = forests_.begin(node); e < forests_.end(node); ++e) {
      if (const Id head = forests_.graph.edge(e).head; forests_.nodes[head].parent == node) forests_.make_orphan(head);
    }
  }

  /// A breadth-first search into the nodes that have left the forest, from those that can still find a parent.
  template <int side>
  void reattach_waiting() {
    auto& repaired = forests_.of(side);
    entries_.clear();
    for (const Id node : waiting_) {
      const Ranked up = survey<side>(node).lowest_parent;
      forests_.nodes[node].up = up.item();
      if (up.rank() < repaired.top) entries_.emplace_back(up.rank() + 1, node);
    }
    waiting_.clear();
    std::ranges::sort(entries_, std::less());

    std::vector<Id>& queue = forests_.orphans;
    queue.clear();
    std::size_t scanned = 0;
    auto entry = entries_.begin();
    for (Id level = 0; scanned < queue.size() || entry != entries_.end(); ++level) {
      if (scanned == queue.size()) level = entry->rank();
      for (; entry != entries_.end() && entry->rank() == level; ++entry) {
        const Id node = entry->item();
        if (forests_.nodes[node].label != 0) continue;
        hang<side>(node, level, forests_.nodes[node].up);
        queue.push_back(node);
      }
      if (level == repaired.top) break;
      for (const std::size_t last = queue.size(); scanned < last; ++scanned) take_in_free<side>(queue[scanned], queue);
    }
    std::ranges::copy(std::span(queue).subspan(scanned), std::back_inserter(repaired.frontier));
  }

  template <int side>
  void take_in_free(Id node, std::vector<Id>& queue) {
    forests_.repair_work += forests_.end(node) - forests_.begin(node);
    const auto level = static_cast<Id>(forests_.level_of(side, node) + 1);
    for (Id e = forests_.begin(node); e < forests_.end(node); ++e) {
      const auto& edge = forests_.graph.edge(e);
      if ((static_cast<int>(forests_.nodes[edge.head].label != 0) | static_cast<int>(room_below<side>(edge) == 0)) != 0)
        continue;
      forests_.attach(side, edge.head, level, edge.twin, node);
      queue.push_back(edge.head);
    }
  }

  SearchForests<Int>& forests_;
  std::vector<Id> waiting_;
  std::vector<Ranked> entries_;
};

}  // namespace

template <class Int>
bool incremental_bfs(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context, StrandedMarks* stranded,
                     const SearchBudget& budget) {
  send_to_neighbours(graph, excess);
  return ForestSearch<Int, LevelAdoption<Int>>(graph, excess, context, budget).run(stranded);
}

#define NETOPT_INSTANTIATE(Int) \
  template bool incremental_bfs(CapacityGraph<Int>&, Buffer<Int>&, Context&, StrandedMarks*, const SearchBudget&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
