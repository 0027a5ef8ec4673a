// Spanning trees. The direction of arcs plays no part.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <netopt/graph/network.hpp>

namespace netopt {

/// A rooted spanning tree for each connected component of a network.
class SpanningForest {
 public:
  /// Kruskal's rule: takes each arc of `candidates` in turn, unless it closes a cycle.
  SpanningForest(const Network& network, std::span<const Arc> candidates);
  /// With all arcs as candidates.
  explicit SpanningForest(const Network& network);

  /// Each subtree is one stretch of this order, with its root first.
  [[nodiscard]] std::span<const Node> preorder() const { return preorder_; }
  /// Empty at a root.
  [[nodiscard]] std::optional<Arc> parent_arc(Node node) const { return parent_arc_[node.index()]; }
  /// A root is its own parent.
  [[nodiscard]] Node parent(Node node) const { return parent_[node.index()]; }

 private:
  std::vector<Node> preorder_;
  std::vector<Node> parent_;
  std::vector<std::optional<Arc>> parent_arc_;
};

}  // namespace netopt
