// Without one of its arcs, a free tree falls into a subtree and the rest. The detour is the distance between the two.
//
// A parent's subtree holds its child's, so distances from it can only be shorter, and the child's search can go on
// with more sources. One search thus serves a whole chain of largest children, from the leaf up, and each node is a
// source in at most log n searches. These chains are the heavy paths of Sleator and Tarjan (1983).
#include <algorithm>

#include "analysis/detours.hpp"
#include "analysis/labels.hpp"

namespace netopt {
namespace {

class SubtreeSearch {
 public:
  SubtreeSearch(const Contraction& graph, Way way, WorkBudget& budget)
      : forest_(graph.forest()),
        by_place_(graph.by_place(way)),
        by_component_(graph.between_components(way)),
        budget_(budget),
        labels_(forest_.component_count) {}

  TreeDetours run() && {
    detours_.at_least.resize(forest_.size.size());
    for (Id root = 0; root < forest_.size.size(); root += forest_.size[root], ++tree_) {
      for (Id top = root + 1, leaf = top; leaf < root + forest_.size[root]; ++leaf) {
        if (forest_.size[leaf] > 1) continue;
        climb(leaf, top);
        top = leaf + 1;
      }
    }
    return std::move(detours_);
  }

 private:
  /// The edges of one list that are still to be tried. Only the shortest is in the queue, so a large component costs no
  /// more than the edges that matter.
  struct Cursor {
    Int128 distance;  ///< At the far end of `edge`.
    const DetourEdge* edge;
    Id edges_left;
    Id owner;  ///< The component that they leave.
  };
  static constexpr auto farther = [](const Cursor& a, const Cursor& b) { return a.distance > b.distance; };

  void climb(Id leaf, Id top) {
    labels_.clear();
    queue_.clear();
    for (Id place = leaf + 1, end = place; place-- > top;) {
      enqueue(by_place_[place], 0, tree_);
      for (; end < place + forest_.size[place]; ++end) enqueue(by_place_[end], 0, tree_);
      detours_.at_least[place] = distance_to_rest(place, end);
    }
  }

  /// From the places `[begin, end)`. Without a budget, this is the shortest edge that leaves them.
  Int128 distance_to_rest(Id begin, Id end) {
    while (!queue_.empty()) {
      const Cursor next = queue_.front();
      const DetourEdge& edge = *next.edge;
      if (edge.component == tree_ && (edge.place < begin || edge.place >= end)) return next.distance;
      if (edge.component != tree_ && budget_.is_used_up()) {
        detours_.settled = false;
        return next.distance;
      }
      std::ranges::pop_heap(queue_, farther);
      queue_.pop_back();
      budget_.spend(2 * WorkBudget::queue_step);
      const Int128 start = next.distance - edge.length;
      if (next.owner != tree_ && start > labels_[next.owner]) continue;
      enqueue(std::span(next.edge, next.edges_left).subspan(1), start, next.owner);
      if (edge.component != tree_ && labels_.lower(edge.component, next.distance)) {
        enqueue(by_component_[edge.component], next.distance, edge.component);
      }
    }
    return no_path;
  }

  void enqueue(std::span<const DetourEdge> edges, Int128 start, Id owner) {
    if (edges.empty()) return;
    queue_.push_back({start + edges.front().length, edges.data(), count_of(edges), owner});
    std::ranges::push_heap(queue_, farther);
  }

  const FreeForest& forest_;
  EdgeLists by_place_;
  const EdgeLists& by_component_;
  WorkBudget& budget_;
  Id tree_ = 0;  ///< The component being searched from.
  Labels labels_;
  std::vector<Cursor> queue_;
  TreeDetours detours_;
};

}  // namespace

TreeDetours detours_of_tree_arcs(const Contraction& graph, Way way, WorkBudget& budget) {
  return SubtreeSearch(graph, way, budget).run();
}

}  // namespace netopt
