#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cmath>

#include <netopt/core/error.hpp>
#include <netopt/lp/program.hpp>

namespace netopt {
namespace {

struct TwoVariables {
  Program program;
  Variable x = program.add_variable({.name = "x", .cost = 1});
  Variable y = program.add_variable();

  Constraint stored(const Constraint& constraint) { return program.constraint(program.add_constraint(constraint)); }
};

}  // namespace

TEST_CASE_FIXTURE(TwoVariables, "comparisons make constraints, with like terms added up") {
  CHECK(stored(x <= y) == Constraint{{{x, 1}, {y, -1}}, -infinity, 0});
  CHECK(stored(x == y) == Constraint{{{x, 1}, {y, -1}}, 0, 0});
  CHECK(stored(y + 2 * x + 1 >= y / 2 + 4) == Constraint{{{x, 2}, {y, 0.5}}, 3, infinity});
  CHECK(stored(3 <= x - y + y) == Constraint{{{x, -1}}, -infinity, -3});
  CHECK(stored(between(1, x + 5, 7)) == Constraint{{{x, 1}}, -4, 2});
  CHECK(stored(x <= infinity) == Constraint{{{x, 1}}, -infinity, infinity});
}

TEST_CASE_FIXTURE(TwoVariables, "an expression may be added to itself") {
  Expression sum = x + 2 * y + 1;
  const Expression& same = sum;
  sum += same;
  CHECK(stored(sum <= 0) == Constraint{{{x, 2}, {y, 4}}, -infinity, -2});
  sum -= same;
  CHECK(stored(sum <= 0) == Constraint{{}, -infinity, 0});
}

TEST_CASE_FIXTURE(TwoVariables, "products are multiplied out") {
  QuadraticExpression product = (x + y + 1) * (x + 2 * y - 3);
  product += product;
  program.maximize(product / 2 - x);
  CHECK(program.sense() == Sense::maximize);
  CHECK(program.constant() == -3);
  CHECK(program.variable(x).cost == -3);
  CHECK(program.variable(y).cost == -1);
  CHECK(std::ranges::equal(program.quadratic_terms(), std::vector<QuadraticTerm>{{x, x, 1}, {x, y, 3}, {y, y, 2}}));
  program.minimize(y);
  CHECK_FALSE(program.is_quadratic());
  CHECK(program.variable(x).cost == 0);
}

TEST_CASE_FIXTURE(TwoVariables, "bad data is refused and changes nothing") {
  const Row row = program.add_constraint(x + y <= 1);
  const Variable stranger(Column(2));
  const Program before = program;
  CHECK_THROWS_AS(program.add_variable({.lower = infinity}), InvalidInput);
  CHECK_THROWS_AS(program.add_variable({}, std::array{RowEntry{row, 1}, RowEntry{Row(1), 1}}), InvalidInput);
  CHECK_THROWS_AS(program.add_constraint(x + stranger <= 1), InvalidInput);
  CHECK_THROWS_AS(program.add_constraint(1e308 * x + 1e308 * x <= 1), InvalidInput);
  CHECK_THROWS_AS(program.add_constraint(x <= NAN), InvalidInput);
  CHECK_THROWS_AS(program.maximize(y + x * stranger + 5), InvalidInput);
  CHECK_THROWS_AS(program.maximize(y + infinity), InvalidInput);
  CHECK_THROWS_AS(program.set_bounds(row, 0, -infinity), InvalidInput);
  CHECK_THROWS_AS(program.set_coefficient(row, x, NAN), InvalidInput);
  CHECK_THROWS_WITH_AS(program.set_cost(x, infinity), "column 'x': the cost cannot be inf", InvalidInput);
  CHECK(program == before);
}

TEST_CASE("arrays give the same program as expressions") {
  Program expected;
  const Variable x = expected.add_variable({.cost = 1});
  const Variable y = expected.add_variable({.cost = 2});
  expected.add_constraint(between(1, 3 * x + 4 * y, 5));
  const std::array cost{1.0, 2.0};
  const std::array lower{1.0};
  const std::array upper{5.0};
  const std::array coefficient{4.0, 1.0, 2.0};
  const std::array row{0, 0, 0};
  std::array column{1, 0, 0};
  ProgramArrays arrays{
      .cost = cost, .row_lower = lower, .row_upper = upper, .row = row, .column = column, .coefficient = coefficient};
  CHECK(Program(arrays) == expected);
  column[0] = -1;
  CHECK_THROWS_AS(Program{arrays}, InvalidInput);
  column[0] = 1;
  arrays.lower = lower;
  CHECK_THROWS_AS(Program{arrays}, InvalidInput);
}

}  // namespace netopt
