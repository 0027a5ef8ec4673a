// Two products share 100 hours. Making any of one costs a set-up.
#include <iostream>

#include <netopt/solve/program.hpp>

int main() {
  netopt::Program program;
  const auto desks = program.add_variable({.name = "desks", .integer = true});
  const auto shelves = program.add_variable({.name = "shelves", .integer = true});
  const auto desk_line = program.add_variable({.name = "desk line", .upper = 1, .integer = true});
  const auto shelf_line = program.add_variable({.name = "shelf line", .upper = 1, .integer = true});
  program.add_constraint(7 * desks + 3 * shelves <= 100);
  program.add_constraint(desks <= 14 * desk_line);  // No more than 14 fit into the hours.
  program.add_constraint(shelves <= 20 * shelf_line);
  program.maximize(50 * desks + 25 * shelves - 150 * desk_line - 120 * shelf_line);

  const auto result = netopt::solve(program);
  std::cout << result.value[desks] << " desks and " << result.value[shelves] << " shelves earn "
            << result.objective.value_or(0) << '\n';
}
