#include <iostream>
#include <netopt/routing/solve_tour.hpp>

int main() {
  const netopt::TourProblem holes({{0, 0}, {30, 40}, {0, 40}, {15, 60}, {30, 0}}, netopt::Metric::euclidean);
  const netopt::TourResult result = netopt::solve(holes, {.limits = {.seconds = 10}});
  for (const netopt::City city : result.order) std::cout << city.index() << ' ';
  std::cout << "is " << result.objective.value_or(0) << " long\n";
}
