#include "maxflow/boykov_kolmogorov.hpp"

#include <utility>

namespace netopt {
namespace {

template <class Int>
class BranchAdoption {
 public:
  static constexpr bool keeps_levels = false;

  explicit BranchAdoption(SearchForests<Int>& forests) : forests_(forests), stamp_(forests.graph.node_count(), 0) {}

  template <int side>
  void adopt_orphans() {
    rooted_ = ++now_;
    for (std::size_t next = 0; next < forests_.orphans.size();) {
      cut_off_ = ++now_;
      if (!hang_branch<side>(forests_.orphans[next++])) free_branch<side>();
    }
  }

 private:
  /// Searches down from the orphan, over the edges that could be turned around, for a node that can have a parent.
  template <int side>
  bool hang_branch(Id orphan) {
    branch_.assign(1, orphan);
    for (std::size_t next_node = 0; next_node < branch_.size();) {
      const Id node = branch_[next_node++];
      stamp_[node] = cut_off_;
      forests_.repair_work += forests_.end(node) - forests_.begin(node);
      for (Id e = forests_.begin(node); e < forests_.end(node); ++e) {
        const auto& edge = forests_.graph.edge(e);
        const auto& next = forests_.nodes[edge.head];
        if (side * next.label <= 0 || room_above<side>(edge) == 0) continue;
        if (next.parent == node) {
          if (next.up == edge.twin) branch_.push_back(edge.head);
        } else if (is_rooted(edge.head)) {
          turn_around(node, e);
          return true;
        }
      }
    }
    return false;
  }

  /// Whether the node hangs from a root, and not from an orphan. Stamps the answer on the nodes along the way.
  bool is_rooted(Id start) {
    Id node = start;
    for (; stamp_[node] != rooted_ && stamp_[node] != cut_off_; node = forests_.nodes[node].parent) {
      ++forests_.repair_work;
      if (forests_.nodes[node].parent != no_id) continue;
      stamp_[node] = forests_.excess[node] != 0 ? rooted_ : cut_off_;
      break;
    }
    for (; start != node; start = forests_.nodes[start].parent) stamp_[start] = stamp_[node];
    return stamp_[node] == rooted_;
  }

  /// Hangs the node from the head of `up`, and each node above it, up to the orphan, from its former child.
  void turn_around(Id node, Id up) {
    while (node != no_id) {
      auto& at = forests_.nodes[node];
      node = std::exchange(at.parent, forests_.graph.edge(up).head);
      up = forests_.graph.edge(std::exchange(at.up, up)).twin;
    }
  }

  /// The nodes of the last search leave the forest. Their neighbours may grow into them again.
  template <int side>
  void free_branch() {
    for (const Id node : branch_) forests_.attach(side, node, 0, forests_.begin(node), no_id);
    for (const Id node : branch_) {
      forests_.repair_work += forests_.end(node) - forests_.begin(node);
      for (const auto& edge : forests_.graph.edges(node)) {
        if (forests_.level_of(side, edge.head) <= 0) continue;
        if (room_above<side>(edge) > 0) forests_.of(side).frontier.push_back(edge.head);
        if (forests_.nodes[edge.head].parent == node) forests_.make_orphan(edge.head);
      }
    }
  }

  SearchForests<Int>& forests_;
  std::vector<Id> branch_;
  Buffer<std::uint64_t> stamp_;
  std::uint64_t now_ = 0;
  std::uint64_t rooted_ = 0;   ///< The stamp of nodes that hang from a root. They stay so until the next path.
  std::uint64_t cut_off_ = 0;  ///< The stamp of nodes that hang from an orphan, until one is adopted.
};

}  // namespace

template <class Int>
bool boykov_kolmogorov(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context, StrandedMarks* stranded,
                       const SearchBudget& budget) {
  return ForestSearch<Int, BranchAdoption<Int>>(graph, excess, context, budget).run(stranded);
}

#define NETOPT_INSTANTIATE(Int) \
  template bool boykov_kolmogorov(CapacityGraph<Int>&, Buffer<Int>&, Context&, StrandedMarks*, const SearchBudget&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
