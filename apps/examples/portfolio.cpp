#include <iostream>

#include <netopt/nlp/descent.hpp>

int main() {
  netopt::Program choices;
  const auto bonds = choices.add_variable();
  const auto shares = choices.add_variable();
  const auto land = choices.add_variable();
  choices.add_constraint(bonds + shares + land == 1);
  choices.add_constraint(2 * bonds + 8 * shares + 5 * land >= 5);  // The mean return, in percent.

  const auto variance = [](std::span<const double> x) {
    return x[0] * x[0] + 9 * x[1] * x[1] + 4 * x[2] * x[2] - 2 * x[0] * x[1];
  };
  const auto safest = netopt::minimize({.value = variance}, choices, {});
  std::cout.precision(4);
  std::cout << safest.point[0] << " in bonds, " << safest.point[1] << " in shares, " << safest.point[2] << " in land\n";
}
