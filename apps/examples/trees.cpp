#include <boost/graph/adjacency_list.hpp>
#include <iostream>
#include <netopt/graph/boost_graph.hpp>
#include <netopt/netopt.hpp>

struct Cable {
  double length = 0;
};

int main() {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, Cable> graph;
  add_edge(0, 1, {2.5}, graph);
  add_edge(1, 2, {9}, graph);
  add_edge(2, 0, {4}, graph);

  const auto adapter = netopt::adapt_boost(graph);
  const auto length = [&](auto edge) { return netopt::ArcData<double>{.cost = graph[edge].length}; };
  const netopt::SpanningTreeProblem<double> problem{adapter.network<double>(length)};
  for (const netopt::Arc arc : netopt::solve(problem).arcs) std::cout << graph[adapter.edge(arc)].length << '\n';
}
