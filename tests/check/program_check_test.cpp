#include <doctest/doctest.h>

#include <cmath>

#include <netopt/solve/program.hpp>

namespace netopt {
namespace {

Values<Column> by_column(std::vector<double> values) { return Values<Column>(std::move(values)); }
Values<Row> by_row(std::vector<double> values) { return Values<Row>(std::move(values)); }

/// Its optimum is 11 at (3, 1), with duals of 2 and 0 and a reduced cost of 1 for x.
struct Example {
  Example() {
    program.maximize(3 * x + 2 * y);
    program.add_constraint(x + y <= 4, "space");
    program.add_constraint(x + 3 * y <= 7, "time");
  }

  [[nodiscard]] std::string flaw() const { return check(program, claim).flaw; }

  Program program;
  Variable x = program.add_variable({.name = "x", .upper = 3});
  Variable y = program.add_variable({.name = "y"});
  ProgramSolution claim{.status = Status::optimal, .objective = 11, .value = by_column({3, 1}), .dual = by_row({2, 0})};
};

TEST_CASE_FIXTURE(Example, "the checker accepts an optimum of a program, and no near miss") {
  CHECK(check(program, claim).proved);
  const ProgramSolution right = claim;
  const auto flaw_after = [&](const auto& spoil) {
    claim = right;
    spoil();
    return flaw();
  };
  CHECK(flaw_after([&] { claim.objective = 11.00001; }) == "the objective is given as 11.00001, but is 11");
  CHECK(flaw_after([&] { claim.value = by_column({3.000001, 0}); }) == "x is 3.000001, which is outside its bounds");
  CHECK(flaw_after([&] { claim.value = by_column({3, 1.5}); }) == "space comes to 4.5, which is outside its bounds");
  CHECK(flaw_after([&] { claim.value = by_column({3, NAN}); }) == "some values are not finite");
  CHECK(flaw_after([&] { claim.dual = {}; }) == "the solution has 0 duals, but the problem needs 2");
  CHECK(flaw_after([&] { claim.dual = by_row({1, 0}); }) == "y has a reduced cost of 1, and no bound that way");
  CHECK(flaw_after([&] { claim.dual = by_row({2, 0.5}); }) == "the duals leave a gap of 2");
  CHECK(flaw_after([&] { claim.dual = by_row({-1, 1}); }) == "the duals leave a gap of 2");
  CHECK(flaw_after([&] {
          claim.value = by_column({3, 0.9999});
          claim.objective = 10.9998;
        }) == "the duals leave a gap of 0.0002");
  CHECK(flaw_after([&] {
          claim.status = Status::limit;
          claim.bound = 10.5;
        }) == "the duals do not prove the bound 10.5");
}

TEST_CASE_FIXTURE(Example, "a stationary point of a non-convex objective is no optimum") {
  program.minimize(x * y - x * x);
  claim = {.status = Status::optimal, .objective = 0, .value = by_column({0, 0}), .dual = by_row({0, 0})};
  CHECK(flaw() == "the objective is not convex, so duals prove nothing");
}

TEST_CASE("convexity is told right also where no diagonal dominates") {
  // With 1 on the diagonal and r elsewhere, the eigenvalues are 1 - r and 1 + (n - 1) r.
  constexpr int size = 11;
  for (const double r : {-0.1001, -0.1, 0.05, 0.9, 1.0, 1.001}) {
    CAPTURE(r);
    Program program;
    std::vector<QuadraticTerm> terms;
    for (int j = 0; j < size; ++j) {
      program.add_variable();
      for (int i = 0; i <= j; ++i) terms.push_back({Column(i), Column(j), i == j ? 1 : 2 * r});
    }
    program.set_quadratic_terms(terms);
    const ProgramSolution origin{
        .status = Status::optimal, .objective = 0, .value = Values<Column>(std::vector<double>(size))};
    CHECK(check(program, origin).proved == (r >= -0.1 && r <= 1));
  }
}

TEST_CASE_FIXTURE(Example, "the checker tests a Farkas ray") {
  claim = {.status = Status::infeasible, .farkas = by_row({-1, 0})};
  CHECK(flaw() == "the multipliers combine the rows to no contradiction");
  const Row demand = program.add_constraint(2 * x + y >= 7.001);
  claim.farkas = by_row({-1, 0, 1});
  CHECK(flaw().empty());
  claim.farkas = by_row({0, 0, 1});
  CHECK(flaw() == "the multipliers leave unbounded columns in the combined row");
  claim.farkas = by_row({-1, 0, 1});
  program.set_bounds(demand, 7, infinity);
  CHECK(flaw() == "the multipliers combine the rows to no contradiction");
}

TEST_CASE_FIXTURE(Example, "the checker tests an unbounded ray") {
  claim = {.status = Status::unbounded, .value = by_column({0, 0}), .ray = by_column({0, 1})};
  CHECK(flaw() == "the ray meets a bound of space");
  for (const Row row : program.rows()) program.set_bounds(row, 0, infinity);
  CHECK(flaw().empty());
  claim.ray = by_column({1, 0});
  CHECK(flaw() == "the objective does not improve along the ray");
  claim.ray = by_column({0, 1});
  program.maximize(y - 1e-3 * y * y);
  CHECK(flaw() == "the objective curves along the ray");
  claim.value = by_column({-1, 0});
  CHECK(flaw() == "x is -1, which is outside its bounds");
}

TEST_CASE("huge values that cancel do not excuse a broken row") {
  Program program;
  const Variable x = program.add_variable({.name = "x", .lower = -infinity});
  const Variable y = program.add_variable({.name = "y", .lower = -infinity});
  const Variable z = program.add_variable({.name = "z", .lower = 2.5});
  const auto is_feasible = [&](double size, double sum) {
    return check(program, {.status = Status::limit, .objective = 0, .value = by_column({size, sum - size, 2.5})})
        .proved;
  };
  const Row row = program.add_constraint(x + y >= z);
  for (const double bound : {0.0, 1.0}) {
    program.set_bounds(row, bound, infinity);
    for (const double size : {1.0, 1e6, 1e12, 1e17, 1e300}) CHECK_FALSE(is_feasible(size, 2));
    CHECK(is_feasible(1e12, 2.5 + bound));
  }
}

TEST_CASE("a big M widens no tolerance") {
  for (const bool integer : {true, false}) {
    Program program;
    const Variable x = program.add_variable({.name = "x"});
    const Variable y = program.add_variable({.name = "y", .upper = 1, .integer = integer});
    program.add_constraint(x + 1e9 * y <= 1e9 + 5, "either");
    const auto flaw_at = [&](double value, double indicator) {
      return check(program, {.status = Status::limit, .objective = 0, .value = by_column({value, indicator})}).flaw;
    };
    CHECK(flaw_at(5, 1).empty());
    CHECK(flaw_at(5.001, 1).starts_with("either comes to"));
  }
}

TEST_CASE("a great coefficient makes nothing of a value just outside its bounds") {
  Program program;
  const Variable x = program.add_variable({.name = "x"});
  const Variable y = program.add_variable({.name = "y"});
  program.add_constraint(x + 1e9 * y <= 0, "closed");
  CHECK(check(program, {.status = Status::limit, .objective = 0, .value = by_column({5, -5e-9})}).flaw ==
        "closed comes to 5, which is outside its bounds");
}

TEST_CASE("a constant, or a cost of a column at 0, widens no gap") {
  Program program;
  const Variable x = program.add_variable({.name = "x", .upper = 10});
  const Variable penalty = program.add_variable({.name = "penalty"});
  program.minimize(x + 1e15 * penalty + 1e12);
  CHECK(check(program, {.status = Status::optimal, .objective = 1e12, .value = by_column({0, 0})}).proved);
  CHECK(check(program, {.status = Status::optimal, .objective = 1e12 + 1, .value = by_column({1, 0})}).flaw ==
        "the duals leave a gap of 1");
}

TEST_CASE("huge multipliers that cancel prove nothing") {
  Program program;
  const Variable x = program.add_variable({.name = "x", .cost = -1});
  const Variable y = program.add_variable({.name = "y"});
  program.add_constraint(x - y == 0);
  program.add_constraint(x - y == 0);
  const Row last = program.add_constraint(x <= 5);
  for (const double size : {1e9, 1e17, 1e300}) {
    const Values<Row> cancelling = by_row({size, -size, 0});
    CHECK_FALSE(
        check(program, {.status = Status::optimal, .objective = 0, .value = by_column({0, 0}), .dual = cancelling})
            .proved);
  }
  program.set_bounds(last, 5, infinity);
  for (const double size : {1e9, 1e17, 1e300})
    CHECK_FALSE(check(program, {.status = Status::infeasible, .farkas = by_row({size, -size, 1})}).proved);
}

TEST_CASE("a small coefficient is not taken for 0") {
  Program program;
  const Variable x = program.add_variable({.name = "x"});
  const Variable y = program.add_variable({.name = "y"});
  const Row row = program.add_constraint(1e-12 * x - y >= 1, "faint");
  CHECK_FALSE(check(program, {.status = Status::infeasible, .farkas = by_row({1})}).proved);
  program.set_bounds(row, 0, infinity);
  program.maximize(y);
  CHECK(check(program, {.status = Status::optimal, .objective = 0, .value = by_column({0, 0}), .dual = by_row({-1})})
            .flaw == "x has a reduced cost of 1e-12, and no bound that way");
  program.set_bounds(row, -infinity, 1);
  program.maximize(x);
  CHECK(check(program, {.status = Status::unbounded, .value = by_column({0, 0}), .ray = by_column({1, 0})}).flaw ==
        "the ray meets a bound of faint");
}

TEST_CASE_FIXTURE(Example, "a verdict guarantees only what the evidence shows") {
  CHECK(check(program, claim).guarantee == Guarantee::tolerance);
  claim.status = Status::limit;
  CHECK(check(program, claim).guarantee == Guarantee::solution);
  claim.status = Status::optimal;
  program.set_variable(y, {.cost = 2, .integer = true});
  CHECK(check(program, claim).guarantee == Guarantee::solution);
  claim.objective = 12;
  CHECK(check(program, claim).guarantee == Guarantee::none);
}

}  // namespace
}  // namespace netopt
