// Networks as graphs of the Boost Graph Library, on which its algorithms can run, and the other way round. A `*_graph`
// is a copy that stands by itself. A `*_view` refers to its arguments, which must outlive it and gain no nodes or arcs
// meanwhile.
#pragma once

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <cstdint>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include <netopt/graph/adapter.hpp>
#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>
#include <netopt/graph/graph_view.hpp>
#include <netopt/graph/network.hpp>
#include <netopt/graph/spanning_forest.hpp>

namespace netopt {

/// A vertex is the index of its node, and `graph[edge]` is an `EdgeData`.
template <class EdgeData, class Directed = boost::bidirectionalS>
using BoostGraph = boost::compressed_sparse_row_graph<Directed, boost::no_property, EdgeData, boost::no_property,
                                                      std::uint32_t, std::uint32_t>;

/// `graph[edge]` is the arc that the edge stands for.
inline BoostGraph<Arc> boost_graph(const Network& network) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ends;
  std::vector<Arc> arcs;
  for (const Arc arc : network.arcs()) {
    ends.emplace_back(network.tail(arc).index(), network.head(arc).index());
    arcs.push_back(arc);
  }
  return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), arcs.begin(),
          static_cast<std::uint32_t>(network.node_count())};
}

/// For any Boost graph that can list its vertices and edges.
template <class Graph>
auto adapt_boost(const Graph& graph) {
  using Traits = boost::graph_traits<Graph>;
  Adapter<typename Traits::vertex_descriptor, typename Traits::edge_descriptor> adapter;
  for (auto [vertex, end] = vertices(graph); vertex != end; ++vertex) adapter.add_vertex(*vertex);
  for (auto [edge, end] = edges(graph); edge != end; ++edge)
    adapter.add_edge(*edge, source(*edge, graph), target(*edge, graph));
  return adapter;
}

/// A way in which a flow can change.
struct ResidualEdge {
  Arc arc{};
  bool forward = true;  ///< Whether using the edge raises the flow on the arc, or lowers it.
  double room = 0;      ///< The residual capacity. Positive, and infinite along an unlimited arc.
  double cost = 0;      ///< Of the first unit.
};

namespace detail {

template <class Number>
ResidualEdge residual_edge(const FlowProblem<Number>& problem, const Values<Arc>& flow, Arc arc, bool forward) {
  const double x = flow[arc];
  const double cost = static_cast<double>(problem.cost(arc)) + problem.quadratic(arc) * x;
  if (!forward)
    return {.arc = arc, .forward = false, .room = x - static_cast<double>(problem.lower(arc)), .cost = -cost};
  const auto capacity = problem.capacity(arc);
  const double room = capacity ? static_cast<double>(*capacity) - x : std::numeric_limits<double>::infinity();
  return {.arc = arc, .forward = true, .room = room, .cost = cost};
}

/// The arcs at each node, whichever way they point. The lists of each view add which edges there are.
class IncidenceLists {
 public:
  static constexpr bool has_both_ends = true;

  explicit IncidenceLists(const Network& network)
      : network_(&network), first_(network.node_count() + 1), ends_(2 * network.arc_count()) {
    for (std::uint32_t end = 0; end < ends_.size(); ++end) ++first_[node_at(end)];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (auto end = static_cast<std::uint32_t>(ends_.size()); end-- > 0;) ends_[--first_[node_at(end)]] = end;
  }

  [[nodiscard]] std::uint32_t node_count() const { return static_cast<std::uint32_t>(first_.size() - 1); }
  [[nodiscard]] std::uint32_t first_slot(std::uint32_t node) const { return first_[node]; }
  [[nodiscard]] ViewEdge edge(std::uint32_t node, std::uint32_t slot) const {
    const std::uint32_t end = ends_[slot];
    return {.source = node, .target = node_at(end ^ 1U), .arc = Arc(end / 2), .forward = end % 2 == 0};
  }

 private:
  /// End 2a is the tail of arc a, and end 2a + 1 is its head.
  [[nodiscard]] std::uint32_t node_at(std::uint32_t end) const {
    return (end % 2 == 0 ? network_->tails() : network_->heads())[end / 2].index();
  }

  const Network* network_;
  std::vector<std::uint32_t> first_;
  std::vector<std::uint32_t> ends_;
};

struct ArcLists : IncidenceLists {
  [[nodiscard]] static bool contains(const ViewEdge& edge) { return edge.forward; }
  [[nodiscard]] static Arc data(const ViewEdge& edge) { return edge.arc; }
};

struct TreeLists : IncidenceLists {
  const SpanningForest* forest;

  [[nodiscard]] bool contains(const ViewEdge& edge) const { return forest->parent_arc(Node(edge.target)) == edge.arc; }
  [[nodiscard]] static Arc data(const ViewEdge& edge) { return edge.arc; }
};

template <class Number>
struct FlowLists : IncidenceLists {
  const FlowProblem<Number>* problem;
  const Values<Arc>* flow;

  [[nodiscard]] bool contains(const ViewEdge& edge) const { return data(edge).room > 0; }
  [[nodiscard]] ResidualEdge data(const ViewEdge& edge) const {
    return residual_edge(*problem, *flow, edge.arc, edge.forward);
  }
};

}  // namespace detail

/// The residual graph of a flow. The flow is optimal if no cycle in it has a negative cost.
template <ProblemNumber Number>
BoostGraph<ResidualEdge> residual_graph(const FlowProblem<Number>& problem, const Values<Arc>& flow) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ends;
  std::vector<ResidualEdge> edges;
  const auto add = [&](Node from, Node to, const ResidualEdge& edge) {
    if (edge.room <= 0) return;
    ends.emplace_back(from.index(), to.index());
    edges.push_back(edge);
  };
  for (const Arc arc : problem.arcs()) {
    add(problem.tail(arc), problem.head(arc), detail::residual_edge(problem, flow, arc, true));
    add(problem.head(arc), problem.tail(arc), detail::residual_edge(problem, flow, arc, false));
  }
  return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), edges.begin(),
          static_cast<std::uint32_t>(problem.node_count())};
}

/// An edge for each arc, and `view[edge]` is that arc. Like the other views, it builds only an index of the arcs at
/// each node: 8 bytes for each arc and 4 for each node.
inline auto network_view(const Network& network) {
  return GraphView(detail::ArcLists{detail::IncidenceLists(network)});
}

/// An edge for each way in which the flow can change, and `view[edge]` is its `ResidualEdge`. The view follows later
/// changes to the flow and to the problem's numbers.
template <ProblemNumber Number>
auto residual_view(const FlowProblem<Number>& problem, const Values<Arc>& flow) {
  return GraphView(detail::FlowLists<Number>{detail::IncidenceLists(problem.network()), &problem, &flow});
}

/// An edge from each parent to each of its children, and `view[edge]` is the arc of `network` that joins them.
inline auto forest_view(const Network& network, const SpanningForest& forest) {
  return GraphView(detail::TreeLists{detail::IncidenceLists(network), &forest});
}

}  // namespace netopt
