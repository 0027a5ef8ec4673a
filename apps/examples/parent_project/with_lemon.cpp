#include <lemon/list_graph.h>

#include <netopt/graph/lemon.hpp>
#include <netopt/netopt.hpp>

#include "own_lemon.hpp"

int main() {
  lemon::ListDigraph graph;
  lemon::ListDigraph::ArcMap<int> weight(graph);
  const std::array nodes{graph.addNode(), graph.addNode(), graph.addNode(), graph.addNode()};
  for (std::size_t i = 0; i < 3; ++i) weight[graph.addArc(nodes.at(i), nodes.at(i + 1))] = 2 + static_cast<int>(i);

  const auto adapter = netopt::adapt_lemon(graph);
  const auto arc_data = [&](auto arc) { return netopt::ArcData<std::int64_t>{.cost = weight[arc]}; };
  const netopt::MatchingProblem<std::int64_t> problem{adapter.network<std::int64_t>(arc_data)};
  int total = 0;
  for (const netopt::Arc arc : netopt::solve(problem).arcs) total += weight[adapter.edge(arc)];
  return total == 6 && weight_by_own_lemon() == 6 ? 0 : 1;
}
