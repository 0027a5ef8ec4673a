#include <doctest/doctest.h>

#include <map>

#include <netopt/core/error.hpp>

#include "integer_programs.hpp"

namespace netopt {
namespace {

ProgramSolution best_by_enumeration(const Program& program) {
  ProgramSolution best{.status = Status::infeasible};
  const double sign = program.sense() == Sense::minimize ? 1 : -1;
  const auto has_no_value = [&](Column column) {
    return std::ceil(program.variable(column).lower) > program.variable(column).upper;
  };
  if (std::ranges::any_of(program.columns(), has_no_value)) return best;
  for_each_choice(program, [&](const ProgramResult& choice) {
    if (choice.status == Status::infeasible || best.status == Status::unbounded) return;
    if (!best.objective || sign * choice.objective.value_or(-sign * infinity) < sign * *best.objective) best = choice;
  });
  return best;
}

/// All on, each family of cuts alone, and nothing but branching.
std::vector<IntegerOptions> settings() {
  std::vector<IntegerOptions> all{{}};
  const CutOptions none{false, false, false, false, false, false};
  for (const auto family : {&CutOptions::gomory, &CutOptions::rounding, &CutOptions::cover, &CutOptions::flow_cover,
                            &CutOptions::clique, &CutOptions::implied_bound}) {
    all.emplace_back(IntegerOptions{.cuts = none, .heuristics = false}).cuts.*family = true;
  }
  all.push_back({.cuts = none, .heuristics = false});
  return all;
}

/// Several knapsacks whose profits follow their weights, which takes a tree of some size.
Program knapsacks(std::uint64_t seed, int items) {
  SmallNumbers draw(seed);
  Program program;
  program.set_sense(Sense::maximize);
  std::array<Expression, 4> loads;
  for (int i = 0; i < items; ++i) {
    const Variable x = program.add_variable({.upper = 1, .integer = true});
    double profit = draw.from(0, 50);
    for (Expression& load : loads) profit += (load += draw.from(1, 100) * x).terms.back().coefficient;
    program.set_cost(x, profit);
  }
  for (const Expression& load : loads) program.add_constraint(load <= 22 * items);
  return program;
}

TEST_CASE("branch and cut agrees with enumeration, whatever is switched off") {
  std::map<Status, int> seen;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Program program = integer_program(seed);
    const ProgramSolution best = best_by_enumeration(program);
    ++seen[best.status];
    int number = 0;
    for (const IntegerOptions& options : settings()) {
      for (const bool presolve : {true, false}) {
        INFO("seed ", seed, ", setting ", number++);
        const ProgramResult result = solve(program, {.presolve = presolve, .integer = options});
        REQUIRE(name_of(result.status) == name_of(best.status));
        CHECK(result.objective.value_or(0) == doctest::Approx(best.objective.value_or(0)).epsilon(1e-9));
        CHECK((result.verified || result.status == Status::infeasible));
      }
    }
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) CHECK(seen[status] > 10);
}

TEST_CASE("units that leave rounding errors in every row do not change the optimum") {
  for (std::uint64_t seed = 0; seed < 6000; ++seed) {
    INFO("seed ", seed);
    const Program program = seed < 4500 ? mixed_program(seed) : integer_program(seed);
    const ProgramResult expected = solve(program, {.presolve = false, .integer = settings().back()});
    SmallNumbers draw(seed);
    const ProgramResult result =
        solve(rescaled(program, draw, 2), {.presolve = seed % 2 == 0, .integer = {.heuristics = false}});
    CHECK(name_of(result.status) == name_of(expected.status));
    CHECK(result.objective.value_or(0) ==
          doctest::Approx(expected.objective.value_or(0)).epsilon(2 * IntegerOptions().gap));
  }
}

TEST_CASE("trees of some size agree with enumeration, and a stop brackets the optimum") {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    INFO("seed ", seed);
    constexpr int items = 17;
    const Program program = knapsacks(seed, items);
    double best = 0;
    for (unsigned taken = 0; taken < 1U << items; ++taken) {
      const auto fits = [&](Row row) {
        double load = 0;
        for (const auto [column, weight] : program.constraint(row).terms)
          load += weight * (taken >> column.index() & 1U);
        return load <= program.constraint(row).upper;
      };
      if (!std::ranges::all_of(program.rows(), fits)) continue;
      double profit = 0;
      for (const Column column : program.columns())
        profit += program.variable(column).cost * (taken >> column.index() & 1U);
      best = std::max(best, profit);
    }
    for (const IntegerOptions& options : settings()) {
      const ProgramResult result = solve(program, {.integer = options});
      CHECK(result.objective == best);
      CHECK(result.bound == best);
    }
    for (const std::int64_t limit : {0, 3, 10, 40, 150}) {
      for (const ProgramResult& stopped :
           {solve(program, {.integer = {.node_limit = limit}}), solve(program, {.limits = {.iterations = limit}})}) {
        CHECK(stopped.objective.value_or(0) <= best);
        CHECK(stopped.bound.value_or(infinity) >= best);
      }
    }
  }
}

TEST_CASE("a stopped search keeps its start, and a start that is no solution is passed over") {
  const Program program = knapsacks(1, 40);
  const ProgramResult solved = solve(program);
  const ProgramResult stopped =
      solve(program, {.integer = {.node_limit = 1, .heuristics = false, .start = solved.value}});
  CHECK(name_of(stopped.status) == "limit");
  CHECK(stopped.message == "the node limit was reached");
  CHECK(stopped.objective == solved.objective);
  CHECK(stopped.bound > stopped.objective);
  CHECK(solve(program, {.integer = {.start = Values<Column>(std::vector(40, 1.0))}}).objective == solved.objective);
  CHECK_THROWS_AS(solve(program, {.integer = {.start = Values<Column>(std::vector(3, 1.0))}}), InvalidInput);
}

TEST_CASE("rows that are held back as lazy constraints give the same optimum") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    INFO("seed ", seed);
    const Program whole = seed < 10 ? knapsacks(seed, 20) : integer_program(seed - seed % 3 + seed % 2);
    Program part = whole;
    std::vector<Constraint> held_back;
    for (const Row row : whole.rows()) {
      if (row.index() % 2 == 0) continue;
      held_back.push_back(whole.constraint(row));
      part.set_bounds(row, -infinity, infinity);
    }
    const ProgramResult expected = solve(whole);
    const ProgramResult result =
        solve(part, {.integer = {.lazy_constraints = [&](const Values<Column>&) { return held_back; }}});
    CHECK(name_of(result.status) == name_of(expected.status));
    CHECK(result.objective.value_or(0) == doctest::Approx(expected.objective.value_or(0)));
    if (result.objective) CHECK(check(whole, result).proved);
  }
}

TEST_CASE("a huge coefficient does not let a nearly closed gate carry anything") {
  for (const bool presolve : {true, false}) {
    Program program;
    const Variable flow = program.add_variable({.cost = 1});
    const Variable other = program.add_variable({.cost = 50});
    const Variable open = program.add_variable({.upper = 1, .cost = 100, .integer = true});
    program.add_constraint(flow <= 1e9 * open);
    program.add_constraint(flow + other >= 3);
    const ProgramResult result = solve(program, {.presolve = presolve, .integer = settings().back()});
    CHECK(result.objective == 103);
    CHECK(result.value[open] == 1);
  }
}

TEST_CASE("an unbounded relaxation with no integer point is infeasible") {
  Program program;
  const Variable x = program.add_variable({.lower = -infinity, .integer = true});
  const Variable y = program.add_variable({.lower = -infinity, .integer = true});
  program.maximize(x + y);
  const Row row = program.add_constraint(2 * x - 2 * y == 1);
  CHECK(name_of(solve(program).status) == "infeasible");
  program.set_bounds(row, 2, 2);
  const ProgramResult result = solve(program);
  CHECK(name_of(result.status) == "unbounded");
  CHECK(result.verified);
}

}  // namespace
}  // namespace netopt
