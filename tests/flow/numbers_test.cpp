#include <cmath>

#include "flow/scaled_problem.hpp"
#include "lemon_solver.hpp"
#include "random_problems.hpp"
#include "support/decimals.hpp"
#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

FlowProblem<double> rescaled(const IntegerProblem& whole, const auto& amount, const auto& cost) {
  FlowProblem<double> problem;
  for (const Node node : whole.nodes()) problem.add_node({.supply = amount(whole.supply(node))});
  for (const Arc arc : whole.arcs()) {
    const auto capacity = whole.capacity(arc);
    problem.add_arc(whole.tail(arc), whole.head(arc),
                    {.cost = cost(whole.cost(arc)),
                     .capacity = capacity ? std::optional(amount(*capacity)) : unlimited,
                     .lower = amount(whole.lower(arc))});
  }
  return problem;
}

TEST_CASE("decimal data gives LEMON's integer optimum with the point moved, exactly") {
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    const IntegerProblem whole = random_problem(seed, 12);
    const int amount_exponent = static_cast<int>(seed % 41) - 20;
    const int cost_exponent = static_cast<int>(seed % 7) - 5;
    const FlowResult result = solve(rescaled(
        whole, [&](std::int64_t n) { return Decimal(n, amount_exponent).to_double(); },
        [&](std::int64_t n) { return Decimal(n, cost_exponent).to_double(); }));
    const auto expected = LemonSolver(whole).solve(FlowMethod::network_simplex);
    CAPTURE(result.message);
    CHECK(result.status == expected.status);
    CHECK(result.exact);
    CHECK_FALSE(result.rounding.any());
    if (expected.status == Status::optimal)
      CHECK(result.objective == Decimal(expected.objective, amount_exponent + cost_exponent));
  }
}

TEST_CASE("thirds and sevenths keep the status and the optimum of the whole numbers") {
  int absorbed = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    const IntegerProblem whole = random_problem(seed, 12);
    const FlowResult result = solve(rescaled(
        whole, [](std::int64_t n) { return static_cast<double>(n) / 3; },
        [](std::int64_t n) { return static_cast<double>(n) / 7; }));
    const auto expected = LemonSolver(whole).solve(FlowMethod::network_simplex);
    CAPTURE(result.message);
    CHECK(result.status == expected.status);
    if (expected.status == Status::optimal) {
      CHECK(objective_of(result) == doctest::Approx(static_cast<double>(expected.objective) / 21).epsilon(1e-8));
    }
    CHECK(result.rounding.amount < 1e-9);
    absorbed += result.rounding.absorbed > 0 ? 1 : 0;
  }
  CHECK(absorbed > 100);
}

TEST_CASE("scaling keeps written costs, rounds computed ones to 14 digits, and reports the largest change") {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    FlowProblem<double> problem;
    const Node node = problem.add_node();
    const int place = static_cast<int>(random.below(26)) - 20;
    for (int i = 0; i < 30; ++i) {
      const Decimal written(Int128{random.below(20'000)} - 10'000, place - static_cast<int>(random.below(5)));
      const double cost = written.to_double() * (random.below(4) < seed % 3 ? random.fraction() : 1);
      problem.add_arc(node, node, {.cost = cost, .capacity = i % 2 == 0 ? unlimited : std::optional(1.5)});
    }
    const ScaledProblem scaled(problem);
    Decimal largest_change;
    for (const Arc arc : problem.arcs()) {
      const Decimal given = problem.cost(arc);
      const Decimal change = Decimal(scaled.cost(arc), scaled.units().cost) - given;
      const Decimal last_digit(is_computed(given) ? 1 : 0, leading_place(given) - 14);
      CHECK((problem.capacity(arc) ? magnitude(change) * 2 <= last_digit : change >= 0 && change <= last_digit));
      largest_change = std::max(largest_change, magnitude(change));
    }
    CHECK(scaled.rounding().cost == largest_change.to_double());
  }
}

TEST_CASE("an imbalance is absorbed only if rounding explains it") {
  const auto three_suppliers = [](double each, double demand) {
    FlowProblem<double> problem;
    const Node sink = problem.add_node({.supply = -demand});
    for (int i = 0; i < 3; ++i)
      problem.add_arc(problem.add_node({.supply = each}), sink, {.cost = 3, .capacity = each});
    return solve(problem);
  };
  const FlowResult thirds = three_suppliers(1.0 / 3, 1);
  CHECK(thirds.status == Status::optimal);
  CHECK(thirds.flow[Arc(0)] == 1.0 / 3);
  CHECK(thirds.rounding.absorbed == 1e-14);
  CHECK_FALSE(thirds.exact);
  CHECK(three_suppliers(1.0 / 3, 1.000000001).status == Status::infeasible);
  CHECK(three_suppliers(0.333333333333, 1).status == Status::infeasible);
}

TEST_CASE("a capacity of 1e300 costs the other numbers no digits, and still binds") {
  FlowProblem<double> problem;
  const Node a = problem.add_node({.supply = 0.001});
  const Node b = problem.add_node({.supply = -0.001});
  problem.add_arc(a, b, {.cost = 0.5, .capacity = 1e300});
  CHECK(solve(problem).objective == Decimal(0.0005));
  CHECK(solve(problem).exact);
  problem.add_arc(b, a, {.cost = -1.5, .capacity = 1e299});
  CHECK(objective_of(solve(problem)) == doctest::Approx(-1e299));
}

TEST_CASE("flows and potentials may pass 64 bits") {
  IntegerProblem problem;
  problem.add_nodes(6);
  for (const int i : {0, 1}) {
    problem.set_supply(Node(i), INT64_MAX);
    problem.set_supply(Node(4 + i), -INT64_MAX);
    problem.add_arc(Node(i), Node(2));
    problem.add_arc(Node(3), Node(4 + i));
  }
  const Arc middle = problem.add_arc(Node(2), Node(3), {.cost = INT64_MAX});
  const FlowResult result = solve(problem);
  CHECK(result.flow.exact(middle).to_string() == "18446744073709551614");
  CHECK(result.objective == Decimal::parse("170141183460469231694793815568465002498"));  // 2 (2^63 - 1)^2

  problem.set_arc(Arc(0), {.cost = INT64_MAX});
  const FlowResult too_great = solve(problem);
  CHECK(too_great.status == Status::failed);
  CHECK(too_great.message.starts_with("precision ran out: the objective needs more than 128 bits. Rescale the "));
}

TEST_CASE("costs near the edge of each width do not overflow") {
  for (const std::int64_t edge : {std::int64_t{INT32_MAX}, std::int64_t{INT64_MAX}}) {
    for (std::int64_t divisor = 5; divisor < 60; ++divisor) {
      IntegerProblem chain;
      chain.add_nodes(11);
      chain.set_supply(Node(0), 1);
      chain.set_supply(Node(10), -1);
      const std::int64_t cost = (divisor % 2 == 0 ? 1 : -1) * (edge / divisor);
      for (int i = 0; i < 10; ++i) chain.add_arc(Node(i), Node(i + 1), {.cost = cost, .capacity = 2});
      for (const auto method : every<FlowMethod>())
        CHECK(solve(chain, {.method = method}).objective == Decimal(cost) * 10);
    }
  }
}

}  // namespace
}  // namespace netopt
