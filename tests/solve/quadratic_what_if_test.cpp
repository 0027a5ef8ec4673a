#include <vector>

#include "quadratic_optimality.hpp"
#include "random_problems.hpp"
#include "support/random.hpp"

namespace netopt {
namespace {

TEST_CASE("any guess leads to the optimum, and the optimum itself takes no step") {
  const IntegerProblem problem = quadratic_instance("netgen_8_11a", {.rule = QuadraticRule::cost_per_capacity});
  const FlowResult cold = solve(problem);
  Random random(1);
  const auto noise = [&](std::size_t count, double size) {
    std::vector<double> values(count);
    for (double& value : values) value = size * (random.fraction() - 0.5);
    return values;
  };
  for (const WarmStart& guess :
       {WarmStart{.flow = cold.flow}, WarmStart{.potential = cold.potential},
        WarmStart{Values<Arc>(noise(problem.arc_count(), 100)), Values<Node>(noise(problem.node_count(), 1e4))},
        WarmStart{Values<Arc>(noise(problem.arc_count(), 1e300)), Values<Node>(noise(problem.node_count(), 1e300))}}) {
    const FlowResult result = solve(problem, guess, {});
    check_optimality(problem, result);
    check_same_objective(result, cold);
  }
  const FlowResult again = solve(problem, {cold.flow, cold.potential}, {});
  CHECK(again.iterations == 0);
  check_same_objective(again, cold);
}

TEST_CASE("a guess hides neither a lack of one unit nor a cycle that earns next to nothing") {
  constexpr std::int64_t great = 100'000'000'000'000'000;
  IntegerProblem problem;
  const Node from = problem.add_node({.supply = great});
  const Node to = problem.add_node({.supply = -great});
  const Arc road = problem.add_arc(from, to, {.cost = 1, .capacity = great, .quadratic = 1e-17});
  FlowSolver tight(problem);
  REQUIRE(tight.solve().status == Status::optimal);
  tight.set_capacity(road, great - 1);
  CHECK(tight.solve().status == Status::infeasible);

  problem.set_supply(from, 5);
  problem.set_supply(to, -5);
  problem.add_arc(from, to, {.cost = 1'000'000'000'000});
  const Arc back = problem.add_arc(to, from, {.cost = -1'000'000'000'000});
  FlowSolver earning(problem);
  REQUIRE(earning.solve().status == Status::optimal);
  earning.set_cost(back, -1'000'000'000'001);
  CHECK(earning.solve().status == Status::unbounded);
}

TEST_CASE("after ten edits Newton's method finds the cold optimum again, in fewer steps") {
  for (const double share : {1.0, 0.3}) {
    IntegerProblem problem = random_grid(1, 40, 25);
    draw_quadratic_costs(problem, {.rule = QuadraticRule::cost_per_capacity, .share = share});
    FlowSolver solver(problem);
    std::int64_t warm_steps = 0;
    std::int64_t cold_steps = 0;
    Random random(2);
    FlowResult last = solver.solve();
    for (int round = 0; round < 8; ++round) {
      for (int edit = 0; edit < 10; ++edit) {
        const Arc arc(random.below(count_of(problem.arcs())));
        if (edit % 3 == 0) solver.set_cost(arc, 2 * problem.cost(arc));
        if (edit % 3 == 1) solver.set_capacity(arc, 1 + static_cast<std::int64_t>(0.9 * last.flow[arc]));
        if (edit % 3 == 2) solver.add_arc(problem.tail(arc), problem.head(arc), problem.arc(arc));
      }
      last = solver.solve();
      const FlowResult cold = solve(solver.problem());
      CHECK(last.method == FlowMethod::semismooth_newton);
      check_optimality(solver.problem(), last);
      check_same_objective(last, solve(solver.problem(), {.method = FlowMethod::interior_point}));
      warm_steps += last.iterations;
      cold_steps += cold.iterations;
    }
    CHECK(warm_steps < cold_steps);
  }
}

}  // namespace
}  // namespace netopt
