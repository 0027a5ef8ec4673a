#include <doctest/doctest.h>

#include <cmath>

#include <netopt/solve/program_analysis.hpp>

#include "degenerate_programs.hpp"
#include "program/as_network.hpp"
#include "random_problems.hpp"

namespace netopt {
namespace {

/// With bounds of every kind, negated rows and columns that lack an end. All data are multiples of `unit`.
Program disguised_network(std::uint64_t seed, double unit) {
  SmallNumbers draw(seed);
  Program program;
  program.set_sense(draw.from(0, 1) == 0 ? Sense::minimize : Sense::maximize);
  const int rows = draw.from(1, 8);
  std::vector<double> sign;
  for (int i = 0; i < rows; ++i) {
    program.add_constraint({});
    sign.push_back(2 * draw.from(0, 1) - 1);
  }
  std::vector<double> activity(sign.size());
  for (int count = draw.from(1, 16); count > 0; --count) {
    const double centre = draw.from(-1, 1);
    std::vector<RowEntry> entries;
    for (const double end : {1, -1}) {
      const Row row(draw.from(0, rows));
      if (row.index() == sign.size()) continue;
      entries.push_back({row, end * sign[row.index()]});
      activity[row.index()] += entries.back().coefficient * centre;
    }
    const auto [lower, upper] = draw.bounds(centre);
    program.add_variable({.lower = unit * lower, .upper = unit * upper, .cost = unit * draw.coefficient()}, entries);
  }
  for (const Row row : program.rows()) {
    const auto [lower, upper] = draw.bounds(activity[row.index()]);
    program.set_bounds(row, unit * lower, unit * upper);
  }
  return program;
}

std::optional<ProgramSolution> by_network(const Program& program, FlowMethod method = FlowMethod::automatic,
                                          const Limits& limits = {}) {
  Context context(limits);
  const lp::Problem problem = lp::to_problem(program);
  auto solution = solve_as_network(problem, method, context);
  return solution ? std::optional(lp::restore(program, problem, std::move(*solution))) : std::nullopt;
}

void check_route(const Program& program, FlowMethod method, Status status, double objective) {
  const ProgramSolution found = by_network(program, method).value_or(ProgramSolution());
  REQUIRE(name_of(found.status) == name_of(status));
  CHECK(check(program, found).flaw == "");
  if (status != Status::optimal) return;
  CHECK(found.objective.value_or(NAN) == doctest::Approx(objective).epsilon(1e-7));
  if (!program.is_quadratic()) CHECK(sensitivity(program, found).complete);
}

}  // namespace

TEST_CASE("a network in disguise gets the answer of the simplex method") {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    const Program program = disguised_network(seed, seed % 4 < 2 ? 1 : 0.25);
    const ProgramResult expected = solve(program, {.method = ProgramMethod::dual_simplex});
    check_route(program, seed % 2 == 0 ? FlowMethod::network_simplex : FlowMethod::cost_scaling, expected.status,
                expected.objective.value_or(0));
  }
}

TEST_CASE("a flow problem and its program have the same answer") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const auto problem = random_problem(seed, 20);
    const FlowResult flow = solve(problem);
    const double objective = flow.objective.value_or(0).to_double();
    check_route(to_program(problem), FlowMethod::automatic, flow.status, objective);
    const ProgramResult general = solve(to_program(problem), {.method = ProgramMethod::dual_simplex});
    CHECK(general.status == flow.status);
    CHECK(general.objective.value_or(0) == doctest::Approx(objective));
  }
}

TEST_CASE("squares go to the quadratic flow method") {
  FlowProblem<double> problem;
  const Node plant = problem.add_node({.supply = 10});
  const Node shop = problem.add_node({.supply = -10});
  problem.add_arc(plant, shop, {.cost = 3, .capacity = 6});
  problem.add_arc(plant, shop, {.cost = 4, .quadratic = 0.5});
  Program program = to_program(problem);
  check_route(program, FlowMethod::automatic, Status::optimal, 38);
  program.set_bounds(Column(1), -infinity, infinity);
  check_route(program, FlowMethod::automatic, Status::optimal, 38);
  CHECK_FALSE(by_network(program, FlowMethod::network_simplex));
  program.set_quadratic_terms({{Column(0), Column(1), 1}});
  CHECK_FALSE(by_network(program));
}

TEST_CASE("other programs are left alone") {
  Program triangle;
  const Variable x = triangle.add_variable();
  const Variable y = triangle.add_variable();
  const Variable z = triangle.add_variable();
  const Row first = triangle.add_constraint(x + y >= 1);
  triangle.add_constraint(y + z >= 1);
  CHECK(by_network(triangle));
  triangle.add_constraint(z + x >= 1);
  CHECK_FALSE(by_network(triangle));
  triangle.set_coefficient(first, x, -1);
  CHECK(by_network(triangle));
  triangle.set_coefficient(first, x, -2);
  CHECK_FALSE(by_network(triangle));
}

TEST_CASE("the network route stops at a limit, and no integer is rounded") {
  const auto stopped = by_network(to_program(random_grid(1, 20, 20)), FlowMethod::automatic, {.iterations = 1});
  CHECK(stopped.value_or(ProgramSolution()).status == Status::limit);
  FlowProblem<std::int64_t> huge;
  huge.add_node({.supply = (std::int64_t{1} << 53) + 1});
  CHECK_THROWS_AS(to_program(huge), InvalidInput);
}

}  // namespace netopt
