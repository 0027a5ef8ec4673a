#include <doctest/doctest.h>

#include <cmath>

#include <netopt/core/error.hpp>
#include <netopt/solve/program.hpp>
#include <netopt/solve/program_analysis.hpp>

#include "degenerate_programs.hpp"
#include "exact_program.hpp"

namespace netopt {
namespace {

doctest::Approx near(double value) { return doctest::Approx(value).epsilon(1e-8); }
double optimum(const Program& program) { return solve(program).objective.value_or(NAN); }

Program with_cost(Program program, Column column, double cost) {
  program.set_cost(column, cost);
  return program;
}

Program with_bound(Program program, Row row, double old_bound, double bound) {
  const Constraint old = program.constraint(row);
  program.set_bounds(row, old.lower == old_bound ? bound : old.lower, old.upper == old_bound ? bound : old.upper);
  return program;
}

bool is_optimal_basis(const Program& program, const ProgramBasis& basis) {
  const ProgramResult again = solve(program, {.start = basis});
  if (again.status != Status::optimal) return false;
  try {
    ProgramSolution claim = again;
    claim.basis = basis;
    return sensitivity(program, claim).complete;
  } catch (const InvalidInput&) {
    return false;
  }
}

/// Up to each end the optimum moves at the rate, and past it the basis is lost.
void check_range(const StableRange& range, double rate, const ProgramResult& result, const auto& changed) {
  for (const double way : {-1, 1}) {
    const double end = way < 0 ? range.least : range.most;
    REQUIRE(way * (end - range.value) >= 0);
    const double inside = std::isinf(end) ? range.value + 100 * way : end;
    CHECK(optimum(changed(inside)) == near(result.objective.value_or(NAN) + rate * (inside - range.value)));
    if (std::isfinite(end)) CHECK_FALSE(is_optimal_basis(changed(end + way / 2), result.basis));
  }
}

void check_minimal(const Program& program, const Conflict& conflict) {
  const Program part = isolate(program, conflict);
  CHECK(conflict.minimal);
  CHECK(check(part, {.status = Status::infeasible, .farkas = conflict.farkas}).proved);
  CHECK(solve_in_fractions(part).status == Status::infeasible);
  const auto needs_each = [&](auto member) {
    for (std::ptrdiff_t i = 0; i < std::ssize(conflict.*member); ++i) {
      Conflict rest = conflict;
      (rest.*member).erase((rest.*member).begin() + i);
      CHECK(solve_in_fractions(isolate(program, rest)).status == Status::optimal);
    }
  };
  needs_each(&Conflict::rows);
  needs_each(&Conflict::columns);
}

void check_function(const ValueFunction& function, const ParametricOptions& options, const auto& program_at) {
  INFO(function.message);
  REQUIRE(function.complete);
  double reached = options.from;
  const ValuePiece* before = nullptr;
  for (const ValuePiece& piece : function.pieces) {
    CHECK(std::exchange(reached, piece.to) == piece.from);
    if (before != nullptr) CHECK((before->status != piece.status || std::abs(before->slope - piece.slope) > 1e-7));
    if (piece.from != piece.to) CHECK(piece.to - piece.from > 1e-7);
    before = &piece;
    const double from = std::isinf(piece.from) ? std::min(piece.to, 0.0) - 1000 : piece.from;
    const double to = std::isinf(piece.to) ? std::max(piece.from, 0.0) + 1000 : piece.to;
    for (const double share : {0.001, 0.5, 0.999}) {
      const double t = from + share * (to - from);
      const ProgramResult result = solve(program_at(t));
      CHECK(name_of(result.status) == name_of(piece.status));
      if (result.objective) CHECK(*result.objective == near(piece.objective_at(t)));
    }
  }
  CHECK(reached == options.to);
}

ParametricOptions some_interval(SmallNumbers& draw) {
  ParametricOptions options;
  if (draw.from(0, 2) == 0) options.from = draw.from(-3, 0);
  if (draw.from(0, 2) == 0) options.to = draw.from(0, 3);
  return options;
}

}  // namespace

TEST_CASE("ranges are as wide as the basis stays optimal") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Program program = degenerate_program(seed, 6, 6);
    const ProgramResult result = solve(program);
    if (result.status != Status::optimal) {
      CHECK_THROWS_AS(sensitivity(program, result), InvalidInput);
      continue;
    }
    const ProgramSensitivity ranges = sensitivity(program, result);
    for (const Column column : program.columns()) {
      check_range(ranges.cost[column.index()], result.value[column], result,
                  [&](double cost) { return with_cost(program, column, cost); });
    }
    for (const Row row : program.rows()) {
      const StableRange range = ranges.rhs[row.index()];
      if (std::isinf(range.value)) continue;
      check_range(range, result.dual[row], result,
                  [&](double bound) { return with_bound(program, row, range.value, bound); });
    }
  }
}

TEST_CASE("a conflict is infeasible, and needs each of its bounds") {
  int conflicts = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const Program program = degenerate_program(seed, 7, 10);
    const ProgramResult dual = solve(program);
    if (dual.status != Status::infeasible) continue;
    ++conflicts;
    check_minimal(program, find_conflict(program, dual));
    check_minimal(program, find_conflict(program, solve(program, {.method = ProgramMethod::primal_simplex})));
  }
  CHECK(conflicts > 30);
}

TEST_CASE("a wasteful proof is cut down, unless a limit is reached") {
  Program program;
  const Variable x = program.add_variable({.upper = 1});
  const Variable y = program.add_variable({.upper = 1});
  program.add_constraint(x >= 2);
  program.add_constraint(y >= 2);
  const ProgramSolution both{.status = Status::infeasible, .farkas = Values<Row>(std::vector{1.0, 1.0})};
  check_minimal(program, find_conflict(program, both));
  const Conflict early = find_conflict(program, both, {.iterations = 0});
  CHECK_FALSE(early.minimal);
  CHECK_FALSE(early.message.empty());
  CHECK(early.rows.size() == 2);
  CHECK_THROWS_AS(find_conflict(program, {.status = Status::infeasible}), InvalidInput);

  program.set_bounds(y, 3, 1);
  CHECK(find_conflict(program, solve(program)).columns ==
        std::vector<BoundOf<Column>>{{y, BoundSide::lower}, {y, BoundSide::upper}});
}

TEST_CASE("a value function that is known by hand") {
  Program program;
  const Variable x = program.add_variable({.cost = 2});
  const Variable y = program.add_variable({.cost = 3});
  program.add_constraint(3 * x + y >= 3);
  program.add_constraint(x + y >= 2);
  const Row cap = program.add_constraint(x <= 0);
  const std::vector<ValuePiece> expected{{-infinity, 0, Status::infeasible},
                                         {0, 0.5, Status::optimal, 9, -7},
                                         {0.5, 2, Status::optimal, 6, -1},
                                         {2, infinity, Status::optimal, 4, 0}};
  const std::vector<ValuePiece> pieces = parametric_rhs(program, {{cap, 1}}).pieces;
  REQUIRE(pieces.size() == expected.size());
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    CHECK(pieces[i].status == expected[i].status);
    CHECK(std::min(pieces[i].to, 99.0) == near(std::min(expected[i].to, 99.0)));
    CHECK(pieces[i].intercept == near(expected[i].intercept));
    CHECK(pieces[i].slope == near(expected[i].slope));
  }
  CHECK_FALSE(parametric_rhs(program, {{cap, 1}}, {.limits = {.iterations = 1}}).complete);
  CHECK_THROWS_AS(parametric_rhs(program, {{cap, 1}}, {.from = 1, .to = 0}), InvalidInput);
  CHECK_THROWS_AS(parametric_rhs(program, {{Row(3), 1}}), InvalidInput);
  CHECK_THROWS_AS(parametric_costs(program, {{x, NAN}}), InvalidInput);
}

TEST_CASE("value functions agree with solves along the way") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const Program program = degenerate_program(seed, 8, 7);
    SmallNumbers draw(seed + 1);
    std::vector<Term> costs;
    for (const Column column : program.columns()) costs.push_back({column, draw.coefficient()});
    std::vector<RowEntry> bounds;
    for (const Row row : program.rows()) bounds.push_back({row, draw.coefficient()});
    const ParametricOptions options = some_interval(draw);
    check_function(parametric_costs(program, costs, options), options, [&](double t) {
      Program moved = program;
      for (const auto [column, rate] : costs) moved.set_cost(column, program.variable(column).cost + t * rate);
      return moved;
    });
    check_function(parametric_rhs(program, bounds, options), options, [&](double t) {
      Program moved = program;
      for (const auto [row, rate] : bounds) {
        moved.set_bounds(row, program.constraint(row).lower + t * rate, program.constraint(row).upper + t * rate);
      }
      return moved;
    });
  }
}

TEST_CASE("a program and its dual obey strong duality") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Program program = degenerate_program(seed, 5, 5);
    const ExactAnswer primal = solve_in_fractions(program);
    const ExactAnswer dual = solve_in_fractions(dual_of(program));
    CHECK((dual.status == Status::optimal) == (primal.status == Status::optimal));
    if (primal.status == Status::optimal) CHECK(dual.objective == primal.objective);
    if (primal.status == Status::unbounded) CHECK(dual.status == Status::infeasible);
    CHECK(solve(dual_of(dual_of(program))).status == primal.status);
  }
  Program whole;
  whole.add_variable({.integer = true});
  CHECK_THROWS_AS(dual_of(whole), InvalidInput);
}

}  // namespace netopt
