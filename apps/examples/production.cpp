#include <iostream>
#include <netopt/solve/program.hpp>

int main() {
  netopt::Program program;
  const auto tables = program.add_variable({.name = "tables"});
  const auto chairs = program.add_variable({.name = "chairs"});
  const auto wood = program.add_constraint(6 * tables + 2 * chairs <= 180, "wood");
  program.add_constraint(4 * tables + 3 * chairs <= 170, "hours");
  program.maximize(70 * tables + 30 * chairs);

  const auto result = netopt::solve(program);
  std::cout << result.value[tables] << " tables and " << result.value[chairs] << " chairs earn "
            << result.objective.value_or(0) << "\nmore wood is worth " << result.dual[wood] << " a unit\n";
}
