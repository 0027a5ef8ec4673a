#include <algorithm>
#include <cmath>

#include "quadratic_optimality.hpp"
#include "random_problems.hpp"
#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

void check_reaches_optimum(const IntegerProblem& problem, const InteriorPointOptions& options) {
  const FlowResult result = solve(problem, {.method = FlowMethod::interior_point, .interior_point = options});
  check_optimality(problem, result);
  CHECK(objective_of(result) == doctest::Approx(objective_of(solve(problem))).epsilon(2e-8));
}

TEST_CASE("the defaults never fail on random problems with q from 1e-6 to 1e6") {
  int optimal = 0;
  for (std::uint64_t seed = 0; seed < 6000; ++seed) {
    CAPTURE(seed);
    const FlowProblem<double> problem = random_quadratic_problem(seed, seed % 20 == 0 ? 300 : 14);
    const FlowResult result = solve(problem, {.widest_instructions = static_cast<InstructionSet>(seed % 3)});
    CHECK(result.verified);
    if (result.status == Status::unbounded) continue;
    check_optimality(problem, result);
    ++optimal;
  }
  CHECK(optimal > 5000);
}

TEST_CASE("the defaults recover where the quick settings break down") {
  for (const std::uint64_t seed : {9580, 91678, 114760, 142560, 144473, 231867, 348599}) {
    CAPTURE(seed);
    const FlowProblem<double> problem = random_quadratic_problem(seed, seed % 20 == 0 ? 300 : 14);
    check_optimality(problem, solve(problem));
  }
}

TEST_CASE("no flow goes around a cycle that costs nothing") {
  for (const double capacity : {100.0, 1e18, HUGE_VAL}) {
    FlowProblem<double> problem;
    for (const double supply : {3, 0, -3}) problem.add_node({.supply = supply});
    problem.add_arc(Node(0), Node(1), {.capacity = capacity});
    problem.add_arc(Node(1), Node(0), {.capacity = capacity});
    problem.add_arc(Node(1), Node(2), {.quadratic = 2});
    const FlowResult result = solve(problem);
    CHECK(result.flow[Arc(0)] == doctest::Approx(3).epsilon(1e-12));
    CHECK(result.flow[Arc(1)] == 0);
  }
}

TEST_CASE("a quadratic problem is infeasible just if its linear part is") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    IntegerProblem problem = random_problem(seed, 12);
    const bool infeasible = solve(problem).status == Status::infeasible;
    draw_quadratic_costs(problem, {.rule = QuadraticRule::mean_cost, .share = 0.5});
    const FlowResult result = solve(problem);
    CHECK(result.verified);
    CHECK((result.status == Status::infeasible) == infeasible);
  }
}

TEST_CASE("the classic families are solved with no tuning, and with no specks of flow") {
  for (const char* name : {"netgen_8_10a", "gridgen_8_10b", "goto_8_10c", "net10_32_1", "netgen_k10_d64"}) {
    for (const QuadraticDraw draw : {QuadraticDraw{.factor = 0.01}, {.factor = 100}, {.factor = 1, .share = 0.1}}) {
      CAPTURE(std::string(name));
      const IntegerProblem problem = quadratic_instance(name, draw);
      const FlowResult result = solve(problem);
      check_optimality(problem, result);
      CHECK(std::ranges::none_of(result.flow.to_doubles(), [](double x) { return x > 0 && x < 1e-7; }));
    }
  }
}

TEST_CASE("an arc that only just stays empty is exactly empty") {
  // At 2 units the first arc's marginal cost equals the second's at 0.
  FlowProblem<double> problem;
  const Node from = problem.add_node({.supply = 2});
  const Node to = problem.add_node({.supply = -2});
  problem.add_arc(from, to, {.cost = 1, .quadratic = 1});
  problem.add_arc(from, to, {.cost = 3, .quadratic = 1});
  CHECK(solve(problem).flow.to_doubles() == std::vector<double>{2, 0});
}

TEST_CASE("sifting changes the work, not the optimum") {
  for (const double factor : {0.01, 100.0})
    check_reaches_optimum(quadratic_instance("gridgen_k10_d64", {.factor = factor}), {.sift_arcs = false});
}

/// Points on a line against points that crowd at one end of it, so that the optimum has little use for the cheap arcs.
IntegerProblem skewed_assignment(Id size, double curvature) {
  Random random(1);
  IntegerProblem problem;
  std::vector<std::int64_t> place;
  for (Id i = 0; i < 2 * size; ++i) {
    problem.add_node({.supply = i < size ? 1 : -1});
    const std::int64_t drawn = random.below(1000);
    place.push_back(i < size ? drawn : drawn * drawn / 1000);
  }
  for (Id from = 0; from < size; ++from) {
    for (Id to = size; to < 2 * size; ++to) {
      const std::int64_t cost = (place[from] - place[to]) * (place[from] - place[to]) + random.below(100);
      const double quadratic = curvature * static_cast<double>(cost * random.below(100)) / 100;
      problem.add_arc(Node(from), Node(to), {.cost = cost, .capacity = 1, .quadratic = quadratic});
    }
  }
  return problem;
}

std::int64_t iterations_to_optimum(const IntegerProblem& problem, const InteriorPointOptions& options) {
  const FlowResult result = solve(problem, {.method = FlowMethod::interior_point, .interior_point = options});
  check_optimality(problem, result);
  return result.iterations;
}

TEST_CASE("letting arcs in does not set the iteration back, from either start") {
  for (const double curvature : {0.01, 1.0, 100.0}) {
    CAPTURE(curvature);
    const IntegerProblem problem = skewed_assignment(200, curvature);
    CHECK(iterations_to_optimum(problem, {}) <= 40);
    CHECK(iterations_to_optimum(problem, {.start = {.potentials = PotentialStart::zero}}) <= 50);
  }
}

TEST_CASE("projected steps and the linear start each save iterations") {
  std::int64_t plain = 0;
  std::int64_t projected = 0;
  std::int64_t from_linear_optimum = 0;
  constexpr InteriorStartOptions cold{.potentials = PotentialStart::zero};
  for (const char* name : {"netgen_8_11a", "gridgen_8_10b", "netgen_k10_d64"}) {
    const IntegerProblem problem = quadratic_instance(name, {.factor = 0.01});
    plain += iterations_to_optimum(problem, {.start = cold, .project_steps = false});
    projected += iterations_to_optimum(problem, {.start = cold});
    from_linear_optimum += iterations_to_optimum(problem, {});
  }
  CHECK(projected < plain);
  CHECK(from_linear_optimum < projected);
}

TEST_CASE("the work before the first iteration is neither counted nor limited") {
  const IntegerProblem problem = quadratic_instance("goto_8_10c");
  for (const auto potentials : {PotentialStart::automatic, PotentialStart::zero}) {
    std::int64_t last_row = 0;
    FlowOptions options{.method = FlowMethod::interior_point};
    options.limits.iterations = 60;
    options.interior_point.start.potentials = potentials;
    options.interior_point.trace = [&](const IterationRecord& row) { last_row = row.iteration; };
    const FlowResult result = solve(problem, options);
    check_optimality(problem, result);
    CHECK(result.iterations == last_row);
  }
}

TEST_CASE("both starts agree on random problems, the unbounded ones too") {
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    CAPTURE(seed);
    const FlowProblem<double> problem = random_quadratic_problem(seed, seed % 20 == 0 ? 300 : 14);
    FlowOptions options{.method = FlowMethod::interior_point};
    const FlowResult from_linear_optimum = solve(problem, options);
    options.interior_point.start.potentials = PotentialStart::zero;
    const FlowResult from_zero = solve(problem, options);
    CHECK(from_linear_optimum.verified);
    CHECK(from_zero.status == from_linear_optimum.status);
    if (from_zero.status == Status::unbounded) continue;
    check_optimality(problem, from_linear_optimum);
    check_optimality(problem, from_zero);
  }
}

TEST_CASE("every preconditioner reaches the same optimum") {
  for (const char* name : {"netgen_8_08a", "goto_8_08a"}) {
    for (const auto kind : every<Preconditioner>()) {
      for (const auto tree : every<TreeRule>()) {
        CAPTURE(std::string(name));
        CAPTURE(kind);
        check_reaches_optimum(quadratic_instance(name), {.linear_system = {.preconditioner = kind, .tree = tree}});
      }
    }
  }
}

TEST_CASE("every direction reaches the same optimum, with every kind of centering") {
  for (const char* name : {"netgen_8_06a", "gridgen_8_06b", "goto_8_06c"}) {
    for (const auto direction : every<NewtonDirection>()) {
      for (const auto centering : every<Centering>()) {
        for (const double factor : {0.0, 1.0}) {
          if (direction == NewtonDirection::dual && centering == Centering::affine && factor > 0) continue;
          CAPTURE(std::string(name));
          CAPTURE(direction);
          CAPTURE(centering);
          CAPTURE(factor);
          check_reaches_optimum(quadratic_instance(name, {.factor = factor}),
                                {.direction = direction, .centering = centering});
        }
      }
    }
  }
}

TEST_CASE("every start, barrier rule and step mode reaches the same optimum") {
  const IntegerProblem problem = quadratic_instance("netgen_8_06a", {.factor = 0.01});
  for (const auto potentials : every<PotentialStart>()) {
    for (const auto flows : every<FlowStart>()) {
      for (const auto slacks : every<SlackStart>()) {
        CAPTURE(potentials);
        CAPTURE(flows);
        CAPTURE(slacks);
        check_reaches_optimum(problem, {.start = {.potentials = potentials, .flows = flows, .slacks = slacks}});
      }
    }
  }
  for (const auto rule : every<BarrierRule>())
    check_reaches_optimum(problem, {.centering = Centering::barrier, .barrier_rule = rule});
  for (const auto mode : every<StepMode>()) check_reaches_optimum(problem, {.step_mode = mode});
  check_reaches_optimum(problem, {.corrections = 3, .trial_step_factor = 0.9, .dynamic_step = false});
}

TEST_CASE("a combination that cannot go on fails and says why") {
  const IntegerProblem problem = quadratic_instance("netgen_8_06a");
  const FlowResult crawling = solve(problem, {.interior_point = {.step_factor = 1e-6}});
  CHECK(crawling.status == Status::failed);
  CHECK(mentions(crawling.message, "stalled after"));
  CHECK(mentions(
      solve(problem, {.interior_point = {.direction = NewtonDirection::dual, .centering = Centering::affine}}).message,
      "linear costs only"));
  CHECK(solve(problem, {.interior_point = {.iteration_limit = 2}}).status == Status::limit);
  const InteriorPointOptions exact_factor{.linear_system = {.preconditioner = Preconditioner::cholesky}};
  CHECK(mentions(solve(quadratic_instance("netgen_8_13a"), {.interior_point = exact_factor}).message, "fills in"));
}

TEST_CASE("the trace has a row for each iteration, and shows auto moving up") {
  std::vector<IterationRecord> rows;
  const InteriorPointOptions options{.trace = [&](const IterationRecord& row) { rows.push_back(row); }};
  const FlowResult result =
      solve(quadratic_instance("netgen_8_11a"), {.method = FlowMethod::interior_point, .interior_point = options});
  REQUIRE(std::ssize(rows) == result.iterations + 1);
  CHECK(rows.front().preconditioner == Preconditioner::diagonal);
  CHECK(rows.back().preconditioner == Preconditioner::tree_diagonal);
  for (const IterationRecord& row : rows) CHECK(row.bound <= objective_of(result) * (1 + 1e-9));
  CHECK(rows.back().bound == doctest::Approx(objective_of(result)).epsilon(1e-8));
}

}  // namespace
}  // namespace netopt
