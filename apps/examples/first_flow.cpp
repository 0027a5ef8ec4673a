#include <iostream>
#include <netopt/netopt.hpp>

int main() {
  netopt::FlowProblem<double> problem;
  const auto plant = problem.add_node({.supply = 10});
  const auto shop = problem.add_node({.supply = -10});
  const auto road = problem.add_arc(plant, shop, {.cost = 3, .capacity = 6});
  problem.add_arc(plant, shop, {.cost = 4, .quadratic = 0.5});
  const auto result = netopt::solve(problem);
  std::cout << result.flow[road] << " by road, for a total of " << result.objective.value_or(0) << '\n';
}
