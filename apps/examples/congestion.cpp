#include <cmath>
#include <iostream>

#include <netopt/solve/convex_flow.hpp>

int main() {
  netopt::ConvexFlowProblem roads;
  const auto suburb = roads.network.add_node({.supply = 3000});
  const auto city = roads.network.add_node({.supply = -3000});
  const auto bridge = roads.network.add_arc(suburb, city);
  roads.network.add_arc(suburb, city, {.cost = 130});  // The way round never fills up.
  roads.curves = {netopt::congestion_curve(10, 1000)};

  const auto result = netopt::solve(roads);
  std::cout << std::round(result.flow[bridge]) << " cars should take the bridge.\n";
}
