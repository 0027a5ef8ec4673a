// Crates go into as few vans as can be.
#include <array>
#include <iostream>

#include <netopt/solve/program.hpp>

int main() {
  constexpr std::array weights{6, 6, 6, 5, 5, 4, 3, 3, 2};
  netopt::Program program;
  std::array<netopt::Expression, weights.size()> places;
  for (std::size_t van = 0; van < weights.size(); ++van) {
    const auto used = program.add_variable({.upper = 1, .cost = 1, .integer = true});
    netopt::Expression load;
    // The vans are alike, so each may be named after its first crate. That spares the search their permutations.
    for (std::size_t crate = van; crate < weights.size(); ++crate) {
      const auto inside = crate == van ? used : program.add_variable({.upper = 1, .integer = true});
      load += weights.at(crate) * inside;
      places.at(crate) += inside;
    }
    program.add_constraint(load <= 10 * used);
  }
  for (const netopt::Expression& place : places) program.add_constraint(place == 1);

  std::cout << netopt::solve(program).objective.value_or(0) << " vans\n";
}
