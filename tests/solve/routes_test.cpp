#include <cmath>
#include <set>

#include "random_problems.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

struct Totals {
  std::vector<Decimal> flow;
  std::vector<Decimal> outflow;
  Decimal cost;
};

/// Also checks the shape and order of the routes.
template <class Number>
Totals add_up(const FlowProblem<Number>& problem, const Values<Arc>& flow, const std::vector<FlowRoute>& routes) {
  Totals totals{std::vector<Decimal>(problem.arc_count()), std::vector<Decimal>(problem.node_count()), 0};
  CHECK(routes.size() <= problem.node_count() + problem.arc_count());
  CHECK(std::ranges::is_sorted(routes, {},
                               [](const FlowRoute& route) { return std::pair(route.is_cycle(), -route.amount); }));
  for (const FlowRoute& route : routes) {
    REQUIRE(route.nodes.size() == route.arcs.size() + 1);
    CHECK(route.amount > 0);
    CHECK(std::set(route.nodes.begin(), route.nodes.end()).size() == route.arcs.size() + (route.is_cycle() ? 0 : 1));
    for (std::size_t i = 0; i < route.arcs.size(); ++i) {
      const Arc arc = route.arcs[i];
      const bool forwards = flow[arc] > 0;
      CHECK(problem.tail(arc) == route.nodes[forwards ? i : i + 1]);
      CHECK(problem.head(arc) == route.nodes[forwards ? i + 1 : i]);
      totals.flow[arc.index()] = totals.flow[arc.index()] + (forwards ? route.amount : -route.amount);
    }
    totals.outflow[route.nodes.front().index()] = totals.outflow[route.nodes.front().index()] + route.amount;
    totals.outflow[route.nodes.back().index()] = totals.outflow[route.nodes.back().index()] - route.amount;
    totals.cost = totals.cost + route.cost;
    if (route.is_cycle()) continue;
    CHECK(problem.supply(route.nodes.front()) > 0);
    CHECK(problem.supply(route.nodes.back()) < 0);
  }
  return totals;
}

template <class Number>
void check_exact_routes(const FlowProblem<Number>& problem) {
  const FlowResult result = solve(problem);
  if (result.status != Status::optimal) return;
  const Totals totals = add_up(problem, result.flow, split_into_routes(problem, result.flow));
  CHECK(totals.cost == result.objective);
  for (const Arc arc : problem.arcs()) CHECK(totals.flow[arc.index()] == result.flow.exact(arc));
  for (const Node node : problem.nodes()) CHECK(totals.outflow[node.index()] == Decimal(problem.supply(node)));
}

TEST_CASE("routes add up to an exact flow and to its cost") {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    check_exact_routes(random_problem(seed, 25));
    check_exact_routes(in_hundredths(random_network(seed, 12)));
  }
  check_exact_routes(random_grid(1, 40, 30));
}

TEST_CASE("routes add up to a quadratic flow, with no dust") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const FlowProblem<double> problem = random_quadratic_problem(seed, 15);
    const FlowResult result = solve(problem);
    if (result.status != Status::optimal) continue;
    double greatest = 0;
    double dearest = 0;
    for (const Arc arc : problem.arcs()) {
      greatest = std::max(greatest, std::abs(result.flow[arc]));
      dearest = std::max(dearest, std::abs(problem.cost(arc)) + problem.quadratic(arc) * std::abs(result.flow[arc]));
    }
    const std::vector<FlowRoute> routes = split_into_routes(problem, result.flow);
    const Totals totals = add_up(problem, result.flow, routes);
    for (const FlowRoute& route : routes) CHECK(route.amount.to_double() > 1e-13 * greatest);
    for (const Arc arc : problem.arcs()) {
      CHECK(std::abs(totals.flow[arc.index()].to_double() - result.flow[arc]) <= 1e-9 * greatest);
    }
    CHECK(std::abs(totals.cost.to_double() - objective_of(result)) <= 1e-9 * greatest * dearest);
  }
}

TEST_CASE("wide arcs are joined to wide arcs, and rounding errors make no route") {
  FlowProblem<double> problem;
  problem.add_nodes(3);
  for (const int tail : {0, 0, 1, 1, 1}) problem.add_arc(Node(tail), Node(tail + 1), {.cost = 2});
  const auto routes = split_into_routes(problem, Values<Arc>(std::vector{0.1 + 0.2, 7.0, 7.0, 0.3, 1e-17}));
  REQUIRE(routes.size() == 2);
  CHECK(routes[0].arcs == std::vector{Arc(1), Arc(2)});
  CHECK(routes[0].cost == 28);
  CHECK(routes[1].amount == Decimal(0.3));
  CHECK(mentions(refusal([&] { split_into_routes(problem, {}); }), "0 values, but the problem has 5 arcs"));
}

TEST_CASE("sevenths that miss each other in the last digit leave no dust") {
  FlowProblem<double> problem;
  problem.add_nodes(3);
  const std::vector flow{5.0 / 7, 4.0 / 7, 0.1428571428571428};
  for (std::size_t i = 0; i < flow.size(); ++i) {
    problem.add_arc(Node(i == 0 ? 0 : 1), Node(i == 0 ? 1 : 2), {.capacity = flow[i]});
  }
  CHECK(split_into_routes(problem, Values<Arc>(flow)).size() == 2);
}

TEST_CASE("routes keep every digit of 64-bit amounts") {
  constexpr std::int64_t huge = std::numeric_limits<std::int64_t>::max();
  IntegerProblem problem;
  const Node source = problem.add_node({.supply = huge});
  const Node sink = problem.add_node({.supply = -huge});
  problem.add_arc(source, sink, {.cost = 1, .capacity = 1});
  problem.add_arc(source, sink, {.cost = huge});
  REQUIRE(solve(problem).status == Status::optimal);
  check_exact_routes(problem);
}

}  // namespace
}  // namespace netopt
