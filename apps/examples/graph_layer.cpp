#include <boost/graph/topological_sort.hpp>
#include <iostream>
#include <netopt/graph/boost_graph.hpp>
#include <netopt/graph/eigen.hpp>
#include <netopt/netopt.hpp>

int main() {
  const std::vector<std::int64_t> supply{4, 0, -4};
  const std::vector<int> tail{0, 1, 0};
  const std::vector<int> head{1, 2, 2};
  const std::vector<std::int64_t> cost{1, 1, 5};
  const std::vector<std::int64_t> capacity{3, 3, 9};
  const netopt::FlowProblem<std::int64_t> problem(
      {.supply = supply, .tail = tail, .head = head, .cost = cost, .capacity = capacity});
  const netopt::FlowResult result = netopt::solve(problem);

  // Any algorithm of the Boost Graph Library.
  std::vector<std::uint32_t> last_to_first;
  auto graph = netopt::boost_graph(problem.network());
  boost::topological_sort(graph, std::back_inserter(last_to_first));
  std::cout << "first node: " << last_to_first.back() << '\n';

  // The incidence matrix times the flow gives the supplies.
  const std::vector<double> flow = result.flow.to_doubles();
  const Eigen::VectorXd outflow = netopt::incidence_matrix(problem.network()) * Eigen::VectorXd::Map(flow.data(), 3);
  std::cout << "outflow: " << outflow.transpose() << '\n';
  std::cout << "residual edges: " << num_edges(netopt::residual_graph(problem, result.flow)) << '\n';
}
