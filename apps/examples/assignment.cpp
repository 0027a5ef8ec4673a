#include <iostream>
#include <netopt/netopt.hpp>

int main() {
  const std::vector<double> hours{4, 1.5, 3,  // The first of two drivers, for each of three tours.
                                  2, 2.5, 5};
  auto problem = netopt::assignment_from_matrix<double>(hours, 3);
  problem.unequal_sides = true;
  for (const netopt::Arc pair : netopt::solve(problem).arcs) {
    std::cout << "driver " << pair.index() / 3 << " takes tour " << pair.index() % 3 << '\n';
  }
}
