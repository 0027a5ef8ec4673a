// Flows whose numbers span more digits than any integer holds. The answers come from LEMON, on a problem in small whole
// numbers that has the same optimum.
#include <array>
#include <cmath>

#include "lemon_solver.hpp"
#include "random_problems.hpp"
#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

constexpr std::array huge_numbers{1e30, 3e45, 1e100, 1.7976931348623157e308};

/// The same problem in doubles, with its costs in hundredths.
FlowProblem<double> in_cents(const IntegerProblem& whole) {
  FlowProblem<double> problem = in_hundredths(whole);
  for (const Node node : whole.nodes()) problem.set_supply(node, static_cast<double>(whole.supply(node)));
  for (const Arc arc : whole.arcs()) {
    const auto capacity = whole.capacity(arc);
    problem.set_arc(arc, {.cost = problem.cost(arc),
                          .capacity = capacity ? static_cast<double>(*capacity) : HUGE_VAL,
                          .lower = static_cast<double>(whole.lower(arc))});
  }
  return problem;
}

/// Without lower bounds, which `in_hundredths` cannot take, and with no negative cost.
IntegerProblem plain_problem(std::uint64_t seed) {
  IntegerProblem problem = random_problem(seed, 10);
  for (const Arc arc : problem.arcs()) {
    const auto capacity = problem.capacity(arc);
    problem.set_arc(arc, {.cost = std::abs(problem.cost(arc)),
                          .capacity = capacity ? std::optional(std::abs(*capacity)) : unlimited});
  }
  return problem;
}

void add_forbidden_arcs(FlowProblem<double>& problem, Random& random) {
  const auto any_node = [&] { return Node(random.below(count_of(problem.nodes()))); };
  for (const double huge : huge_numbers) {
    const Node tail = any_node();
    problem.add_arc(tail, any_node(), {.cost = huge, .capacity = huge_numbers.at(random.below(4))});
  }
}

/// A flow of `great` at no cost, between two new nodes.
void add_free_flow(FlowProblem<double>& problem, double great) {
  const Node from = problem.add_node({.supply = great});
  problem.add_arc(from, problem.add_node({.supply = -great}));
  problem.add_arc(from, Node(0), {.cost = 1});
}

TEST_CASE("huge costs and capacities that do not bind leave the optimum exact") {
  int optimal = 0;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    const IntegerProblem whole = plain_problem(seed);
    const auto expected = LemonSolver(whole).solve(FlowMethod::network_simplex);
    if (expected.status != Status::optimal) continue;
    ++optimal;
    Random random(seed);
    FlowProblem<double> problem = in_cents(whole);
    add_forbidden_arcs(problem, random);
    for (const auto method : every<FlowMethod>()) {
      const FlowResult result = solve(problem, {.method = method});
      CHECK(result.objective == Decimal(expected.objective, -2));
      CHECK(result.guarantee == Guarantee::exact);
    }
  }
  CHECK(optimal > 100);
}

TEST_CASE("where a huge cost binds, the small ones still choose the rest") {
  constexpr std::int64_t penalty = 100'000'000;  // More than any path of the other costs.
  int binding = 0;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    IntegerProblem whole = plain_problem(seed);
    FlowProblem<double> problem = in_cents(whole);
    for (const Node node : whole.nodes()) {
      const Node next((node.index() + 1) % whole.node_count());
      whole.add_arc(node, next, {.cost = penalty});
      problem.add_arc(node, next, {.cost = seed % 2 == 0 ? 1e30 : 1e200});
    }
    const auto expected = LemonSolver(whole).solve(FlowMethod::network_simplex);
    const FlowResult result = solve(problem);
    CAPTURE(result.message);
    CHECK(result.status == expected.status);
    if (result.status != Status::optimal) continue;
    Decimal cost;
    for (const Arc arc : whole.arcs()) cost = cost + result.flow.exact(arc) * whole.cost(arc);
    CHECK(cost == expected.objective);
    binding += objective_of(result) > 1e29 ? 1 : 0;
  }
  CHECK(binding > 50);
}

TEST_CASE("small supplies are shipped beside a huge one, or shown not to fit") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    const IntegerProblem whole = plain_problem(seed);
    FlowProblem<double> problem = in_cents(whole);
    add_free_flow(problem, huge_numbers.at(seed % 3));
    const auto expected = LemonSolver(whole).solve(FlowMethod::network_simplex);
    const FlowResult result = solve(problem);
    CAPTURE(result.message);
    CHECK(result.status == expected.status);
    if (result.status == Status::optimal)
      CHECK(objective_of(result) == doctest::Approx(Decimal(expected.objective, -2).to_double()).epsilon(1e-14));
  }
}

TEST_CASE("a quadratic optimum is the same beside a great free flow and forbidden arcs") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    FlowProblem<double> problem = random_quadratic_problem(seed, 8);
    const FlowResult alone = solve(problem);
    Random random(seed);
    add_forbidden_arcs(problem, random);
    add_free_flow(problem, 1e12);
    const FlowResult result = solve(problem);
    CAPTURE(result.message);
    if (alone.status == Status::optimal)
      CHECK(objective_of(result) == doctest::Approx(objective_of(alone)).epsilon(2e-8));
  }
}

TEST_CASE("the rounding error of thirds is not sent over a forbidden arc") {
  for (const double forbidden : {1e9, 1e30}) {
    for (const double quadratic : {0.0, 18.0}) {
      // Thirds round down and two thirds up, so each of the two groups is out of balance but their total is not.
      FlowProblem<double> problem;
      for (const double supply : {1.0 / 3, 1.0 / 3, -2.0 / 3, 2.0 / 3, -1.0 / 3, -1.0 / 3})
        problem.add_node({.supply = supply});
      for (const auto& [tail, head] : {std::pair(0, 2), {1, 2}, {3, 4}, {3, 5}})
        problem.add_arc(Node(tail), Node(head), {.cost = 3, .quadratic = quadratic});
      problem.add_arc(Node(3), Node(2), {.cost = forbidden});
      CHECK(objective_of(solve(problem)) == doctest::Approx(4 + 2 * quadratic / 9).epsilon(1e-12));
    }
  }
}

TEST_CASE("a great computed supply keeps its fraction") {
  FlowProblem<double> problem;
  for (const double supply : {1e12 + 1.0 / 3, -1e12, -1.0 / 3}) problem.add_node({.supply = supply});
  problem.add_arc(Node(0), Node(1));
  problem.add_arc(Node(0), Node(2), {.cost = 3});
  CHECK(objective_of(solve(problem)) == doctest::Approx(1).epsilon(1e-12));
}

TEST_CASE("softmax weights are transported along a line at the distance of their distributions") {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    CAPTURE(round);
    constexpr Id points = 6;
    const auto softmax = [&] {
      std::vector<double> weights(points);
      for (double& weight : weights) weight = std::exp(-(round + 1) * random.fraction());
      const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
      for (double& weight : weights) weight /= total;
      return weights;
    };
    const std::vector<double> from = softmax();
    const std::vector<double> to = softmax();
    FlowProblem<double> problem;
    for (const double weight : from) problem.add_node({.supply = weight});
    for (const double weight : to) problem.add_node({.supply = -weight});
    double distance = 0;
    double passing = 0;
    for (Id i = 0; i < points; ++i) {
      distance += std::abs(passing += from[i] - to[i]);
      for (Id j = 0; j < points; ++j) problem.add_arc(Node(i), Node(points + j), {.cost = std::abs(1.0 * i - j)});
    }
    CHECK(objective_of(solve(problem)) == doctest::Approx(distance).epsilon(1e-11));
  }
}

TEST_CASE("huge costs that cancel fail for lack of precision, and are named") {
  FlowProblem<double> problem;
  for (const double supply : {1, 0, 0, -1}) problem.add_node({.supply = supply});
  problem.add_arc(Node(0), Node(1), {.cost = 1e300});
  problem.add_arc(Node(1), Node(2), {.cost = -1e300});
  for (const double cost : {5, 2}) problem.add_arc(Node(2), Node(3), {.cost = cost});
  const FlowResult result = solve(problem);
  CHECK(result.status == Status::failed);
  CHECK(mentions(result.message, "precision ran out"));
  CHECK(mentions(result.message, "Rescale the cost of arc 1"));
}

}  // namespace
}  // namespace netopt
