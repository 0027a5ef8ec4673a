// A network as a graph of the Boost Graph Library, on which any of its algorithms can run, and the other way round.
#pragma once

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <cstdint>
#include <utility>
#include <vector>

#include <netopt/graph/adapter.hpp>
#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>
#include <netopt/graph/network.hpp>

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
  double room = 0;      ///< Positive, and infinite along an unlimited arc.
  double cost = 0;      ///< Of the first unit.
};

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
    const double x = flow[arc];
    const double cost = static_cast<double>(problem.cost(arc)) + problem.quadratic(arc) * x;
    const auto capacity = problem.capacity(arc);
    const double above = capacity ? static_cast<double>(*capacity) - x : std::numeric_limits<double>::infinity();
    const double below = x - static_cast<double>(problem.lower(arc));
    add(problem.tail(arc), problem.head(arc), {.arc = arc, .forward = true, .room = above, .cost = cost});
    add(problem.head(arc), problem.tail(arc), {.arc = arc, .forward = false, .room = below, .cost = -cost});
  }
  return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), edges.begin(),
          static_cast<std::uint32_t>(problem.node_count())};
}

}  // namespace netopt
