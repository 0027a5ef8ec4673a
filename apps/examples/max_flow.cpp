#include <iostream>
#include <netopt/netopt.hpp>

int main() {
  netopt::MaxFlowProblem<std::int64_t> problem;
  auto& pipes = problem.network;
  const auto well = pipes.add_node();
  const auto pump = pipes.add_node();
  const auto town = pipes.add_node();
  pipes.add_arc(well, pump, {.capacity = 9});
  pipes.add_arc(pump, town, {.capacity = 4});
  problem.sources = {well};
  problem.sinks = {town};

  const auto result = netopt::solve(problem);
  std::cout << result.objective.value_or(0) << ", limited by arc " << result.cut_arcs.front().index() << '\n';
}
