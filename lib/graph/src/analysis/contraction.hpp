// The residual network of an optimum, in reduced costs. Arcs strictly between their bounds are free: they cost nothing
// either way, so each component of free arcs is contracted to one node. The distances from and to one landmark bound
// all others by the triangle inequality, as in Goldberg and Harrelson (2005). Building it takes O(m log m) time for m
// arcs.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "analysis/margins.hpp"
#include "support/integers.hpp"

namespace netopt {

/// The length of a path that does not exist. A few of these still sum within 128 bits.
inline constexpr Int128 no_path = Int128{1} << 125;

/// Along the residual edges, or against them.
enum Way : std::uint8_t { along, against };
inline constexpr std::array both_ways{along, against};
constexpr Way opposite(Way way) { return way == along ? against : along; }

/// A spanning forest of the free arcs. Nodes are placed in preorder, so each subtree is a range of places.
struct FreeForest {
  FreeForest(const Network& network, const Margins& margins);

  std::vector<Id> place;      ///< By node.
  std::vector<Id> component;  ///< By node.
  std::vector<Id> size;       ///< By place: of the subtree there. A child that follows its parent is the largest.
  std::vector<Id> up_arc;     ///< By place: the arc to the parent, or `no_id` at a root.
  std::vector<bool> has_arc;  ///< By arc.
  Id component_count = 0;
};

struct DetourEdge {
  Int128 length = 0;
  Id component = 0;  ///< Of the far end.
  Id place = 0;      ///< Likewise.
};

struct EdgeLists {
  std::vector<Id> first;
  std::vector<DetourEdge> edges;

  [[nodiscard]] std::span<const DetourEdge> operator[](Id owner) const {
    return std::span(edges).subspan(first[owner], first[owner + 1] - first[owner]);
  }
  /// Puts the shortest edge first in each list.
  void sort();
};

class Contraction {
 public:
  /// The network must outlive this object.
  Contraction(const Network& network, Margins margins);

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const Margins& margins() const { return margins_; }
  [[nodiscard]] const FreeForest& forest() const { return forest_; }
  [[nodiscard]] Id component(Node node) const { return forest_.component[node.index()]; }

  /// For each component, its edges to other components, shortest first.
  [[nodiscard]] const EdgeLists& between_components(Way way) const { return between_.at(way); }
  /// For each place, its edges that are not in the forest, shortest first.
  [[nodiscard]] EdgeLists by_place(Way way) const;

  /// The component with the most edges.
  [[nodiscard]] Id landmark() const { return landmark_; }
  /// For each component, the distance from the landmark along the edges, or against them.
  [[nodiscard]] const std::vector<Int128>& from_landmark(Way way) const { return from_landmark_.at(way); }

  /// Lowers each component's label to the least that a path from another label gives.
  void run_dijkstra(std::vector<Int128>& labels, Way way) const;

 private:
  template <class OwnerOf>
  EdgeLists edge_lists(Way way, const OwnerOf& owner_of, Id owner_count) const;
  void centre_potentials();

  const Network* network_;
  Margins margins_;
  FreeForest forest_;
  std::array<EdgeLists, 2> between_;
  Id landmark_ = 0;
  std::array<std::vector<Int128>, 2> from_landmark_;
};

}  // namespace netopt
