// The topology of a network: nodes and directed arcs, with no numbers attached.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include <netopt/core/index.hpp>

namespace netopt {

using Node = Index<struct NodeTag>;
using Arc = Index<struct ArcTag>;

/// A directed graph that may have parallel arcs and self-loops. Nodes and arcs count from 0, in the order added.
/// `<netopt/graph/boost_graph.hpp>` makes it a graph for the Boost Graph Library.
class Network {
 public:
  static constexpr std::size_t max_nodes = 1'000'000'000;
  static constexpr std::size_t max_arcs = 1'000'000'000;

  Network() = default;
  explicit Network(std::size_t node_count) { add_nodes(node_count); }

  Node add_node() { return add_nodes(1); }
  /// Returns the first of the new nodes.
  Node add_nodes(std::size_t count);
  Arc add_arc(Node tail, Node head);
  void reserve_arcs(std::size_t count);

  [[nodiscard]] std::size_t node_count() const { return node_count_; }
  [[nodiscard]] std::size_t arc_count() const { return tails_.size(); }
  [[nodiscard]] IndexRange<Node> nodes() const { return IndexRange<Node>(node_count()); }
  [[nodiscard]] IndexRange<Arc> arcs() const { return IndexRange<Arc>(arc_count()); }
  [[nodiscard]] bool contains(Node node) const { return node.index() < node_count(); }
  [[nodiscard]] bool contains(Arc arc) const { return arc.index() < arc_count(); }

  /// An arc leaves its tail and enters its head.
  [[nodiscard]] Node tail(Arc arc) const { return tails_[arc.index()]; }
  [[nodiscard]] Node head(Arc arc) const { return heads_[arc.index()]; }
  [[nodiscard]] std::span<const Node> tails() const { return tails_; }
  [[nodiscard]] std::span<const Node> heads() const { return heads_; }

  friend bool operator==(const Network&, const Network&) = default;

 private:
  std::size_t node_count_ = 0;
  std::vector<Node> tails_;
  std::vector<Node> heads_;
};

}  // namespace netopt
