// Worked examples of the conditions of first and second order.
#include <cmath>
#include <numbers>

#include "small_programs.hpp"

namespace netopt {
namespace {

using enum PointKind;
using std::numbers::sqrt2;

/// The coefficients of 1, x, y, x^2, x y, y^2, x^3 and y^3, as far as they are needed.
SmoothFunction polynomial(Numbers c) {
  c.resize(8);
  return {[c](std::span<const double> point) {
    const double x = point[0];
    const double y = point[1];
    return c[0] + x * (c[1] + x * (c[3] + x * c[6])) + y * (c[2] + x * c[4] + y * (c[5] + y * c[7]));
  }};
}

SmoothProblem problem_of(const Numbers& objective, const Table& inequalities, const Table& equations = {}) {
  SmoothProblem problem{polynomial(objective)};
  for (const Numbers& each : inequalities) problem.inequalities.push_back(polynomial(each));
  for (const Numbers& each : equations) problem.equations.push_back(polynomial(each));
  return problem;
}

void expect(const SmoothProblem& problem, const Numbers& point, PointKind kind, const Numbers& multipliers = {}) {
  INFO(joined(point));
  PointReport report = examine(problem, point);
  CHECK(report.kind == kind);
  report.lambda.insert(report.lambda.end(), report.mu.begin(), report.mu.end());
  check_near(report.lambda, multipliers, 1e-7);
}

TEST_CASE("multipliers, and where there are none") {
  expect(problem_of({0, 1, 1}, {{-2, 0, 0, 1, 0, 1}}), {-1, -1}, strict_minimum, {0.5});
  expect(problem_of({0, 1, 1}, {{-2, 0, 0, 1, 0, 1}}), {1, 1}, not_stationary);
  expect(problem_of({0, 1, 1}, {{-2, 0, 0, 1, 0, 1}}), {2, 1}, infeasible);
  expect(problem_of({0, 1, 1}, {{-4, 0, 0, 1, 0, 1}}), {-sqrt2, -sqrt2}, strict_minimum);
  expect(problem_of({0, 1}, {}, {{-1, 0, 0, 1, 0, 1}}), {-1, 0}, strict_minimum, {0.5});
  expect(problem_of({0, 1, -1}, {{-1, -1, 0, 0, 0, 1}, {-2, 1, 0, 0, 0, 1}}), {-0.75, 0.5}, strict_minimum, {1, 0});
  const PointReport cusp = examine(problem_of({0, 1, 1}, {{1, -2, -2, 1, 0, 1}, {0, 0, 1}}), Numbers{1, 0});
  CHECK((cusp.kind == not_stationary && !cusp.regular));

  const SmoothProblem arc = problem_of({0, -1, -1}, {{0, 1}}, {{-4, 0, 0, 1, 0, 4}});
  expect(arc, {0, 1}, strict_minimum, {1, 0.125});
  expect(arc, {0, -1}, strict_minimum, {1, -0.125});
  expect(arc, {-4 / std::sqrt(5), -1 / std::sqrt(5)}, not_minimum, {0, -std::sqrt(5) / 8});
}

TEST_CASE("second order tells minima from saddles, or says that it cannot") {
  expect(problem_of({0, 1, 1}, {{2, 0, 0, -1, 0, -1}}), {1, 1}, not_minimum, {0.5});
  expect(problem_of({0, 0, 1, 0, 0, 0, 1}, {{0, 0, -1}}), {0, 0}, undecided, {1});
  SmoothProblem problem = problem_of({0, 0, 0, 0, 1}, {{-2, 0, 0, 1, 0, 2}});
  for (const double sign : {1, -1}) expect(problem, {sign, -sign * sqrt2 / 2}, strict_minimum, {sqrt2 / 4});
  expect(problem, {0, 0}, not_minimum, {0});

  problem = problem_of({-2, -2, -2, -1, 0, -1}, {{-2, 1, 1}, {-2, -1, 1}});
  expect(problem, {0, 2}, strict_minimum, {4, 2});
  expect(problem, {-1, -1}, not_minimum, {0, 0});
  expect(problem, {-2, 0}, not_minimum, {0, 2});
  expect(problem, {1, 1}, not_minimum, {4, 0});

  problem = problem_of({0, -1, 0, 0, 0, 1}, {{4, 0, 0, -1, 0, -1}});
  expect(problem, {-2, 0}, strict_minimum, {0.25});
  check_near({examine(problem, Numbers{-2, 0}).least_curvature}, {1.5}, 1e-6);
  expect(problem, {-0.5, std::sqrt(15) / 2}, not_minimum, {1});

  problem = problem_of({0, 0, 0, 0, 0, 0, 1, 1}, {{-1, -1}, {-1, 0, -1}});
  expect(problem, {-1, -1}, strict_minimum, {3, 3});
  expect(problem, {0, 0}, undecided, {0, 0});
  expect(problem, {0, -1}, undecided, {0, 3});
  expect(problem, {-1, 0}, undecided, {3, 0});
}

TEST_CASE("only the critical cone counts, also where a multiplier is 0") {
  const Table quadrant{{0, -1}, {0, 0, -1}};
  expect(problem_of({0, 0, 0, 1, 4, 1}, quadrant), {0, 0}, strict_minimum, {0, 0});
  expect(problem_of({0, 0, 0, 1, -4, 1}, quadrant), {0, 0}, not_minimum);
  expect(problem_of({0, 0, 0, 0, 1}, quadrant), {0, 0}, undecided);
}

TEST_CASE("the known optima of exercises pass") {
  const double golden = (5 - std::sqrt(5)) / 2;
  expect(problem_of({0, 1}, {{3, -4, 0, 1, 0, 1}, {2, -1, 0, 0, 0, -1}}), {golden, std::sqrt(2 - golden)},
         strict_minimum);
  expect(problem_of({0, 0, 0, 1, 0, -1}, {}, {{-6, 0, 0, 1, 0, 2}}), {0, std::numbers::sqrt3}, strict_minimum);
  expect(problem_of({0, 0, 0, 1, -1, 5}, {{-4, 0, 0, 1, 0, 4}}), {0, 0}, strict_minimum);
  expect(problem_of({0, 2, 2}, {}, {{-100, 0, 0, 0, 1}}), {10, 10}, strict_minimum);
  expect(problem_of({0, 0, 0, 0, -1}, {}, {{-100, 2, 2}}), {25, 25}, strict_minimum);
  expect(problem_of({0, 1, 1}, {{-1, -2, 0, 1, 0, 1}, {1, -2, 0, -1, 0, -1}}), {0, -1}, strict_minimum);
  expect(problem_of({0, -1, 1}, {{-2, -1, 0, 0, 0, 1}, {-3, 1, 0, 0, 0, 1}}), {2.75, -0.5}, strict_minimum);
}

}  // namespace
}  // namespace netopt
