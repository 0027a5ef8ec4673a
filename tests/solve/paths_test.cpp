#include <boost/graph/bellman_ford_shortest_paths.hpp>
#include <map>

#include <netopt/graph/boost_graph.hpp>

#include "random_problems.hpp"
#include "support/integers.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

using Distances = std::vector<std::optional<std::int64_t>>;

/// By Boost's Bellman-Ford. Empty if the source reaches a negative cycle.
Distances distances_by_boost(const IntegerProblem& network, Node source) {
  const auto graph = residual_graph(network, Values<Arc>(std::vector<double>(network.arc_count())));
  std::vector<double> found(network.node_count(), std::numeric_limits<double>::max());
  found[source.index()] = 0;
  const auto by_node = boost::make_iterator_property_map(found.begin(), get(boost::vertex_index, graph));
  if (!boost::bellman_ford_shortest_paths(graph, found.size(),
                                          boost::weight_map(get(&ResidualEdge::cost, graph)).distance_map(by_node)))
    return {};
  Distances distances(found.size());
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i] < 1e18) distances[i] = static_cast<std::int64_t>(found[i]);
  }
  return distances;
}

/// `expected` is in units of `10^exponent`.
template <class Number>
void check_against(const Distances& expected, int exponent, const FlowProblem<Number>& network, PathMethod method) {
  PathFinder<Number> finder(network, {.method = method});
  const PathResult tree = finder.from(Node(0));
  CAPTURE(tree.message);
  CHECK(tree.status == (expected.empty() ? Status::unbounded : Status::optimal));
  CHECK(tree.exact);
  if (expected.empty()) CHECK(finder.between(Node(0), Node(0)).status == Status::unbounded);
  for (Id i = 0; i < std::min<std::size_t>(expected.size(), 20) && tree.verified; ++i) {
    const auto distance = expected[i] ? std::optional(Decimal(expected[i].value_or(0), exponent)) : std::nullopt;
    const SinglePathResult route = finder.between(Node(0), Node(i));
    CHECK(tree.distance_to(Node(i)) == distance);
    CHECK(route.objective == distance);
    CHECK(route.exact);
  }
}

/// From 0, node 1 is at 3, node 2 at 3 by a free arc, and node 3 out of reach.
IntegerProblem small_network() {
  IntegerProblem network;
  network.add_nodes(4);
  for (const auto& [tail, head, cost] : {std::tuple(0, 1, 3), {0, 2, 5}, {1, 2, 0}, {2, 1, 0}, {3, 0, 1}})
    network.add_arc(Node(tail), Node(head), {.cost = cost});
  return network;
}

TEST_CASE("every path method agrees with Boost, in whole numbers and in decimals") {
  std::map<PathMethod, int> chosen;
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    const IntegerProblem network = random_network(seed, seed % 40 == 0 ? 300 : 12);
    const Distances expected = distances_by_boost(network, Node(0));
    const PathMethod suited = solve(PathProblem<std::int64_t>{network}).method;
    ++chosen[suited];
    for (const auto method : {suited, PathMethod::bellman_ford, PathMethod::network_simplex})
      check_against(expected, 0, network, method);
    check_against(expected, -2, in_hundredths(network), PathMethod::automatic);
  }
  for (const auto method : {PathMethod::dijkstra, PathMethod::bellman_ford, PathMethod::acyclic})
    CHECK(chosen[method] > 30);
}

TEST_CASE("a table on threads has the distances of single queries") {
  const IntegerProblem network = generate(named_parameters("grid_20_30")).problem;
  const std::vector nodes{Node(7), Node(0), Node(599), Node(7)};
  const DistanceTable table = PathFinder(network, {.threads = 3}).table(nodes, nodes);
  REQUIRE(table.status == Status::optimal);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Distances expected = distances_by_boost(network, nodes[i]);
    for (std::size_t j = 0; j < nodes.size(); ++j)
      CHECK(table.distance[i][j] == Decimal(expected[nodes[j].index()].value_or(-1)));
  }
}

TEST_CASE("a short query searches few nodes") {
  const IntegerProblem network = generate(named_parameters("grid_200_200")).problem;
  CHECK(PathFinder(network).between(Node(20'100), Node(20'102)).searched.size() < 100);
}

TEST_CASE("a method that does not suit the network is refused") {
  IntegerProblem network = small_network();
  CHECK(mentions(refusal([&] { return PathFinder(network, {.method = PathMethod::acyclic}); }), "has a cycle"));
  CHECK(mentions(refusal([&] { return PathFinder(network).from(Node(4)); }), "the source is node 4"));
  CHECK(PathFinder(network, {.limits = {.seconds = 0}}).from(Node(0)).status == Status::limit);
  network.add_arc(Node(0), Node(1), {.cost = -1});
  CHECK(mentions(refusal([&] { return PathFinder(network, {.method = PathMethod::dijkstra}); }), "negative lengths"));
  network.add_arc(Node(0), Node(1), {.lower = 1});
  CHECK(mentions(refusal([&] { return PathFinder(network); }), "lower bound"));
}

TEST_CASE("the checker rejects each kind of corrupted tree of paths") {
  const PathProblem<std::int64_t> problem{small_network()};
  const auto flaw = [&](std::int64_t one, std::int64_t two, std::optional<Arc> into_one, std::optional<Arc> into_two) {
    return check(problem, {.status = Status::optimal,
                           .objective = one + two,
                           .distance = Values<Node>(std::vector<std::int64_t>{0, one, two, 0}),
                           .last_arc = {{}, into_one, into_two, {}}})
        .flaw;
  };
  CHECK(flaw(3, 3, Arc(0), Arc(2)).empty());
  CHECK(mentions(flaw(3, 5, Arc(0), Arc(1)), "shorter path"));
  CHECK(mentions(flaw(3, 0, Arc(0), {}), "shorter path"));
  CHECK(mentions(flaw(2, 2, Arc(0), Arc(2)), "last arc"));
  CHECK(mentions(flaw(3, 3, Arc(0), Arc(9)), "last arc"));
  CHECK(mentions(flaw(1, 1, Arc(3), Arc(2)), "circle"));
  CHECK_FALSE(check(problem, {.status = Status::unbounded, .path = {Arc(0)}, .cycle = {Arc(2), Arc(3)}}).proved);
}

TEST_CASE("the checker rejects each kind of corrupted route") {
  const SinglePathProblem<std::int64_t> problem{small_network(), Node(0), Node(2)};
  const auto flaw = [&](std::int64_t length, std::vector<Arc> path, std::int64_t elsewhere) {
    return check(problem, {.status = Status::optimal,
                           .objective = length,
                           .path = std::move(path),
                           .searched = {Node(0)},
                           .potential = Values<SearchedNode>(std::vector<std::int64_t>{0, elsewhere})})
        .flaw;
  };
  CHECK(flaw(3, {Arc(0), Arc(2)}, 3).empty());
  CHECK(mentions(flaw(5, {Arc(1)}, 5), "rise by more"));
  CHECK(mentions(flaw(5, {Arc(1)}, 3), "longer than"));
  CHECK(mentions(flaw(3, {Arc(0)}, 3), "does not end"));
  CHECK_FALSE(check(problem, {.status = Status::infeasible, .searched = {Node(0), Node(1)}}).proved);
}

}  // namespace
}  // namespace netopt
