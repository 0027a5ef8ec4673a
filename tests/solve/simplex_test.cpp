#include <doctest/doctest.h>

#include <cmath>
#include <map>

#include <netopt/solve/program.hpp>

#include "degenerate_programs.hpp"
#include "exact_program.hpp"

namespace netopt {
namespace {

constexpr std::array simplex_methods{ProgramMethod::dual_simplex, ProgramMethod::primal_simplex};

void check_answer(const ProgramResult& result, const ExactAnswer& exact) {
  INFO(result.message);
  REQUIRE(name_of(result.status) == name_of(exact.status));
  CHECK(result.verified);
  if (exact.status == Status::optimal)
    CHECK(result.objective.value_or(NAN) == doctest::Approx(exact.objective).epsilon(1e-10));
}

void edit(Program& program, SmallNumbers& draw) {
  const Column column(draw.from(0, static_cast<int>(program.column_count()) - 1));
  const auto [lower, upper] = draw.bounds(draw.from(0, 1));
  const int kind = program.row_count() == 0 ? 0 : draw.from(0, 5);
  const Row row(draw.from(0, std::max(0, static_cast<int>(program.row_count()) - 1)));
  if (kind == 0)
    program.add_constraint({{{column, draw.coefficient()}, {Column(0), draw.coefficient()}}, lower, upper});
  if (kind == 1) program.add_variable({.upper = 2, .cost = draw.coefficient()}, std::array{RowEntry{row, 1}});
  if (kind == 2) program.set_bounds(column, lower, upper);
  if (kind == 3) program.set_bounds(row, lower, upper);
  if (kind == 4) program.set_cost(column, draw.coefficient());
  if (kind == 5) program.set_coefficient(row, column, draw.coefficient());
}

/// All vertices of the polytope of n by n assignments are degenerate, and with equal costs so are those of its dual.
Program assignments(int n, SmallNumbers& draw) {
  Program program;
  std::vector<Expression> sums(2 * static_cast<std::size_t>(n));
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      const Variable x = program.add_variable({.cost = j == (i + 1) % n ? 1.0 : draw.from(1, 2)});
      sums[static_cast<std::size_t>(i)] += x;
      sums[sums.size() - 1 - static_cast<std::size_t>(j)] += x;
    }
  }
  for (const Expression& sum : sums) program.add_constraint(sum == 1);
  return program;
}

TEST_CASE("both simplex methods agree with exact fractions, with and without presolve") {
  std::map<Status, int> seen;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const Program program = degenerate_program(seed, 7, 8);
    const ExactAnswer exact = solve_in_fractions(program);
    ++seen[exact.status];
    SmallNumbers draw(seed);
    for (const ProgramMethod method : simplex_methods) {
      for (const bool presolve : {false, true}) {
        INFO("seed ", seed, ", ", name_of(method), ", presolve ", presolve);
        check_answer(solve(program, {.method = method, .presolve = presolve}), exact);
        INFO("rescaled");
        check_answer(solve(rescaled(program, draw), {.method = method, .presolve = presolve}), exact);
      }
    }
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) CHECK(seen[status] > 100);
}

TEST_CASE("after any edits, a warm solve agrees with exact fractions") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Program program = degenerate_program(seed, 5, 5);
    SmallNumbers draw(~seed);
    ProgramResult last = solve(program);
    for (int round = 0; round < 6; ++round) {
      INFO("seed ", seed, ", round ", round);
      edit(program, draw);
      last = solve(program, {.method = simplex_methods.at(seed % 2), .start = last.basis});
      check_answer(last, solve_in_fractions(program));
      if (last.status == Status::optimal) CHECK(solve(program, {.start = last.basis}).iterations == 0);
    }
  }
}

TEST_CASE("any list of statuses is mended into a basis") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    INFO("seed ", seed);
    const Program program = degenerate_program(seed, 7, 8);
    SmallNumbers draw(seed);
    ProgramBasis start{std::vector<BasisStatus>(program.column_count()), std::vector<BasisStatus>(program.row_count())};
    for (BasisStatus& status : start.columns) status = static_cast<BasisStatus>(std::max(0, draw.from(-3, 3)));
    for (BasisStatus& status : start.rows) status = static_cast<BasisStatus>(draw.from(0, 3));
    check_answer(solve(program, {.method = simplex_methods.at(seed % 2), .start = start}), solve_in_fractions(program));
  }
}

TEST_CASE("the examples of Beale and of Kuhn do not cycle") {
  Program beale;
  const auto [a, b, c, d] =
      std::array{beale.add_variable(), beale.add_variable(), beale.add_variable(), beale.add_variable()};
  Program kuhn = beale;
  beale.minimize(-0.75 * a + 150 * b - 0.02 * c + 6 * d);
  beale.add_constraint(0.25 * a - 60 * b - 0.04 * c + 9 * d <= 0);
  beale.add_constraint(0.5 * a - 90 * b - 0.02 * c + 3 * d <= 0);
  beale.add_constraint(c <= 1);
  kuhn.minimize(-2 * a - 3 * b + c + 12 * d);
  kuhn.add_constraint(-2 * a - 9 * b + c + 9 * d <= 0);
  kuhn.add_constraint(a + 3 * b - c - 6 * d <= 0);
  kuhn.add_constraint(2 * a + 3 * b - c - 12 * d <= 2);
  for (const ProgramMethod method : simplex_methods) {
    const ProgramBasis slacks{.rows = {BasisStatus::basic}};
    check_answer(solve(beale, {.method = method, .start = slacks}), {Status::optimal, -0.05});
    check_answer(solve(kuhn, {.method = method, .start = slacks}), solve_in_fractions(kuhn));
  }
}

TEST_CASE("a stall is broken even where the run began without perturbation") {
  SmallNumbers draw(1);
  const Program program = assignments(70, draw);
  for (const ProgramMethod method : simplex_methods) {
    const ProgramResult result = solve(program, {.method = method, .start = {.rows = {BasisStatus::basic}}});
    check_answer(result, {Status::optimal, 70});
    CHECK(result.iterations < 3000);
  }
}

TEST_CASE("a stopped simplex returns what is proved, and a basis to go on from") {
  SmallNumbers draw(2);
  const Program program = assignments(30, draw);
  const ProgramResult stopped =
      solve(program, {.method = ProgramMethod::dual_simplex, .limits = {.iterations = 10}, .presolve = false});
  CHECK(name_of(stopped.status) == "limit");
  CHECK(stopped.iterations == 10);
  CHECK_FALSE(stopped.objective.has_value());
  CHECK(stopped.bound.value_or(NAN) > 0);
  CHECK(stopped.bound.value_or(NAN) <= 30);
  check_answer(solve(program, {.start = stopped.basis}), {Status::optimal, 30});

  const std::atomic<bool> cancelled = true;
  CHECK(name_of(solve(program, {.limits = {.cancel = &cancelled}}).status) == "limit");
}

}  // namespace
}  // namespace netopt
