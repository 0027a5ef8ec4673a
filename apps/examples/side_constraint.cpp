#include <iostream>
#include <netopt/solve/program.hpp>
#include <netopt/solve/program_analysis.hpp>

int main() {
  netopt::FlowProblem<double> network;
  const auto plant = network.add_node({.supply = 10});
  const auto shop = network.add_node({.supply = -10});
  const auto by_road = network.add_arc(plant, shop, {.cost = 3});
  const auto by_rail = network.add_arc(plant, shop, {.cost = 5, .capacity = 8});

  netopt::Program program = netopt::to_program(network);
  const netopt::Variable road(netopt::Column(by_road.index()));
  const netopt::Variable rail(netopt::Column(by_rail.index()));
  const auto carbon = program.add_constraint(5 * road + rail <= 26, "carbon");

  const auto result = netopt::solve(program);
  const auto range = netopt::sensitivity(program, result).rhs[carbon.index()];
  std::cout << result.value[rail] << " by rail; carbon is worth " << -result.dual[carbon] << " from " << range.least
            << " to " << range.most << '\n';
}
