#include <iostream>
#include <netopt/netopt.hpp>

int main() {
  const std::vector<double> costs{4, 1.5, 3,  // From the first of two plants, to each of three shops.
                                  2, 2.5, 5};
  const std::vector<double> supplies{30, 20};
  const std::vector<double> demands{10, 25, 15};
  const auto result = netopt::solve(netopt::TransportProblem<double>{{costs, 3}, supplies, demands});
  for (const netopt::TransportPair pair : result.amount.keys()) {
    const auto [plant, shop] = result.pairs[pair.index()];
    std::cout << result.amount[pair] << " from plant " << plant.index() << " to shop " << shop.index() << '\n';
  }
}
