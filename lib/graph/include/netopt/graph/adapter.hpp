// A user's own graph as a netopt network. <netopt/graph/boost_graph.hpp> and <netopt/graph/lemon.hpp> make these.
#pragma once

#include <map>
#include <vector>

#include <netopt/graph/flow_problem.hpp>

namespace netopt {

/// Translates between a graph's vertices and edges and a network's nodes and arcs, so that results can be read by the
/// graph's own keys: `result.flow[adapter.arc(edge)]`.
template <class Vertex, class Edge>
class Adapter {
 public:
  void add_vertex(const Vertex& vertex) {
    nodes_.emplace(vertex, topology_.add_node());
    vertices_.push_back(vertex);
  }
  void add_edge(const Edge& edge, const Vertex& tail, const Vertex& head) {
    arcs_.emplace(edge, topology_.add_arc(node(tail), node(head)));
    edges_.push_back(edge);
  }

  [[nodiscard]] Node node(const Vertex& vertex) const { return nodes_.at(vertex); }
  [[nodiscard]] Arc arc(const Edge& edge) const { return arcs_.at(edge); }
  [[nodiscard]] const Vertex& vertex(Node node) const { return vertices_.at(node.index()); }
  [[nodiscard]] const Edge& edge(Arc arc) const { return edges_.at(arc.index()); }

  /// `arc_data(edge)` returns an `ArcData<Number>`, typically from the graph's maps.
  template <ProblemNumber Number>
  [[nodiscard]] FlowProblem<Number> network(const auto& arc_data) const {
    FlowProblem<Number> problem;
    problem.add_nodes(topology_.node_count());
    for (const Arc each : topology_.arcs())
      problem.add_arc(topology_.tail(each), topology_.head(each), arc_data(edge(each)));
    return problem;
  }

  /// With `supply(vertex)` at each node.
  template <ProblemNumber Number>
  [[nodiscard]] FlowProblem<Number> network(const auto& arc_data, const auto& supply) const {
    FlowProblem<Number> problem = network<Number>(arc_data);
    for (const Node each : topology_.nodes()) problem.set_supply(each, supply(vertex(each)));
    return problem;
  }

 private:
  Network topology_;
  std::vector<Vertex> vertices_;
  std::vector<Edge> edges_;
  std::map<Vertex, Node> nodes_;
  std::map<Edge, Arc> arcs_;
};

}  // namespace netopt
