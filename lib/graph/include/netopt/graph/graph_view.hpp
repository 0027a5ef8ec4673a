// Presents arrays that exist already as a graph of the Boost Graph Library, without copying them.
// <netopt/graph/boost_graph.hpp> makes such views of networks, residual graphs and spanning forests.
#pragma once

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/iterator_facade.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <boost/property_map/property_map.hpp>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <type_traits>
#include <utility>

#include <netopt/graph/network.hpp>

namespace netopt {

/// An edge of a view: an arc, followed in its own direction or against it. A vertex is the index of its node.
struct ViewEdge {
  std::uint32_t source = 0;
  std::uint32_t target = 0;
  Arc arc{};
  bool forward = true;

  friend auto operator<=>(const ViewEdge&, const ViewEdge&) = default;
};

namespace detail {

enum class EdgeScope : std::uint8_t { leaving, entering, all };

/// Walks over a range of slots, and stops at those that hold an edge of the view.
template <class Lists, EdgeScope Scope>
class EdgeIterator : public boost::iterator_facade<EdgeIterator<Lists, Scope>, ViewEdge, boost::forward_traversal_tag,
                                                   ViewEdge, std::ptrdiff_t> {
 public:
  EdgeIterator() = default;

  /// The slots of the nodes from `first` up to `last`.
  static std::pair<EdgeIterator, EdgeIterator> range(const Lists& lists, std::uint32_t first, std::uint32_t last) {
    const std::uint32_t end = lists.first_slot(last);
    return {EdgeIterator(lists, first, lists.first_slot(first), end), EdgeIterator(lists, first, end, end)};
  }

 private:
  friend class boost::iterator_core_access;

  EdgeIterator(const Lists& lists, std::uint32_t node, std::uint32_t slot, std::uint32_t end)
      : lists_(&lists), node_(node), slot_(slot), end_(end) {
    skip_to_edge();
  }

  [[nodiscard]] ViewEdge dereference() const {
    const ViewEdge edge = lists_->edge(node_, slot_);
    if constexpr (Scope == EdgeScope::entering) return {edge.target, edge.source, edge.arc, !edge.forward};
    return edge;
  }
  [[nodiscard]] bool equal(const EdgeIterator& other) const { return slot_ == other.slot_; }
  void increment() {
    ++slot_;
    skip_to_edge();
  }

  void skip_to_edge() {
    for (; slot_ != end_; ++slot_) {
      if constexpr (Scope == EdgeScope::all) {
        while (slot_ >= lists_->first_slot(node_ + 1)) ++node_;
      }
      if (lists_->contains(dereference())) return;
    }
  }

  const Lists* lists_ = nullptr;
  std::uint32_t node_ = 0;
  std::uint32_t slot_ = 0;
  std::uint32_t end_ = 0;
};

struct TargetOf {
  std::uint32_t operator()(const ViewEdge& edge) const { return edge.target; }
};

template <bool Bidirectional>
struct ViewTraversal : std::conditional_t<Bidirectional, boost::bidirectional_graph_tag, boost::incidence_graph_tag>,
                       boost::adjacency_graph_tag,
                       boost::vertex_list_graph_tag,
                       boost::edge_list_graph_tag {};

}  // namespace detail

/// A directed graph that models Boost's VertexListGraph, EdgeListGraph, IncidenceGraph and AdjacencyGraph, and has a
/// `vertex_index` map. Degrees and the number of edges are counted when they are asked for.
///
/// `Lists` says where the edges are. Each node has a range of numbered slots, and each slot may hold an edge:
///
///     node_count()
///     first_slot(node)    The node's slots end at `first_slot(node + 1)`.
///     edge(node, slot)    The `ViewEdge` that would leave the node there.
///     contains(edge)      Whether that edge is in the graph.
///     data(edge)          What `view[edge]` returns, if that is used.
///     has_both_ends       Whether each arc has a slot at both of its ends. The view is then a BidirectionalGraph.
template <class Lists>
class GraphView {
 public:
  using vertex_descriptor = std::uint32_t;
  using edge_descriptor = ViewEdge;
  using directed_category = std::conditional_t<Lists::has_both_ends, boost::bidirectional_tag, boost::directed_tag>;
  using edge_parallel_category = boost::allow_parallel_edge_tag;
  using traversal_category = detail::ViewTraversal<Lists::has_both_ends>;
  using vertices_size_type = std::uint32_t;
  using edges_size_type = std::size_t;
  using degree_size_type = std::size_t;
  using vertex_iterator = boost::counting_iterator<std::uint32_t>;
  using edge_iterator = detail::EdgeIterator<Lists, detail::EdgeScope::all>;
  using out_edge_iterator = detail::EdgeIterator<Lists, detail::EdgeScope::leaving>;
  using in_edge_iterator = detail::EdgeIterator<Lists, detail::EdgeScope::entering>;
  using adjacency_iterator = boost::transform_iterator<detail::TargetOf, out_edge_iterator>;

  explicit GraphView(Lists lists) : lists_(std::move(lists)) {}

  static constexpr vertex_descriptor null_vertex() { return std::numeric_limits<vertex_descriptor>::max(); }

  auto operator[](const ViewEdge& edge) const { return lists_.data(edge); }

  friend vertices_size_type num_vertices(const GraphView& view) { return view.lists_.node_count(); }
  friend std::pair<vertex_iterator, vertex_iterator> vertices(const GraphView& view) {
    return {vertex_iterator(0), vertex_iterator(num_vertices(view))};
  }
  friend vertex_descriptor vertex(vertices_size_type index, const GraphView& /*view*/) { return index; }

  friend edges_size_type num_edges(const GraphView& view) { return length(edges(view)); }
  friend std::pair<edge_iterator, edge_iterator> edges(const GraphView& view) {
    return edge_iterator::range(view.lists_, 0, num_vertices(view));
  }
  friend vertex_descriptor source(const ViewEdge& edge, const GraphView& /*view*/) { return edge.source; }
  friend vertex_descriptor target(const ViewEdge& edge, const GraphView& /*view*/) { return edge.target; }

  friend std::pair<out_edge_iterator, out_edge_iterator> out_edges(vertex_descriptor node, const GraphView& view) {
    return out_edge_iterator::range(view.lists_, node, node + 1);
  }
  friend std::pair<in_edge_iterator, in_edge_iterator> in_edges(vertex_descriptor node, const GraphView& view) {
    static_assert(Lists::has_both_ends, "these lists do not have the edges that enter a node");
    return in_edge_iterator::range(view.lists_, node, node + 1);
  }
  friend std::pair<adjacency_iterator, adjacency_iterator> adjacent_vertices(vertex_descriptor node,
                                                                             const GraphView& view) {
    const auto [first, last] = out_edges(node, view);
    return {adjacency_iterator(first), adjacency_iterator(last)};
  }
  friend degree_size_type out_degree(vertex_descriptor node, const GraphView& view) {
    return length(out_edges(node, view));
  }
  friend degree_size_type in_degree(vertex_descriptor node, const GraphView& view) {
    return length(in_edges(node, view));
  }
  friend degree_size_type degree(vertex_descriptor node, const GraphView& view) {
    return in_degree(node, view) + out_degree(node, view);
  }

  friend boost::typed_identity_property_map<vertex_descriptor> get(boost::vertex_index_t /*property*/,
                                                                   const GraphView& /*view*/) {
    return {};
  }
  friend vertex_descriptor get(boost::vertex_index_t /*property*/, const GraphView& /*view*/, vertex_descriptor node) {
    return node;
  }
  /// One field of `view[edge]` as a property map, as for a graph with bundled properties.
  template <class Value, class Data>
  friend auto get(Value Data::* field, const GraphView& view) {
    return boost::make_function_property_map<ViewEdge>(FieldOf<Value, Data>{&view, field});
  }

 private:
  template <class Value, class Data>
  struct FieldOf {
    const GraphView* view = nullptr;
    Value Data::* field = nullptr;

    Value operator()(const ViewEdge& edge) const { return (*view)[edge].*field; }
  };

  static std::size_t length(const auto& range) {
    return static_cast<std::size_t>(std::distance(range.first, range.second));
  }

  Lists lists_;
};

}  // namespace netopt

template <class Lists>
struct boost::property_map<netopt::GraphView<Lists>, boost::vertex_index_t> {
  using type = typed_identity_property_map<std::uint32_t>;
  using const_type = type;
};

template <class Lists>
struct boost::property_map<const netopt::GraphView<Lists>, boost::vertex_index_t>
    : property_map<netopt::GraphView<Lists>, vertex_index_t> {};
