// The compact forms that the methods work on, as graphs of the Boost Graph Library. A view holds no arrays of its own.
#pragma once

#include <utility>

#include <netopt/graph/graph_view.hpp>

#include "flow/residual_graph.hpp"
#include "traversal/digraph.hpp"
#include "trees/forest.hpp"

namespace netopt {

struct EveryArc {
  bool operator()(Id /*arc*/) const { return true; }
};

template <class Usable>
struct AdjacencyLists {
  static constexpr bool has_both_ends = false;

  Adjacency graph;
  [[no_unique_address]] Usable usable;

  [[nodiscard]] Id node_count() const { return graph.node_count(); }
  [[nodiscard]] Id first_slot(Id node) const { return graph.first_out[node]; }
  [[nodiscard]] ViewEdge edge(Id node, Id slot) const { return {node, graph.head[slot], Arc(slot)}; }
  [[nodiscard]] bool contains(const ViewEdge& edge) const { return usable(edge.arc.index()); }
};

template <class Int, class Extra>
struct ResidualLists {
  static constexpr bool has_both_ends = false;

  const ResidualGraph<Int, Extra>* graph;

  [[nodiscard]] Id node_count() const { return graph->node_count(); }
  [[nodiscard]] Id first_slot(Id node) const { return graph->begin(node); }
  [[nodiscard]] ViewEdge edge(Id node, Id slot) const { return {node, graph->edge(slot).head, Arc(slot)}; }
  [[nodiscard]] bool contains(const ViewEdge& edge) const { return data(edge).room > 0; }
  [[nodiscard]] const auto& data(const ViewEdge& edge) const { return graph->edge(edge.arc.index()); }
};

struct ParentLists {
  static constexpr bool has_both_ends = false;

  const Forest* forest;

  [[nodiscard]] Id node_count() const { return count_of(forest->parent); }
  [[nodiscard]] static Id first_slot(Id node) { return node; }
  [[nodiscard]] ViewEdge edge(Id node, Id /*slot*/) const {
    return {node, forest->parent[node], Arc(forest->parent_edge[node])};
  }
  [[nodiscard]] static bool contains(const ViewEdge& edge) { return edge.target != no_id; }
};

/// The arcs that `usable(arc)` accepts.
template <class Usable = EveryArc>
auto view_of(Adjacency graph, Usable usable = {}) {
  return GraphView(AdjacencyLists<Usable>{graph, std::move(usable)});
}

/// The edges that have room. The `arc` of an edge is its index in `graph`.
template <class Int, class Extra>
auto view_of(const ResidualGraph<Int, Extra>& graph) {
  return GraphView(ResidualLists<Int, Extra>{&graph});
}

/// An edge from each node to its parent.
inline auto view_of(const Forest& forest) { return GraphView(ParentLists{&forest}); }

}  // namespace netopt
