// Two jobs need the same crane, so one must end before the other starts. Each hour of waiting has a price.
#include <iostream>

#include <netopt/solve/program.hpp>

int main() {
  constexpr double horizon = 24;
  netopt::Program program;
  const auto long_job = program.add_variable({.lower = 1, .upper = horizon - 6});
  const auto short_job = program.add_variable({.lower = 3, .upper = horizon - 2});
  const auto long_first = program.add_variable({.upper = 1, .integer = true});
  program.add_constraint(long_job + 6 <= short_job + horizon * (1 - long_first));
  program.add_constraint(short_job + 2 <= long_job + horizon * long_first);
  program.minimize(2 * long_job + 5 * short_job);

  const auto result = netopt::solve(program);
  std::cout << "The jobs start at " << result.value[long_job] << " and " << result.value[short_job] << '\n';
}
