#include <doctest/doctest.h>

#include <cmath>
#include <map>

#include <netopt/core/error.hpp>
#include <netopt/solve/program.hpp>

#include "degenerate_programs.hpp"
#include "exact_program.hpp"
#include "ldl/sparse_ldl.hpp"

namespace netopt {
namespace {

/// A point inside a random box and rows, some of them tight or repeated, and the objective for which it is optimal.
std::pair<Program, double> known_quadratic(std::uint64_t seed) {
  SmallNumbers draw(seed);
  const auto size = static_cast<std::size_t>(draw.from(1, 12));
  Program program;
  std::vector<Variable> x;
  std::vector<double> best;
  Expression slope;  // Of the objective at the optimum, times x less the optimum.
  const auto bounds_for = [&](const Expression& sum, double value) {
    const double price = draw.coefficient();
    slope += price * (sum - value);
    const auto open_side = [&] { return draw.from(0, 1) == 0 ? infinity : draw.from(0, 2); };
    return std::pair(price > 0 ? value : value - open_side(), price < 0 ? value : value + open_side());
  };
  const auto random_sum = [&] {
    std::pair<Expression, double> sum;
    for (std::size_t j = 0; j < size; ++j)
      sum.second += (sum.first += draw.coefficient() * x[j]).terms.back().coefficient * best[j];
    return sum;
  };
  for (std::size_t j = 0; j < size; ++j) {
    const auto [lower, upper] = bounds_for(x.emplace_back(program.add_variable()), best.emplace_back(draw.from(-5, 5)));
    program.set_bounds(x.back(), lower, upper);
  }
  for (int count = draw.from(0, 8); count > 0; --count) {
    const auto [sum, value] = random_sum();
    const auto [lower, upper] = bounds_for(sum, value);
    for (int copies = draw.from(0, 4) == 0 ? 2 : 1; copies > 0; --copies)
      program.add_constraint(between(lower, sum, upper));
  }
  const double least = draw.from(-9, 9);
  QuadraticExpression objective = (x[0] - best[0]) * (x[0] - best[0]) + slope + least;
  for (int count = draw.from(0, 6); count > 0; --count) {
    const auto [sum, value] = random_sum();
    objective += (sum - value) * (sum - value);
  }
  seed % 2 == 0 ? program.minimize(objective) : program.maximize(-objective);
  return {program, seed % 2 == 0 ? least : -least};
}

TEST_CASE("the sparse factor solves quasi-definite systems, from diagonal to dense") {
  for (const auto& [size, links] : {std::pair{1U, 0U}, {60U, 40U}, {300U, 900U}, {250U, 20'000U}}) {
    Random random(size);
    const Id positive = 2 * size / 3;
    std::vector<std::vector<lp::Entry>> lines(size);
    std::vector<double> diagonal(size, 0.01);
    for (Id count = 0; count < links; ++count) {
      const Id i = random.below(size);
      const Id j = (i + 1 + random.below(size - 1)) % size;
      const double value = random.fraction() - 0.5;
      lines[i].push_back({j, value});
      lines[j].push_back({i, value});
      for (const Id end : {i, j}) diagonal[end] += (i < positive) == (j < positive) ? std::abs(value) : 0;
    }
    lp::SparseMatrix matrix;
    lp::SparseMatrix pattern;
    std::vector<double> expected;
    for (Id i = 0; i < size; ++i) {
      lines[i].push_back({i, i < positive ? diagonal[i] : -diagonal[i]});
      matrix.add_line(lines[i]);
      std::map<Id, double> distinct;
      for (const auto [j, value] : lines[i]) distinct[j] = value;
      for (const auto& entry : distinct) pattern.add(entry.first, 1);
      pattern.end_line();
      expected.push_back(random.fraction());
    }
    std::vector<double> vector(size);
    for (Id i = 0; i < size; ++i) vector[i] = matrix[i].dot(expected);
    Context context;
    lp::SparseLdl factor({pattern, context}, positive);
    REQUIRE(factor.factorize(
        [&](Id j, const auto& add) {
          for (const auto [i, value] : matrix[j]) add(i, value);
        },
        context));
    factor.solve(vector);
    for (Id i = 0; i < size; ++i) CHECK(vector[i] == doctest::Approx(expected[i]).epsilon(1e-9));
  }
}

TEST_CASE("the interior-point method agrees with exact fractions, and crosses over to a vertex") {
  int by_itself = 0;
  int optimal = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const Program program = degenerate_program(seed, 7, 8);
    const ExactAnswer exact = solve_in_fractions(program);
    for (const bool crossover : {true, false}) {
      INFO("seed ", seed, ", crossover ", crossover);
      const ProgramResult result =
          solve(program, {.method = ProgramMethod::interior_point, .presolve = seed % 4 == 0, .crossover = crossover});
      REQUIRE(name_of(result.status) == name_of(exact.status));
      CHECK(result.verified);
      if (exact.status != Status::optimal) continue;
      ++optimal;
      by_itself += result.method == ProgramMethod::interior_point ? 1 : 0;
      CHECK(result.objective.value_or(NAN) == doctest::Approx(exact.objective).epsilon(crossover ? 1e-10 : 1e-7));
      if (crossover) CHECK(solve(program, {.start = result.basis}).iterations == 0);
    }
  }
  CHECK(by_itself > 0.99 * optimal);
}

TEST_CASE("convex quadratic programs reach the optimum that they were built around") {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    INFO("seed ", seed);
    const auto [program, least] = known_quadratic(seed);
    const ProgramResult result = solve(program);
    CHECK(name_of(result.status) == "optimal");
    CHECK(result.objective.value_or(NAN) == doctest::Approx(least).epsilon(1e-7));
  }
}

TEST_CASE("a dense column does not stand in the way") {
  Program program;
  const Variable level = program.add_variable({.lower = -infinity});
  Expression distances;
  for (int i = 0; i <= 2000; ++i) {
    const Variable above = program.add_variable();
    const Variable below = program.add_variable();
    program.add_constraint(level + above - below == i * i);
    distances += above + below;
  }
  program.minimize(distances);
  const ProgramResult result =
      solve(program, {.method = ProgramMethod::interior_point, .presolve = false, .crossover = false});
  CHECK(name_of(result.method) == "interior-point");
  CHECK(result.value[level] == doctest::Approx(1000 * 1000));  // The median.
}

TEST_CASE("a quadratic program with no optimum gets its proof, and a non-convex one is refused") {
  Program program;
  const Variable x = program.add_variable();
  const Variable y = program.add_variable();
  program.minimize((x - y) * (x - y) - x);
  const Row row = program.add_constraint(x + 2 * y >= 1);
  CHECK(name_of(solve(program).status) == "unbounded");
  program.set_bounds(row, -infinity, -1);
  CHECK(name_of(solve(program).status) == "infeasible");
  CHECK_THROWS_AS(solve(program, {.method = ProgramMethod::dual_simplex}), InvalidInput);
  program.minimize(x * x + y * y - 2.001 * x * y);
  CHECK_THROWS_WITH(solve(program), "the objective is not convex, so a minimum could not be proved");
}

}  // namespace
}  // namespace netopt
