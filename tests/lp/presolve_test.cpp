#include "presolve/presolve.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include <netopt/solve/program.hpp>

#include "degenerate_programs.hpp"
#include "exact_program.hpp"
#include "simplex/simplex.hpp"

namespace netopt::lp {
namespace {

using Dense = std::vector<std::vector<double>>;

/// Sparse, with some rows and columns multiples of earlier ones. The last row is for the costs.
Dense draw_matrix(SmallNumbers& draw, int rows, int columns) {
  Dense matrix(static_cast<std::size_t>(rows + 1), std::vector<double>(static_cast<std::size_t>(columns)));
  const auto earlier = [&](std::size_t k) { return static_cast<std::size_t>(draw.from(0, static_cast<int>(k) - 1)); };
  const auto factor = [&] { return draw.from(1, 2) * (draw.from(0, 1) == 0 ? 1 : -1); };
  const int per_row = draw.from(2, 5);
  for (std::size_t i = 0; i + 1 < matrix.size(); ++i) {
    for (double& a : matrix[i]) a = draw.from(1, columns) <= per_row ? draw.from(-3, 3) : 0;
    if (i == 0 || draw.from(0, 7) > 0) continue;
    const int times = factor();
    std::ranges::transform(matrix[earlier(i)], matrix[i].begin(), [&](double a) { return times * a; });
  }
  for (double& cost : matrix.back()) cost = draw.coefficient();
  for (std::size_t j = 1; j < matrix.back().size(); ++j) {
    if (draw.from(0, 7) > 0) continue;
    const std::size_t model = earlier(j);
    const int times = factor();
    for (auto& row : matrix) row[j] = times * row[model];
    matrix.back()[j] += draw.coefficient();
  }
  return matrix;
}

/// Mostly feasible, with many equations. Integer columns have few values.
Program reducible_program(std::uint64_t seed, int size, bool with_integers = false) {
  SmallNumbers draw(seed);
  const int rows = draw.from(1, size);
  Dense matrix = draw_matrix(draw, rows, draw.from(2, size));
  Program program;
  program.set_constant(draw.coefficient());
  std::vector<double> centre;
  const auto bounds_around = [&](double value) {
    const auto [lower, upper] = draw.bounds(value);
    const bool is_kept = draw.from(0, 2 * size) == 0;
    return is_kept ? std::pair(lower, upper) : std::pair(std::min(lower, value), std::max(upper, value));
  };
  for (const double cost : matrix.back()) {
    const auto [lower, upper] = bounds_around(centre.emplace_back(draw.from(0, 1)));
    if (with_integers && draw.from(0, 2) > 0) {
      program.add_variable(
          {.lower = std::max(lower, -1.5), .upper = std::min(upper, 2.5), .cost = cost, .integer = true});
    } else {
      program.add_variable({.lower = lower, .upper = upper, .cost = cost});
    }
  }
  matrix.pop_back();
  for (const auto& coefficients : matrix) {
    Constraint row;
    double activity = 0;
    for (const Column column : program.columns()) {
      activity +=
          row.terms.emplace_back(Term{column, coefficients[column.index()]}).coefficient * centre[column.index()];
    }
    std::tie(row.lower, row.upper) = draw.from(0, 3) == 0 ? std::pair(activity, activity) : bounds_around(activity);
    program.add_constraint(row);
  }
  return program;
}

/// The same program in other units, from a thousandth to a thousand.
Program rescaled(const Program& program, std::uint64_t seed) {
  SmallNumbers draw(seed);
  const auto unit = [&] { return std::pow(10.0, draw.from(-30, 30) / 10.0); };
  Program copy;
  copy.set_constant(program.constant());
  std::vector<double> units;
  for (const Column column : program.columns()) {
    const VariableData& variable = program.variable(column);
    const double factor = units.emplace_back(unit());
    copy.add_variable(
        {.lower = variable.lower / factor, .upper = variable.upper / factor, .cost = variable.cost * factor});
  }
  for (const Row row : program.rows()) {
    Constraint constraint = program.constraint(row);
    const double factor = unit();
    for (Term& term : constraint.terms) term.coefficient *= factor * units[term.column.index()];
    constraint.lower *= factor;
    constraint.upper *= factor;
    copy.add_constraint(constraint);
  }
  return copy;
}

Solution solve_by_simplex(const Problem& problem) {
  Context context;
  return Simplex(problem, Scaling::balanced(problem)).solve(Algorithm::dual, context);
}

std::optional<Presolved> presolved_of(const Problem& problem) {
  Context context;
  return Presolved::of(problem, context);
}

void check_optimum(const Program& program, const Problem& problem, const Solution& solution, double objective) {
  REQUIRE(check(program, restore(program, problem, solution)).flaw == "");
  REQUIRE(problem.objective(solution.x) == doctest::Approx(objective).epsilon(1e-9));
}

void check_statuses(const std::vector<BasisStatus>& statuses, const std::vector<double>& values,
                    const std::vector<double>& lower, const std::vector<double>& upper) {
  REQUIRE(statuses.size() == values.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (statuses[k] == BasisStatus::basic) continue;
    double expected = statuses[k] == BasisStatus::at_lower ? lower[k] : upper[k];
    if (statuses[k] == BasisStatus::free && lower[k] == -infinity && upper[k] == infinity) expected = 0;
    REQUIRE(std::abs(values[k] - expected) <= 1e-9 * (1 + std::abs(values[k])));
  }
}

void check_basis(const Problem& problem, const Solution& solution) {
  const ProgramBasis& basis = solution.basis;
  REQUIRE(std::ranges::count(basis.columns, BasisStatus::basic) + std::ranges::count(basis.rows, BasisStatus::basic) ==
          problem.row_count());
  check_statuses(basis.columns, solution.x, problem.lower, problem.upper);
  check_statuses(basis.rows, problem.activities(solution.x), problem.row_lower, problem.row_upper);
}

/// A singular basis would be mended, and so come back changed.
void check_needs_no_iteration(const Problem& problem, const ProgramBasis& basis) {
  Context context;
  Simplex simplex(problem, Scaling::balanced(problem));
  simplex.set_basis(basis);
  const Solution again = simplex.solve(Algorithm::dual, context);
  REQUIRE(again.status == Status::optimal);
  REQUIRE(context.iterations() == 0);
  const auto is_basic = [](BasisStatus status) { return status == BasisStatus::basic; };
  REQUIRE(std::ranges::equal(again.basis.columns, basis.columns, {}, is_basic, is_basic));
}

/// Halfway between optimal vertices, as an interior-point method might end.
Solution without_basis(const Problem& problem, Solution solution) {
  Context context;
  const Solution other = Simplex(problem, Scaling::none(problem)).solve(Algorithm::primal, context);
  const auto halfway = [](double a, double b) { return (a + b) / 2; };
  if (other.status == Status::optimal) {
    std::ranges::transform(solution.x, other.x, solution.x.begin(), halfway);
    std::ranges::transform(solution.y, other.y, solution.y.begin(), halfway);
  }
  solution.basis = {};
  return solution;
}

void check_round_trip(const Program& program, ExactAnswer expected, presolve::ReductionCounts& reductions) {
  const Problem problem = to_problem(program);
  const std::optional<Presolved> presolved = presolved_of(problem);
  const Solution reduced = presolved ? solve_by_simplex(presolved->problem()) : Solution();
  REQUIRE((reduced.status == Status::optimal) == (expected.status == Status::optimal));
  if (!presolved || reduced.status != Status::optimal) return;
  REQUIRE(presolved->problem().objective(reduced.x) == doctest::Approx(expected.objective).epsilon(1e-9));
  std::ranges::transform(reductions.counts, presolved->reductions().counts, reductions.counts.begin(), std::plus());

  const Solution vertex = presolved->postsolve(reduced);
  check_optimum(program, problem, vertex, expected.objective);
  check_basis(problem, vertex);
  check_needs_no_iteration(problem, vertex.basis);
  check_optimum(program, problem, presolved->postsolve(without_basis(presolved->problem(), reduced)),
                expected.objective);
}

/// The best of the linear problems that are left when the integer columns have values, which must be few.
Solution enumerate(const Problem& problem) {
  Problem fixed = problem;
  std::vector<Id> integers;
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (!problem.is_integer(j)) continue;
    integers.push_back(j);
    fixed.lower[j] = fixed.upper[j] = std::ceil(problem.lower[j]);
    if (fixed.lower[j] > problem.upper[j]) return {.status = Status::infeasible};
  }
  const auto advance = [&](Id j) {
    const bool has_next = fixed.lower[j] + 1 <= problem.upper[j];
    fixed.lower[j] = fixed.upper[j] = has_next ? fixed.lower[j] + 1 : std::ceil(problem.lower[j]);
    return has_next;
  };
  Solution best{.status = Status::infeasible};
  for (bool has_more = true; has_more; has_more = std::ranges::any_of(integers, advance)) {
    const Solution found = solve_by_simplex(fixed);
    if (found.status == Status::unbounded) return found;
    if (found.status != Status::optimal) continue;
    if (best.status != Status::optimal || problem.objective(found.x) < problem.objective(best.x)) {
      best = {.status = Status::optimal, .x = found.x};
    }
  }
  return best;
}

void check_feasible(const Program& program, const Problem& problem, const std::vector<double>& x) {
  const ProgramSolution point = restore(program, problem, {.status = Status::limit, .x = x});
  REQUIRE(point.objective.has_value());
  REQUIRE(check(program, point).flaw == "");
}

TEST_CASE("postsolve restores an optimum with its duals and basis, after every kind of reduction") {
  presolve::ReductionCounts reductions;
  for (std::uint64_t seed = 0; seed < 8000; ++seed) {
    CAPTURE(seed);
    const Program program = reducible_program(seed, 10);
    check_round_trip(program, solve_in_fractions(program), reductions);
  }
  for (std::size_t kind = 0; kind < reductions.counts.size(); ++kind) {
    CAPTURE(kind);
    CHECK(reductions.counts[kind] >= 20);
  }
}

TEST_CASE("presolve keeps the optimum of larger programs, and of badly scaled copies") {
  presolve::ReductionCounts reductions;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    const Program program = reducible_program(seed, 30);
    const ProgramResult plain = solve(program, {.presolve = false});
    REQUIRE(plain.verified);
    const ExactAnswer expected{plain.status, plain.objective.value_or(0)};
    check_round_trip(program, expected, reductions);
    check_round_trip(rescaled(program, seed), expected, reductions);
  }
  CHECK(reductions.total() > 10'000);
}

TEST_CASE("postsolve keeps a point feasible that is not optimal, and keeps its objective") {
  int checked = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    const Program program = reducible_program(seed, 20);
    const Problem problem = to_problem(program);
    const std::optional<Presolved> presolved = presolved_of(problem);
    if (!presolved || presolved->problem().row_count() == 0) continue;
    Problem aimless = presolved->problem();
    std::ranges::fill(aimless.cost, 0);
    const Solution point = solve_by_simplex(aimless);
    if (point.status != Status::optimal) continue;
    ++checked;
    check_basis(problem, presolved->postsolve(point));
    const Solution restored = presolved->postsolve({.status = Status::limit, .x = point.x});
    CHECK(restored.y.empty());
    CHECK(restored.basis.empty());
    check_feasible(program, problem, restored.x);
    REQUIRE(problem.objective(restored.x) == doctest::Approx(presolved->problem().objective(point.x)).epsilon(1e-9));
  }
  CHECK(checked > 300);
}

TEST_CASE("presolve keeps the optimum of an integer program") {
  int optima = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    const Program program = reducible_program(seed, 7, true);
    const Problem problem = to_problem(program);
    if (!std::ranges::equal(problem.lower, problem.upper, std::less_equal())) continue;
    const Solution expected = enumerate(problem);
    const std::optional<Presolved> presolved = presolved_of(problem);
    const Solution reduced = presolved ? enumerate(presolved->problem()) : Solution();
    REQUIRE((reduced.status == Status::optimal) == (expected.status == Status::optimal));
    if (!presolved || reduced.status != Status::optimal) continue;
    ++optima;
    const Solution restored = presolved->postsolve(reduced);
    check_feasible(program, problem, restored.x);
    REQUIRE(problem.objective(restored.x) == doctest::Approx(problem.objective(expected.x)).epsilon(1e-9));
  }
  CHECK(optima > 1000);
}

TEST_CASE("presolve leaves a problem as it is if it is quadratic, or if there is no time") {
  Program program;
  const Variable x = program.add_variable();
  const Variable y = program.add_variable();
  program.add_constraint(x + y == 2);
  program.minimize(x + 2 * y);
  const auto columns_left = [&](const Limits& limits) {
    Context context(limits);
    const std::optional<Presolved> presolved = Presolved::of(to_problem(program), context);
    return presolved ? presolved->problem().column_count() : no_id;
  };
  CHECK(columns_left({}) == 0);
  CHECK(columns_left({.seconds = 0}) == 2);
  program.minimize(x * x + y * y);
  CHECK(columns_left({}) == 2);
}

}  // namespace
}  // namespace netopt::lp
