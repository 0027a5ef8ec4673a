#include "analysis/contraction.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <queue>
#include <utility>

#include "support/buffer.hpp"
#include "traversal/traversals.hpp"

namespace netopt {
namespace {

/// The free arcs at each node.
struct FreeArcs {
  std::vector<Id> first;
  std::vector<Arc> arcs;
  std::vector<Id> far_end;

  FreeArcs(const Network& network, const Margins& margins) : first(network.node_count() + 1) {
    const auto for_each_end = [&](const auto& visit) {
      for (const Arc arc : network.arcs()) {
        if (!margins.arcs[arc.index()].is_free()) continue;
        visit(network.tail(arc).index(), arc, network.head(arc).index());
        visit(network.head(arc).index(), arc, network.tail(arc).index());
      }
    };
    for_each_end([&](Id node, Arc, Id) { ++first[node]; });
    std::partial_sum(first.begin(), first.end(), first.begin());
    arcs.resize(first.back());
    far_end.resize(first.back());
    for_each_end([&](Id node, Arc arc, Id other) {
      arcs[--first[node]] = arc;
      far_end[first[node]] = other;
    });
  }
};

Int128 greatest_finite(const std::vector<Int128>& distances) {
  Int128 greatest = 0;
  for (const Int128 distance : distances) {
    if (distance != no_path) greatest = std::max(greatest, distance);
  }
  return greatest;
}

}  // namespace

FreeForest::FreeForest(const Network& network, const Margins& margins)
    : place(network.node_count()),
      component(place.size()),
      size(place.size()),
      up_arc(place.size()),
      has_arc(network.arc_count()) {
  struct Subtree {
    Id parent = no_id;
    Id arc = no_id;
    Id size = 1;
    Id largest_child = no_id;
    Id next_place = 0;  ///< For its next child but the largest.
  };
  const FreeArcs free(network, margins);
  const BreadthFirstTree search = breadth_first_forest({.first_out = free.first, .head = free.far_end});
  std::vector<Subtree> subtrees(place.size());
  for (Id i = count_of(search.order); i-- > 0;) {
    const Id node = search.order[i];
    if (search.depth[node] == 0) continue;
    const Arc arc = free.arcs[search.last_arc[node]];
    has_arc[arc.index()] = true;
    Subtree& own = subtrees[node];
    own.arc = arc.index();
    own.parent = network.tail(arc).index() ^ network.head(arc).index() ^ node;
    Subtree& parent = subtrees[own.parent];
    parent.size += own.size;
    if (parent.largest_child == no_id || own.size > subtrees[parent.largest_child].size) parent.largest_child = node;
  }
  for (Id i = 0; i < search.order.size(); ++i) {
    const Id node = search.order[i];
    Subtree& own = subtrees[node];
    Id at = i;
    if (own.parent == no_id) {
      ++component_count;
    } else {
      Subtree& parent = subtrees[own.parent];
      at = parent.largest_child == node ? place[own.parent] + 1
                                        : std::exchange(parent.next_place, parent.next_place + own.size);
    }
    component[node] = component_count - 1;
    place[node] = at;
    size[at] = own.size;
    up_arc[at] = own.arc;
    if (own.largest_child != no_id) own.next_place = at + 1 + subtrees[own.largest_child].size;
  }
}

void EdgeLists::sort() {
  for (Id owner = 0; owner + 1 < first.size(); ++owner) {
    std::ranges::sort(edges.begin() + first[owner], edges.begin() + first[owner + 1], {}, &DetourEdge::length);
  }
}

template <class OwnerOf>
EdgeLists Contraction::edge_lists(Way way, const OwnerOf& owner_of, Id owner_count) const {
  const auto for_each_edge = [&](const auto& visit) {
    for (const Arc arc : network_->arcs()) {
      Id near = network_->tail(arc).index();
      Id far = network_->head(arc).index();
      if (way == against) std::swap(near, far);
      if (forest_.has_arc[arc.index()] || owner_of[near] == owner_of[far]) continue;
      const ArcMargin& margin = margins_.arcs[arc.index()];
      if (margin.can_rise) visit(owner_of[near], far, margin.reduced_cost);
      if (margin.can_fall) visit(owner_of[far], near, -margin.reduced_cost);
    }
  };
  EdgeLists lists{.first = std::vector<Id>(owner_count + 1), .edges = {}};
  for_each_edge([&](Id owner, Id, Int128) { ++lists.first[owner]; });
  std::partial_sum(lists.first.begin(), lists.first.end(), lists.first.begin());
  reserve_large(lists.edges, lists.first.back());
  lists.edges.resize(lists.first.back());
  for_each_edge([&](Id owner, Id node, Int128 length) {
    lists.edges[--lists.first[owner]] = {length, forest_.component[node], forest_.place[node]};
  });
  return lists;
}

Contraction::Contraction(const Network& network, Margins margins)
    : network_(&network), margins_(std::move(margins)), forest_(network, margins_) {
  if (forest_.component_count == 0) return;
  for (const Way way : both_ways) between_.at(way) = edge_lists(way, forest_.component, forest_.component_count);
  const auto degree = [&](Id component) {
    return between_[along][component].size() + between_[against][component].size();
  };
  for (Id component = 0; component < forest_.component_count; ++component) {
    if (degree(component) > degree(landmark_)) landmark_ = component;
  }
  for (const Way way : both_ways) {
    from_landmark_.at(way).assign(forest_.component_count, no_path);
    from_landmark_.at(way)[landmark_] = 0;
    run_dijkstra(from_landmark_.at(way), way);
  }
  centre_potentials();
  for (EdgeLists& lists : between_) lists.sort();
}

EdgeLists Contraction::by_place(Way way) const {
  EdgeLists lists = edge_lists(way, forest_.place, count_of(forest_.place));
  lists.sort();
  return lists;
}

void Contraction::run_dijkstra(std::vector<Int128>& labels, Way way) const {
  using Entry = std::pair<Int128, Id>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (Id component = 0; component < labels.size(); ++component) {
    if (labels[component] != no_path) queue.emplace(labels[component], component);
  }
  while (!queue.empty()) {
    const auto [label, component] = queue.top();
    queue.pop();
    if (label > labels[component]) continue;
    for (const DetourEdge& edge : between_.at(way)[component]) {
      if (label + edge.length >= labels[edge.component]) continue;
      labels[edge.component] = label + edge.length;
      queue.emplace(labels[edge.component], edge.component);
    }
  }
}

// A method's potentials are extreme: they leave wide plateaus of reduced cost 0, which every search would flood.
// Halfway between the highest and the lowest optimal potentials there are few, and searches stay local.
void Contraction::centre_potentials() {
  const Int128 most_up = greatest_finite(from_landmark_[along]);
  const Int128 most_down = greatest_finite(from_landmark_[against]);
  std::vector<Int128> shift(forest_.component_count);
  for (Id c = 0; c < shift.size(); ++c) {
    Int128& up = from_landmark_[along][c];
    Int128& down = from_landmark_[against][c];
    shift[c] = (std::min(up, most_up) - std::min(down, most_down)) >> 1;  // Rounding all down keeps them optimal.
    if (up != no_path) up -= shift[c];
    if (down != no_path) down += shift[c];
  }
  for (const Node node : network_->nodes()) margins_.potential[node.index()] += shift[component(node)];
  for (const Arc arc : network_->arcs()) {
    margins_.arcs[arc.index()].reduced_cost +=
        shift[component(network_->tail(arc))] - shift[component(network_->head(arc))];
  }
  for (const Way way : both_ways) {
    auto& [first, edges] = between_.at(way);
    for (Id c = 0; c < shift.size(); ++c) {
      for (Id e = first[c]; e < first[c + 1]; ++e) {
        const Int128 change = shift[c] - shift[edges[e].component];
        edges[e].length += way == along ? change : -change;
      }
    }
  }
}

}  // namespace netopt
