// Rounds visit some of five villages. Choose those that visit each at least once, exactly once, or at most once.
#include <array>
#include <iostream>
#include <vector>

#include <netopt/solve/program.hpp>

namespace {

double best_choice(netopt::Sense sense, double least_visits, double most_visits) {
  struct Round {
    double price;
    std::vector<std::size_t> villages;
  };
  netopt::Program program;
  program.set_sense(sense);
  std::array<netopt::Expression, 5> visits;
  for (const Round& round : {Round{3, {0, 1, 2}}, {3, {2, 3, 4}}, {5, {3, 4}}, {6, {0, 1}}, {7, {1, 3}}}) {
    const auto chosen = program.add_variable({.upper = 1, .cost = round.price, .integer = true});
    for (const std::size_t village : round.villages) visits.at(village) += chosen;
  }
  for (const netopt::Expression& count : visits) program.add_constraint(between(least_visits, count, most_visits));
  return netopt::solve(program).objective.value_or(0);
}

}  // namespace

int main() {
  using enum netopt::Sense;
  std::cout << "covering " << best_choice(minimize, 1, netopt::infinity) << ", partitioning "
            << best_choice(minimize, 1, 1) << ", packing " << best_choice(maximize, 0, 1) << '\n';
}
