#include <doctest/doctest.h>

#include <cmath>
#include <numbers>
#include <vector>

#include <netopt/check/knapsack.hpp>
#include <netopt/check/program.hpp>
#include <netopt/check/semidefinite.hpp>

#include "values.hpp"

namespace netopt {
namespace {

TEST_CASE("a linear program is checked without a method") {
  Program program;
  const Variable x = program.add_variable({.cost = 2});
  const Variable y = program.add_variable({.cost = 3});
  program.add_constraint(x + y >= 4);
  ProgramSolution claim{
      .status = Status::optimal, .objective = 8, .value = values<Column>({4, 0}), .dual = values<Row>({2})};
  CHECK(check(program, claim).proved);
  claim.value = values<Column>({0, 4});
  claim.objective = 12;
  CHECK(check(program, claim).flaw == "the duals leave a gap of 4");
}

TEST_CASE("the convexity of a large sparse objective is told to the documented threshold") {
  // With 1 on the diagonal and r beside it, the least eigenvalue is 1 - 2 r cos(pi / (n + 1)).
  constexpr int size = 50'000;
  Program program;
  for (int i = 0; i < size; ++i) program.add_variable();
  const ProgramSolution origin{
      .status = Status::optimal, .objective = 0, .value = values<Column>(std::vector<double>(size))};
  for (const double least_eigenvalue : {-0.999e-6, -1.001e-6}) {
    const double r = (1 - least_eigenvalue) / (2 * std::cos(std::numbers::pi / (size + 1)));
    std::vector<QuadraticTerm> terms;
    for (int i = 0; i < size; ++i) {
      terms.push_back({Column(i), Column(i), 1});
      if (i > 0) terms.push_back({Column(i - 1), Column(i), 2 * r});
    }
    program.set_quadratic_terms(terms);
    CHECK(check(program, origin).proved == (least_eigenvalue > -1e-6));
  }
}

TEST_CASE("a semidefinite program is checked without a method") {
  // The matrix with x on its diagonal and -1 beside it is semidefinite from x = 1 on.
  SemidefiniteProgram program;
  const Block block = program.add_block({.size = 2});
  const Column x = program.add_variable(1);
  program.add_entry(x, {block, 0, 0, 1});
  program.add_entry(x, {block, 1, 1, 1});
  program.add_constant({block, 0, 1, 1});
  SemidefiniteSolution claim{
      .status = Status::optimal, .objective = 1, .value = values<Column>({1}), .dual = {{0.5, 0.5, 0.5, 0.5}}};
  CHECK(check(program, claim).proved);
  claim.value = values<Column>({0.9});
  CHECK(check(program, claim).flaw == "the point leaves block 1 indefinite");
  // A far bound in another block plays no part.
  const Block bounds = program.add_block({.size = 1, .diagonal = true});
  program.add_entry(x, {bounds, 0, 0, -1});
  program.add_constant({bounds, 0, 0, -1e12});
  claim.dual.push_back({0});
  CHECK(check(program, claim).flaw == "the point leaves block 1 indefinite");
}

TEST_CASE("a packing is checked without a method") {
  const KnapsackProblem problem{.capacity = 5, .items = {{.profit = 4, .weight = 3}, {.profit = 5, .weight = 4}}};
  CHECK(check(problem, {Status::optimal, 5, 5, {0, 1}}).exact);
  CHECK(check(problem, {Status::optimal, 9, 9, {1, 1}}).flaw == "the weight is 7, and the capacity 5");
}

}  // namespace
}  // namespace netopt
