#include <netopt/solve/flow.hpp>

int main() {
  netopt::FlowProblem<double> problem;  // or <std::int64_t>
  const auto plant = problem.add_node({.supply = 10});
  const auto shop = problem.add_node({.supply = -10});
  const auto road = problem.add_arc(plant, shop, {.cost = 3, .capacity = 6});
  problem.add_arc(plant, shop, {.cost = 4, .quadratic = 0.5});
  const auto result = netopt::solve(problem);
  return result.status == netopt::Status::optimal && result.flow[road] > 5.999 ? 0 : 1;
}
