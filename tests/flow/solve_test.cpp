#include <algorithm>
#include <map>

#include "lemon_solver.hpp"
#include "random_problems.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

TEST_CASE("every method agrees with LEMON on random problems, with an exact proof") {
  std::map<Status, int> seen;
  for (std::uint64_t seed = 10'000; seed < 14'500; ++seed) {
    CAPTURE(seed);
    const IntegerProblem problem = random_problem(seed, seed % 50 == 0 ? 300 : 15);
    const auto expected = LemonSolver(problem).solve(FlowMethod::network_simplex);
    ++seen[expected.status];
    for (const auto method : every<FlowMethod>()) {
      CAPTURE(method);
      const FlowResult result = solve(problem, {.method = method,
                                                .narrowest_integers = static_cast<IntegerWidth>(seed % 3),
                                                .widest_instructions = static_cast<InstructionSet>(seed / 3 % 3)});
      CAPTURE(result.message);
      CHECK(result.status == expected.status);
      CHECK((result.verified && result.exact));
      if (expected.status == Status::optimal) CHECK(result.objective == Decimal(expected.objective));
    }
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) CHECK(seen[status] > 200);
}

TEST_CASE("potentials are sums of real costs") {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const IntegerProblem problem = random_problem(seed, 30);
    double all_costs = 0;
    for (const Arc arc : problem.arcs()) all_costs += std::abs(static_cast<double>(problem.cost(arc)));
    for (const double potential : solve(problem).potential.to_doubles()) CHECK(std::abs(potential) <= all_costs);
  }
}

TEST_CASE("an empty problem is optimal") {
  for (const auto method : every<FlowMethod>()) {
    const FlowResult result = solve(FlowProblem<double>(), {.method = method});
    CHECK(result.status == Status::optimal);
    CHECK(result.objective == Decimal(0));
  }
}

TEST_CASE("the solution depends neither on threads nor, if exact, on vector instructions") {
  for (const char* name : {"netgen_k11_d64", "goto_8_12a"}) {
    IntegerProblem problem = named(name);
    const FlowResult plain = solve(problem, {.widest_instructions = InstructionSet::portable});
    const FlowResult fast = solve(problem, {.threads = 3});
    CHECK(std::ranges::equal(fast.flow.integers(), plain.flow.integers()));
    CHECK(std::ranges::equal(fast.potential.integers(), plain.potential.integers()));
    draw_quadratic_costs(problem, {.factor = 100});
    const FlowResult alone = solve(problem);
    CHECK(alone.status == Status::optimal);
    CHECK(solve(problem, {.threads = 3}).flow.to_doubles() == alone.flow.to_doubles());
  }
}

TEST_CASE("auto chooses by structure, and says what it chose") {
  CHECK(solve(named("klingman_123")).method == FlowMethod::network_simplex);
  CHECK(solve(named("klingman_147")).method == FlowMethod::cost_scaling);
}

TEST_CASE("a stopped solve brackets the optimum with whatever it reports") {
  int bounds = 0;
  int flows = 0;
  for (const char* name : {"netgen_k10_d64", "goto_8_10a"}) {
    const IntegerProblem problem = named(name);
    const Decimal optimum = LemonSolver(problem).solve(FlowMethod::network_simplex).objective;
    for (const auto method : every<FlowMethod>()) {
      const std::int64_t needed = solve(problem, {.method = method}).iterations;
      for (const std::int64_t allowed : {std::int64_t{0}, needed / 4, needed / 2, needed * 3 / 4}) {
        const FlowResult result = solve(problem, {.method = method, .limits = {.iterations = allowed}});
        CHECK(result.status == Status::limit);
        CHECK(result.message == "the iteration limit was reached");
        CHECK(result.iterations <= allowed);
        CHECK(result.bound.value_or(optimum) <= optimum);
        CHECK(result.objective.value_or(optimum).to_double() >= optimum.to_double() * (1 - 1e-8));
        CHECK(result.verified == (result.bound || result.objective));
        bounds += result.bound ? 1 : 0;
        flows += result.objective ? 1 : 0;
      }
    }
  }
  CHECK(bounds > 8);
  CHECK(flows > 8);
}

TEST_CASE("every method heeds a cancellation and a time limit") {
  const IntegerProblem problem = named("gridgen_8_10a");
  const std::atomic<bool> cancel = true;
  for (const auto method : every<FlowMethod>()) {
    CHECK(solve(problem, {.method = method, .limits = {.cancel = &cancel}}).message == "the solve was cancelled");
    CHECK(solve(problem, {.method = method, .limits = {.seconds = 0}}).status == Status::limit);
  }
}

TEST_CASE("senseless options are refused") {
  IntegerProblem problem = named("netgen_8_06a");
  CHECK_THROWS_AS(solve(problem, {.threads = -1}), InvalidInput);
  CHECK(refusal([&] { solve(problem, {.interior_point = {.step_factor = 1}}); }) ==
        "the step factor must be above 0 and below 1, but is 1");
  draw_quadratic_costs(problem, {});
  CHECK(mentions(refusal([&] { solve(problem, {.method = FlowMethod::cost_scaling}); }), "use interior-point"));
}

}  // namespace
}  // namespace netopt
