#include <boost/graph/bellman_ford_shortest_paths.hpp>
#include <boost/range/iterator_range.hpp>

#include <netopt/graph/boost_graph.hpp>
#include <netopt/graph/eigen.hpp>

#include "random_problems.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

bool has_negative_cycle(const BoostGraph<ResidualEdge>& graph) {
  std::vector<double> distance(num_vertices(graph));
  const auto by_node = boost::make_iterator_property_map(distance.begin(), get(boost::vertex_index, graph));
  return !boost::bellman_ford_shortest_paths(graph, distance.size(),
                                             boost::weight_map(get(&ResidualEdge::cost, graph)).distance_map(by_node));
}

TEST_CASE("the Boost graph has each arc once, between its own ends") {
  const Network network = generate(named_parameters("gridgen_8_06a")).problem.network();
  const auto graph = boost_graph(network);
  std::vector<int> seen(network.arc_count());
  for (const auto edge : boost::make_iterator_range(edges(graph))) {
    CHECK(Node(source(edge, graph)) == network.tail(graph[edge]));
    CHECK(Node(target(edge, graph)) == network.head(graph[edge]));
    ++seen.at(graph[edge].index());
  }
  CHECK(seen == std::vector<int>(network.arc_count(), 1));
}

TEST_CASE("by Boost's Bellman-Ford, a residual graph has a negative cycle just if the problem is unbounded") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const IntegerProblem problem = random_problem(seed, 12);
    const FlowResult result = solve(problem);
    if (result.status == Status::infeasible) continue;
    CHECK(has_negative_cycle(residual_graph(problem, result.flow)) == (result.status == Status::unbounded));
  }
}

TEST_CASE("the incidence operator agrees with the Eigen matrix") {
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    const Network network = random_problem(seed, 12).network();
    const Eigen::SparseMatrix<double> matrix = incidence_matrix(network);
    const IncidenceOperator incidence(network);
    std::vector<double> by_arc(network.arc_count());
    std::vector<double> by_node(network.node_count());
    const auto as_eigen = [](std::vector<double>& values) {
      return Eigen::VectorXd::Map(values.data(), std::ssize(values));
    };
    std::iota(by_arc.begin(), by_arc.end(), 1);
    incidence.multiply(by_arc, by_node);
    CHECK((matrix * as_eigen(by_arc) - as_eigen(by_node)).norm() == 0);
    incidence.multiply_transposed(by_node, by_arc);
    CHECK((matrix.transpose() * as_eigen(by_node) - as_eigen(by_arc)).norm() == 0);
    by_arc.push_back(0);
    CHECK_THROWS_AS(incidence.multiply(by_arc, by_node), InvalidInput);
  }
}

}  // namespace
}  // namespace netopt
