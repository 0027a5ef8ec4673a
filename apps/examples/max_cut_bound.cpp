#include <iostream>

#include <netopt/graph/network.hpp>
#include <netopt/solve/semidefinite.hpp>

// No cut has more arcs than the least sum of y such that diag(y) - L / 4 is semidefinite, where L is the Laplacian.
int main() {
  netopt::Network ring(5);
  for (const auto node : ring.nodes()) ring.add_arc(node, netopt::Node((node.index() + 1) % 5));

  netopt::SemidefiniteProgram program;
  const auto block = program.add_block({.size = ring.node_count()});
  for (const auto node : ring.nodes())
    program.add_entry(program.add_variable(1), {block, node.index(), node.index(), 1});
  for (const auto arc : ring.arcs()) {
    const std::size_t i = ring.tail(arc).index();
    const std::size_t j = ring.head(arc).index();
    program.add_constant({block, i, i, 0.25});
    program.add_constant({block, j, j, 0.25});
    program.add_constant({block, i, j, -0.25});
  }
  std::cout << "No cut has more than " << netopt::solve(program).objective.value_or(0) << " arcs.\n";
}
