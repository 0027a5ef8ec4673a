#include <array>
#include <cmath>
#include <iostream>

#include <netopt/nlp/descent.hpp>
#include <netopt/solve/program.hpp>

namespace {

constexpr std::array<std::array<double, 2>, 5> samples{{{0, 1}, {1, 3}, {2, 11}, {3, 7}, {4, 9}}};

// The sum of the errors, and the greatest error, are linear programs.
void fit_by_program(bool shares_one_error) {
  netopt::Program program;
  const auto slope = program.add_variable({.lower = -netopt::infinity});
  const auto offset = program.add_variable({.lower = -netopt::infinity});
  auto error = program.add_variable({.cost = 1});
  for (const auto [x, y] : samples) {
    program.add_constraint(x * slope + offset - y <= error);
    program.add_constraint(y - x * slope - offset <= error);
    if (!shares_one_error) error = program.add_variable({.cost = 1});
  }
  const auto result = netopt::solve(program);
  std::cout << result.value[slope] << " x + " << result.value[offset] << '\n';
}

}  // namespace

int main() {
  fit_by_program(false);
  const auto squares = [](std::span<const double> line) {
    double sum = 0;
    for (const auto [x, y] : samples) sum += std::pow(x * line[0] + line[1] - y, 2);
    return sum;
  };
  const auto least = netopt::minimize({.value = squares}, std::array{0.0, 0.0});
  std::cout << least.point[0] << " x + " << least.point[1] << '\n';
  fit_by_program(true);
}
