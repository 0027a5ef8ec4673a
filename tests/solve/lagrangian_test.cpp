#include <doctest/doctest.h>

#include <random>

#include <netopt/core/error.hpp>
#include <netopt/solve/lagrangian.hpp>
#include <netopt/solve/program.hpp>

namespace netopt {
namespace {

/// Rows 0 to 7 assign four workers to four jobs, and rows 8 and 9 are budgets.
Program assignment_with_budgets(unsigned seed) {
  std::mt19937 random(seed);
  const auto draw = [&] { return static_cast<double>(1 + random() % 20); };
  Program program;
  program.set_sense(seed % 2 == 0 ? Sense::minimize : Sense::maximize);
  std::vector<Expression> sums(10);
  for (std::size_t i = 0; i < 16; ++i) {
    const Variable x = program.add_variable({.upper = 1, .cost = draw(), .integer = true});
    sums[i / 4] += x;
    sums[4 + i % 4] += x;
    sums[8] += draw() * x;
    sums[9] += draw() * x;
  }
  for (std::size_t i = 0; i < 8; ++i) program.add_constraint(sums[i] == 1);
  program.add_constraint(sums[8] <= 40);
  program.add_constraint(sums[9] >= 42);
  return program;
}

TEST_CASE("the Lagrangian bounds of a small integer program") {
  Program program;
  const Variable x = program.add_variable({.integer = true});
  const Variable y = program.add_variable({.integer = true});
  const Variable z = program.add_variable({.integer = true});
  program.maximize(7 * x + 8 * y + 9 * z);
  const std::vector relaxed{program.add_constraint(x + 2 * y + 2 * z == 7)};
  program.add_constraint(4 * x + 5 * y + 2 * z <= 14);
  for (const auto& [multiplier, bound] : {std::pair(1.0, 56.0), {1.5, 52.5}, {-1.0, 70.0}, {-1.5, 73.5}}) {
    CHECK(lagrangian_bound(program, relaxed, {.steps = 1, .start = {multiplier}}).bound.value_or(0) ==
          doctest::Approx(bound));
  }
  const double best = lagrangian_bound(program, relaxed).bound.value_or(0);
  CHECK(best >= 34 - 1e-9);
  CHECK(best <= solve(relaxation(program)).objective.value_or(0) + 1e-3);
  CHECK_THROWS_AS(lagrangian_bound(program, std::vector{Row(2)}), InvalidInput);
  CHECK_THROWS_AS(lagrangian_bound(program, relaxed, {.start = {1, 2}}), InvalidInput);
}

TEST_CASE("where a network or nothing remains, the Lagrangian bound nears that of the relaxation") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    const Program program = assignment_with_budgets(seed);
    const auto optimum = solve(program).objective;
    if (!optimum) continue;
    const double sign = program.sense() == Sense::minimize ? 1 : -1;
    const double linear = solve(relaxation(program)).objective.value_or(0);
    for (const int first : {8, 0}) {
      std::vector<Row> relaxed;
      for (int i = first; i < 10; ++i) relaxed.emplace_back(i);
      const LagrangianResult result = lagrangian_bound(program, relaxed, {.steps = 2000});
      CHECK(sign * result.bound.value_or(0) <= sign * *optimum + 1e-7);
      CHECK(result.bound.value_or(0) == doctest::Approx(linear).epsilon(0.01));
      if (result.objective) CHECK(sign * *result.objective >= sign * *optimum - 1e-7);
    }
  }
}

TEST_CASE("multipliers that leave the remainder unbounded are moved on") {
  Program program;
  const Variable x = program.add_variable({.cost = -3});
  const std::vector relaxed{program.add_constraint(2 * x <= 8)};
  CHECK(lagrangian_bound(program, relaxed).bound.value_or(0) == doctest::Approx(-12).epsilon(0.01));
}

}  // namespace
}  // namespace netopt
