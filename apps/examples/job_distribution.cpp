// Jobs go to three machines so that the last one ends as early as can be.
#include <array>
#include <iostream>

#include <netopt/solve/program.hpp>

int main() {
  netopt::Program program;
  std::array<netopt::Expression, 3> loads;
  for (const double hours : {5, 5, 4, 4, 3, 3, 3}) {
    netopt::Expression places;
    for (netopt::Expression& load : loads) {
      const auto here = program.add_variable({.upper = 1, .integer = true});
      load += hours * here;
      places += here;
    }
    program.add_constraint(places == 1);
  }
  const auto end = program.add_variable({.cost = 1});
  for (const netopt::Expression& load : loads) program.add_constraint(load <= end);

  std::cout << "All is done after " << netopt::solve(program).value[end] << " hours\n";
}
