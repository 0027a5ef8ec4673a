#include <iostream>

#include <netopt/netopt.hpp>

int main() {
  netopt::FlowSolver<double> solver;
  const auto plant = solver.add_node({.supply = 10});
  const auto shop = solver.add_node({.supply = -10});
  const auto rail = solver.add_arc(plant, shop, {.cost = 2.5, .capacity = 6});
  const auto road = solver.add_arc(plant, shop, {.cost = 4});
  std::cout << "today: " << solver.solve().objective.value_or(0) << '\n';

  solver.close_arc(rail);
  std::cout << "in a rail strike: " << solver.solve().objective.value_or(0) << '\n';

  solver.reopen_arc(rail);
  solver.set_capacity(rail, 9);
  std::cout << "with longer trains: " << solver.solve().flow[road] << " by road\n";
}
