// A program may use LEMON itself. This file is C++17, in which LEMON compiles as it is.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include "own_lemon.hpp"

int weight_by_own_lemon() {
  lemon::SmartGraph graph;
  lemon::SmartGraph::EdgeMap<int> weight(graph);
  for (int i = 0; i < 4; ++i) graph.addNode();
  for (int i = 0; i < 3; ++i)
    weight.set(graph.addEdge(lemon::SmartGraph::nodeFromId(i), lemon::SmartGraph::nodeFromId(i + 1)), 2 + i);
  lemon::MaxWeightedMatching<lemon::SmartGraph> matching(graph, weight);
  matching.run();
  return matching.matchingWeight();
}
