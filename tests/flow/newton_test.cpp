#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "quadratic_optimality.hpp"
#include "random_problems.hpp"
#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

using RealProblem = FlowProblem<double>;

const FlowOptions by_newton{.method = FlowMethod::semismooth_newton};
const FlowOptions by_interior_point{.method = FlowMethod::interior_point};

std::int64_t between(Random& random, Id least, Id most) { return least + random.below(most - least + 1); }

/// One store over many periods, around the hub that supplies them all.
IntegerProblem chain_with_a_hub(Random& random) {
  constexpr Id periods = 800;
  IntegerProblem problem;
  problem.add_nodes(periods + 1);
  std::int64_t total = 0;
  for (Id t = 0; t < periods; ++t) {
    const std::int64_t demand = between(random, 0, 99);
    total += demand;
    problem.set_supply(Node(t), -demand);
    const auto season = static_cast<std::int64_t>(400 * std::sin(t / 40.0));
    problem.add_arc(Node(periods), Node(t), {.cost = 1000 + season, .capacity = between(random, 30, 90)});
    if (t == 0) continue;
    problem.add_arc(Node(t - 1), Node(t), {.cost = 1});
    problem.add_arc(Node(t), Node(t - 1), {.cost = 5});
  }
  problem.set_supply(Node(periods), total);
  return problem;
}

/// Points in the plane, paired by squared distance.
IntegerProblem dense_assignment(Random& random) {
  constexpr Id points = 70;
  IntegerProblem problem;
  std::vector<std::pair<std::int64_t, std::int64_t>> at;
  for (Id i = 0; i < 2 * points; ++i) {
    problem.add_node({.supply = i < points ? 1 : -1});
    const std::int64_t x = between(random, 0, 300);
    at.emplace_back(x, between(random, 0, 300));
  }
  for (Id i = 0; i < points; ++i) {
    for (Id j = points; j < 2 * points; ++j) {
      const auto dx = at[i].first - at[j].first;
      const auto dy = at[i].second - at[j].second;
      problem.add_arc(Node(i), Node(j), {.cost = dx * dx + dy * dy, .capacity = 1});
    }
  }
  return problem;
}

/// Two networks that have no arc between them, and a few nodes that have none at all.
IntegerProblem islands(Random& random) {
  IntegerProblem problem = random_grid(random.bits(), 20, 10);
  const IntegerProblem other = random_grid(random.bits(), 12, 12);
  const Id first = problem.add_nodes(other.node_count() + 3).index();
  for (const Node node : other.nodes()) problem.set_supply(Node(first + node.index()), other.supply(node));
  for (const Arc arc : other.arcs())
    problem.add_arc(Node(first + other.tail(arc).index()), Node(first + other.head(arc).index()), other.arc(arc));
  return problem;
}

/// A circulation in which only the quadratic costs keep the cycles of negative cost from being unbounded.
IntegerProblem earning_cycles(Random& random) {
  constexpr Id nodes = 300;
  IntegerProblem problem;
  problem.add_nodes(nodes);
  for (Id arc = 0; arc < 5 * nodes; ++arc) {
    const Node tail(random.below(nodes));
    const Node head((tail.index() + 1 + random.below(nodes - 1)) % nodes);
    problem.add_arc(tail, head, {.cost = between(random, 0, 100) - 30});
  }
  return problem;
}

IntegerProblem with_squares(IntegerProblem problem, QuadraticDraw draw) {
  draw.rule = QuadraticRule::cost_per_capacity;
  draw_quadratic_costs(problem, draw);
  return problem;
}

TEST_CASE("Newton's method and the interior point agree on random problems with q from 1e-6 to 1e6") {
  int optimal = 0;
  int by_itself = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    const RealProblem problem = random_quadratic_problem(seed, seed % 20 == 0 ? 300 : 14);
    const FlowResult result = solve(problem, by_newton);
    const FlowResult expected = solve(problem, by_interior_point);
    CHECK(result.verified);
    REQUIRE(result.status == expected.status);
    if (result.status == Status::unbounded || !problem.is_quadratic()) continue;
    check_optimality(problem, result);
    check_same_objective(result, expected);
    ++optimal;
    by_itself += result.method == FlowMethod::semismooth_newton ? 1 : 0;
  }
  CHECK(optimal > 2500);
  CHECK(by_itself > 0.97 * optimal);
}

TEST_CASE("Newton's method gives the exact proofs where there is no optimum") {
  std::vector<Status> seen;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    IntegerProblem problem = random_problem(seed, 12);
    draw_quadratic_costs(problem, {.rule = QuadraticRule::mean_cost, .share = 0.3});
    const FlowResult result = solve(problem, by_newton);
    CHECK(result.verified);
    CHECK(result.status == solve(problem, by_interior_point).status);
    if (result.status == Status::infeasible) CHECK(result.guarantee == Guarantee::exact);
    seen.push_back(result.status);
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded})
    CHECK(std::ranges::count(seen, status) > 10);
}

TEST_CASE("Newton's method solves networks of many shapes by itself, and in few steps") {
  const std::vector<std::function<IntegerProblem(Random&)>> shapes{
      chain_with_a_hub, dense_assignment, islands, [](Random& random) { return random_grid(random.bits(), 30, 15); }};
  for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
    for (const QuadraticDraw draw : {QuadraticDraw{}, {.factor = 0.01}, {.factor = 100}, {.share = 0.1}}) {
      CAPTURE(shape);
      CAPTURE(draw.factor);
      CAPTURE(draw.share);
      Random random(shape);
      const IntegerProblem problem = with_squares(shapes[shape](random), draw);
      const FlowResult result = solve(problem, by_newton);
      CHECK(result.method == FlowMethod::semismooth_newton);
      CHECK(result.iterations <= 80);
      check_optimality(problem, result);
      check_same_objective(result, solve(problem, by_interior_point));
    }
  }
}

TEST_CASE("Newton's method starts from nothing where the linear problem is unbounded") {
  Random random(1);
  const IntegerProblem linear = earning_cycles(random);
  REQUIRE(solve(linear).status == Status::unbounded);
  const IntegerProblem problem = with_squares(linear, {});
  const FlowResult result = solve(problem);
  CHECK(result.method == FlowMethod::semismooth_newton);
  check_optimality(problem, result);
  check_same_objective(result, solve(problem, by_interior_point));
}

TEST_CASE("Newton's method takes computed numbers, a big M and a capacity of 1e20") {
  Random random(3);
  const IntegerProblem whole = with_squares(random_grid(3, 30, 15), {});
  RealProblem problem;
  for (const Node node : whole.nodes()) problem.add_node({.supply = static_cast<double>(whole.supply(node)) / 7});
  for (const Arc arc : whole.arcs()) {
    problem.add_arc(
        whole.tail(arc), whole.head(arc),
        {.cost = static_cast<double>(whole.cost(arc)) / 3, .capacity = 1e20, .quadratic = whole.quadratic(arc)});
  }
  const FlowResult expected = solve(problem, by_interior_point);
  for (const double prohibitive : {1e9, 1e20}) {
    for (int arc = 0; arc < 20; ++arc) {
      const Node tail(random.below(count_of(problem.nodes())));
      problem.add_arc(tail, Node(random.below(count_of(problem.nodes()))), {.cost = prohibitive});
    }
    const FlowResult result = solve(problem);
    CHECK(result.method == FlowMethod::semismooth_newton);
    check_optimality(problem, result);
    check_same_objective(result, expected);
  }
}

TEST_CASE("a small problem gets all the digits of its known answer") {
  // The optimality conditions are linear once the third arc is known to be free, and give these fractions.
  RealProblem problem;
  for (const double supply : {4, 0, 0, -4}) problem.add_node({.supply = supply});
  problem.add_arc(Node(0), Node(1), {.cost = 2, .capacity = 4, .quadratic = 1});
  problem.add_arc(Node(0), Node(2), {.cost = 2, .capacity = 2, .quadratic = 2});
  problem.add_arc(Node(1), Node(2), {.cost = 1, .capacity = 2});
  problem.add_arc(Node(1), Node(3), {.cost = 3, .capacity = 3, .quadratic = 2});
  problem.add_arc(Node(2), Node(3), {.cost = 1, .capacity = 5, .quadratic = 1});
  const FlowResult result = solve(problem, by_newton);
  CHECK(result.method == FlowMethod::semismooth_newton);
  CHECK(objective_of(result) == doctest::Approx(79.0 / 3).epsilon(1e-13));
  const std::vector<double> thirds{7, 5, 4, 3, 9};
  for (const Arc arc : problem.arcs())
    CHECK(3 * result.flow[arc] == doctest::Approx(thirds[arc.index()]).epsilon(1e-8));
}

TEST_CASE("auto leaves small networks, chains, and any variant of the interior point to that method") {
  Random random(1);
  CHECK(solve(with_squares(chain_with_a_hub(random), {})).method == FlowMethod::interior_point);
  CHECK(solve(quadratic_instance("netgen_8_06a")).method == FlowMethod::interior_point);
  const IntegerProblem problem = quadratic_instance("netgen_8_08a");
  CHECK(solve(problem).method == FlowMethod::semismooth_newton);
  CHECK(solve(problem, {.interior_point = {.gap_tolerance = 1e-4}}).method == FlowMethod::semismooth_newton);
  CHECK(solve(problem, {.interior_point = {.corrections = 2}}).method == FlowMethod::interior_point);
  const InteriorPointOptions on_trees{.linear_system = {.preconditioner = Preconditioner::bct}};
  CHECK(solve(problem, {.interior_point = on_trees}).method == FlowMethod::interior_point);
  const FlowResult linear = solve(quadratic_instance("netgen_8_08a", {.factor = 0}), by_newton);
  CHECK(linear.method == FlowMethod::network_simplex);
  CHECK(linear.exact);
}

TEST_CASE("Newton's method takes every preconditioner") {
  const IntegerProblem problem = quadratic_instance("goto_8_08a");
  const FlowResult expected = solve(problem, by_interior_point);
  for (const auto kind : every<Preconditioner>()) {
    CAPTURE(kind);
    FlowOptions options = by_newton;
    options.interior_point.linear_system.preconditioner = kind;
    const FlowResult result = solve(problem, options);
    CHECK(result.method == FlowMethod::semismooth_newton);
    check_same_objective(result, expected);
  }
}

TEST_CASE("Newton's method traces its steps, and stops at a limit with a true bound") {
  const IntegerProblem problem = quadratic_instance("goto_8_09a", {.rule = QuadraticRule::cost_per_capacity});
  std::vector<IterationRecord> rows;
  const FlowResult whole = solve(problem, {.interior_point = {.trace = [&](const auto& row) { rows.push_back(row); }}});
  REQUIRE(std::ssize(rows) == whole.iterations + 1);
  CHECK(rows.back().bound == doctest::Approx(objective_of(whole)).epsilon(1e-8));

  const FlowResult brief = solve(problem, {.limits = {.iterations = 3}});
  CHECK(brief.status == Status::limit);
  CHECK(brief.iterations == 3);
  CHECK(brief.bound.value_or(HUGE_VAL).to_double() <= objective_of(whole));

  std::atomic<bool> cancel = false;
  const auto cancel_soon = [&](const IterationRecord& row) { cancel = row.iteration >= 2; };
  const FlowResult cancelled =
      solve(problem, {.limits = {.cancel = &cancel}, .interior_point = {.trace = cancel_soon}});
  CHECK(cancelled.status == Status::limit);
  CHECK(cancelled.iterations == 2);
}

TEST_CASE("Newton's answer is the same on any number of threads") {
  const IntegerProblem problem = quadratic_instance("netgen_k12_d32", {.rule = QuadraticRule::cost_per_capacity});
  CHECK(solve(problem, {.threads = 1}).flow.to_doubles() == solve(problem, {.threads = 3}).flow.to_doubles());
}

}  // namespace
}  // namespace netopt
