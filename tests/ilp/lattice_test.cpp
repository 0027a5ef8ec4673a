#include <doctest/doctest.h>

#include <netopt/solve/program.hpp>

#include "degenerate_programs.hpp"

namespace netopt {
namespace {

TEST_CASE("an equation in general integers has the optimum that dynamic programming finds") {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    SmallNumbers draw(seed);
    const auto total = static_cast<std::size_t>(draw.from(1000, 20'000));
    std::vector<double> cheapest(total + 1, infinity);
    cheapest[0] = 0;
    Program program;
    Expression sum;
    for (int count = draw.from(2, 4); count > 0; --count) {
      const auto size = static_cast<std::size_t>(draw.from(50, 900));
      const double cost = draw.from(1, 30);
      sum += static_cast<double>(size) / 100 * program.add_variable({.cost = cost, .integer = true});
      for (std::size_t amount = size; amount <= total; ++amount)
        cheapest[amount] = std::min(cheapest[amount], cheapest[amount - size] + cost);
    }
    program.add_constraint(sum == static_cast<double>(total) / 100);
    const ProgramResult result = solve(program);
    CHECK(result.status == (cheapest[total] == infinity ? Status::infeasible : Status::optimal));
    CHECK(result.objective.value_or(infinity) == cheapest[total]);
    infeasible += result.status == Status::infeasible ? 1 : 0;
  }
  CHECK(infeasible > 5);
  CHECK(infeasible < 50);
}

TEST_CASE("equations with large coefficients take few nodes") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    SmallNumbers draw(seed);
    Program program;
    std::array<Expression, 2> misses;
    double cost_of_known_point = 0;
    for (int count = 5; count > 0; --count) {
      const Variable x = program.add_variable({.cost = 1.0 * draw.from(1, 30), .integer = true});
      const double known = draw.from(0, 100'000);
      cost_of_known_point += program.variable(x).cost * known;
      for (Expression& miss : misses) miss += draw.from(-50'000, 50'000) * (x - known);
    }
    for (const Expression& miss : misses) program.add_constraint(miss == 0);
    const ProgramResult result = solve(program, {.integer = {.node_limit = 2000}});
    CHECK(result.status == Status::optimal);
    CHECK(result.objective.value_or(infinity) <= cost_of_known_point);
  }
}

TEST_CASE("unbounded integers that no parity fits are infeasible") {
  Program program;
  const auto free_integer = [&] { return program.add_variable({.lower = -infinity, .integer = true}); };
  const Variable x = free_integer();
  const Variable y = free_integer();
  const Variable z = free_integer();
  const Variable w = free_integer();
  program.add_constraint(x + y + 2 * z == 1);  // So x + y is odd,
  program.add_constraint(x - y + 4 * w == 0);  // and x - y is even.
  CHECK(solve(program, {.integer = {.node_limit = 1000}}).status == Status::infeasible);
}

}  // namespace
}  // namespace netopt
