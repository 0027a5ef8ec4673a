#include "traversal/views.hpp"

#include <algorithm>
#include <boost/graph/bellman_ford_shortest_paths.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/graph_concepts.hpp>
#include <boost/graph/reverse_graph.hpp>
#include <boost/range/iterator_range.hpp>
#include <cstdint>
#include <set>
#include <tuple>
#include <vector>

#include <netopt/graph/boost_graph.hpp>

#include "maxflow/push_relabel.hpp"
#include "random_problems.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

template <class View>
void assert_graph_concepts(const View& /*view*/) {
  BOOST_CONCEPT_ASSERT((boost::VertexListGraphConcept<View>));
  BOOST_CONCEPT_ASSERT((boost::EdgeListGraphConcept<View>));
  BOOST_CONCEPT_ASSERT((boost::IncidenceGraphConcept<View>));
  BOOST_CONCEPT_ASSERT((boost::AdjacencyGraphConcept<View>));
  BOOST_CONCEPT_ASSERT((boost::ReadablePropertyGraphConcept<View, Id, boost::vertex_index_t>));
}

/// All the ways to list the edges must agree.
template <class View>
void check_bidirectional(const View& view) {
  assert_graph_concepts(view);
  BOOST_CONCEPT_ASSERT((boost::BidirectionalGraphConcept<View>));
  const std::set<ViewEdge> all(edges(view).first, edges(view).second);
  CHECK(num_edges(view) == all.size());
  for (const Id node : boost::make_iterator_range(vertices(view))) {
    std::set<ViewEdge> leaving;
    std::set<ViewEdge> entering;
    std::multiset<Id> successors;
    for (const ViewEdge& edge : all) {
      if (target(edge, view) == node) entering.insert(edge);
      if (source(edge, view) != node) continue;
      leaving.insert(edge);
      successors.insert(target(edge, view));
    }
    CHECK(std::set<ViewEdge>(out_edges(node, view).first, out_edges(node, view).second) == leaving);
    CHECK(std::set<ViewEdge>(in_edges(node, view).first, in_edges(node, view).second) == entering);
    CHECK(std::multiset<Id>(adjacent_vertices(node, view).first, adjacent_vertices(node, view).second) == successors);
    CHECK(degree(node, view) == leaving.size() + entering.size());
  }
}

std::set<Id> reached_from(Id start, const auto& view) {
  std::vector<Id> order;
  const auto note = boost::write_property(boost::typed_identity_property_map<Id>(), std::back_inserter(order),
                                          boost::on_discover_vertex());
  boost::breadth_first_search(view, start, boost::visitor(boost::make_bfs_visitor(note)));
  return {order.begin(), order.end()};
}

TEST_CASE("the view of a network has each arc once, between its own ends") {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    const Network network = random_problem(seed, 12).network();
    const auto view = network_view(network);
    check_bidirectional(view);
    CHECK(num_vertices(view) == network.node_count());
    CHECK(num_edges(view) == network.arc_count());
    for (const ViewEdge edge : boost::make_iterator_range(edges(view))) {
      CHECK(Node(source(edge, view)) == network.tail(view[edge]));
      CHECK(Node(target(edge, view)) == network.head(view[edge]));
    }
  }
  const Network empty;
  CHECK(num_edges(network_view(empty)) == 0);
}

TEST_CASE("Boost's Dijkstra on the view of a network finds our distances") {
  const IntegerProblem problem = generate(named_parameters("gridgen_8_06a")).problem;
  const auto view = network_view(problem.network());
  const auto cost =
      boost::make_function_property_map<ViewEdge>([&](const ViewEdge& edge) { return problem.cost(edge.arc); });
  std::vector<std::int64_t> distance(problem.node_count());
  const auto by_node = boost::make_iterator_property_map(distance.begin(), get(boost::vertex_index, view));
  boost::dijkstra_shortest_paths(view, 0, boost::weight_map(cost).distance_map(by_node));
  const PathResult ours = PathFinder(problem).from(Node(0));
  for (const Node node : problem.nodes()) CHECK(ours.distance_to(node).value_or(INT64_MAX) == distance[node.index()]);
}

TEST_CASE(
    "a residual view has the edges of the residual graph, and a negative cycle just if the problem is unbounded") {
  const auto listed = [](const auto& graph) {
    std::multiset<std::tuple<Id, Id, Arc, bool, double, double>> all;
    for (const auto edge : boost::make_iterator_range(edges(graph))) {
      const ResidualEdge data = graph[edge];
      all.emplace(source(edge, graph), target(edge, graph), data.arc, data.forward, data.room, data.cost);
    }
    return all;
  };
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const IntegerProblem problem = random_problem(seed, 12);
    const FlowResult result = solve(problem);
    if (result.status == Status::infeasible) continue;
    const auto view = residual_view(problem, result.flow);
    check_bidirectional(view);
    CHECK(listed(view) == listed(residual_graph(problem, result.flow)));
    std::vector<double> distance(problem.node_count());
    const auto by_node = boost::make_iterator_property_map(distance.begin(), get(boost::vertex_index, view));
    const bool has_no_negative_cycle = boost::bellman_ford_shortest_paths(
        view, distance.size(), boost::weight_map(get(&ResidualEdge::cost, view)).distance_map(by_node));
    CHECK(has_no_negative_cycle == (result.status == Status::optimal));
  }
}

TEST_CASE("a residual view follows changes to the flow and the problem") {
  IntegerProblem problem;
  problem.add_nodes(2);
  const Arc arc = problem.add_arc(Node(0), Node(1), {.cost = 3, .capacity = 5});
  Values<Arc> flow(std::vector<double>{0});
  const auto view = residual_view(problem, flow);
  CHECK(out_degree(1, view) == 0);
  flow = Values<Arc>(std::vector<double>{5});
  problem.set_arc(arc, {.cost = 4, .capacity = 5});
  CHECK(out_degree(0, view) == 0);
  REQUIRE(out_degree(1, view) == 1);
  CHECK(view[*out_edges(1, view).first].cost == -4);
}

TEST_CASE("the view of a spanning forest leads down to each subtree, and its reverse up to the root") {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    const Network network = random_problem(seed, 12).network();
    const SpanningForest forest(network);
    const auto view = forest_view(network, forest);
    check_bidirectional(view);
    for (const Node node : network.nodes()) {
      std::set<Id> ancestors;
      for (Node above = node; ancestors.insert(above.index()).second;) above = forest.parent(above);
      CHECK(reached_from(node.index(), boost::make_reverse_graph(view)) == ancestors);
      for (const Node other : network.nodes())
        CHECK(reached_from(other.index(), view).contains(node.index()) == ancestors.contains(other.index()));
    }
  }
}

TEST_CASE("the view of a method's forest leads from each node to its root") {
  const std::vector<Id> tail{0, 1, 3, 0};
  const std::vector<Id> head{1, 2, 1, 2};
  ForestBuilder builder;
  const auto view =
      view_of(builder.kruskal({.node_count = 5, .tail = tail, .head = head}, std::vector<Id>{0, 1, 2, 3}, 2));
  assert_graph_concepts(view);
  CHECK(num_edges(view) == 3);
  CHECK(reached_from(3, view) == std::set<Id>{1, 2, 3});
  CHECK(reached_from(4, view) == std::set<Id>{4});
}

TEST_CASE("after push-relabel, the stranded nodes are those from which Boost's search reaches no deficit") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const IntegerProblem problem = random_problem(seed, 12);
    CapacityGraph<std::int64_t> graph;
    graph.assign(count_of(problem.nodes()), count_of(problem.arcs()), [&](Id arc) {
      return CapacityGraph<std::int64_t>::ArcState{problem.tail(Arc(arc)).index(), problem.head(Arc(arc)).index(),
                                                   arc % 3, 0};
    });
    Buffer<std::int64_t> excess;
    for (const Node node : problem.nodes()) excess.push_back(problem.supply(node));
    PushRelabel method(graph, excess);
    Context context{Limits{}};
    REQUIRE(method.run(context));

    const auto view = view_of(graph);
    assert_graph_concepts(view);
    std::vector<Id> stranded;
    for (Id node = 0; node < graph.node_count(); ++node) {
      if (std::ranges::none_of(reached_from(node, view), [&](Id other) { return excess[other] < 0; }))
        stranded.push_back(node);
    }
    CHECK(stranded_nodes(graph, excess) == stranded);
  }
  assert_graph_concepts(view_of(Adjacency()));
}

}  // namespace
}  // namespace netopt
