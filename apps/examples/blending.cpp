#include <iostream>
#include <netopt/solve/program.hpp>

int main() {
  netopt::Program program;
  const auto scrap = program.add_variable({.name = "scrap", .upper = 50, .cost = 2});  // 40% copper
  const auto brass = program.add_variable({.name = "brass", .cost = 5});               // 70% copper
  const auto copper = program.add_variable({.name = "copper", .cost = 9});
  const auto alloy = scrap + brass + copper;
  const auto order = program.add_constraint(alloy == 100);
  program.add_constraint(0.4 * scrap + 0.7 * brass + copper >= 0.64 * alloy);

  const auto first = netopt::solve(program);
  program.set_bounds(order, 400, 400);
  const auto second = netopt::solve(program, {.start = first.basis});
  std::cout << "100 kg cost " << first.objective.value_or(0) << ", 400 kg cost " << second.objective.value_or(0)
            << '\n';
}
