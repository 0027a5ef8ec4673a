#include <array>
#include <iostream>
#include <vector>

#include <netopt/solve/semidefinite.hpp>

namespace {

// Seeks x'P x + a'x + b, with P semidefinite, that is at most -1 on the inner points and at least 1 on the outer ones.
netopt::Status separate(const std::vector<std::array<double, 2>>& inner,
                        const std::vector<std::array<double, 2>>& outer) {
  netopt::SemidefiniteProgram program;
  const auto p = program.add_block({.size = 2});
  const auto margins = program.add_block({.size = inner.size() + outer.size(), .diagonal = true});
  const std::array unknowns{program.add_variable(1), program.add_variable(0), program.add_variable(1),
                            program.add_variable(0), program.add_variable(0), program.add_variable(0)};
  program.add_entry(unknowns[0], {p, 0, 0, 1});
  program.add_entry(unknowns[1], {p, 0, 1, 1});
  program.add_entry(unknowns[2], {p, 1, 1, 1});
  for (std::size_t i = 0; i < inner.size() + outer.size(); ++i) {
    const double side = i < inner.size() ? -1 : 1;
    const auto [x, y] = i < inner.size() ? inner[i] : outer[i - inner.size()];
    const std::array terms{x * x, 2 * x * y, y * y, x, y, 1.0};
    for (std::size_t k = 0; k < terms.size(); ++k)
      program.add_entry(unknowns.at(k), {margins, i, i, side * terms.at(k)});
    program.add_constant({margins, i, i, 1});
  }
  return netopt::solve(program).status;
}

}  // namespace

int main() {
  const std::vector<std::array<double, 2>> middle{{0, 0}, {1, 0}, {0, 1}};
  const std::vector<std::array<double, 2>> around{{3, 0}, {-2, 1}, {0, 3}, {1, -2}};
  std::cout << "around the middle: " << name_of(separate(middle, around)) << '\n';
  std::cout << "around the others: " << name_of(separate(around, middle)) << '\n';
}
