#include <iostream>
#include <netopt/solve/knapsack.hpp>

int main() {
  const netopt::KnapsackProblem van{.capacity = 10.5,
                                    .items = {{.profit = 60, .weight = 6},
                                              {.profit = 45, .weight = 5, .copies = 2},
                                              {.profit = 2, .weight = 0.5, .copies = std::nullopt}}};
  const netopt::KnapsackResult result = netopt::solve(van);
  for (const auto copies : result.packed) std::cout << copies << ' ';
  std::cout << "for a profit of " << result.objective.value_or(0) << '\n';
}
