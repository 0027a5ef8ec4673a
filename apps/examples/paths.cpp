#include <iostream>
#include <netopt/netopt.hpp>

int main() {
  netopt::FlowProblem<double> roads;
  const auto home = roads.add_node();
  const auto bridge = roads.add_node();
  const auto work = roads.add_node();
  roads.add_arc(home, bridge, {.cost = 0.1});
  roads.add_arc(bridge, work, {.cost = 0.2});
  roads.add_arc(home, work, {.cost = 0.4});

  netopt::PathFinder finder(roads);
  const auto route = finder.between(home, work);
  std::cout << route.objective.value_or(0) << " in " << route.path.size() << " arcs\n";
}
