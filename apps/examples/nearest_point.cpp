#include <iostream>

#include <netopt/solve/program.hpp>

int main() {
  netopt::Program program;
  const auto x = program.add_variable({.name = "x"});
  const auto y = program.add_variable({.name = "y", .upper = 1});
  program.add_constraint(x + 2 * y <= 4);
  program.minimize((x - 4) * (x - 4) + (y - 3) * (y - 3));

  const auto result = netopt::solve(program);
  std::cout << "The nearest point is (" << result.value[x] << ", " << result.value[y] << ").\n";
}
