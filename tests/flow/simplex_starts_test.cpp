// The starts that the simplex takes by a network's shape: multiscale ones, short paths, and sifting. Each test also
// makes sure that its networks do reach the start in question.
#include <map>

#include "flow/linear_flow.hpp"
#include "flow/normal_form.hpp"
#include "lemon_solver.hpp"
#include "optimality.hpp"
#include "random_problems.hpp"
#include "scaling/cost_scaling.hpp"
#include "simplex/multiscale.hpp"
#include "simplex/network_simplex.hpp"
#include "simplex/short_paths.hpp"
#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

/// Few different costs make ties, and so degenerate pivots.
std::int64_t different_costs(std::uint64_t seed) { return seed % 4 == 0 ? 2 : 1000; }

std::optional<std::int64_t> some_capacity(Random& random, Id most) {
  return random.below(4) == 0 ? unlimited : std::optional<std::int64_t>(1 + random.below(most));
}

void balance_at(Node node, IntegerProblem& problem) {
  std::int64_t total = 0;
  for (const Node other : problem.nodes()) total += problem.supply(other);
  problem.set_supply(node, problem.supply(node) - total);
}

/// A grid or a line with arcs both ways, a supply at every `spacing`-th node, and sometimes a hub.
IntegerProblem two_way_network(std::uint64_t seed, int spacing, int side = 48) {
  Random random(seed);
  const int width = seed % 5 == 0 ? 1 : side;
  const int nodes = side * side;
  const Id most_capacity = seed % 7 < 2 ? 12 : 3000;
  IntegerProblem problem;
  for (int node = 0; node < nodes; ++node) {
    problem.add_node({.supply = node % spacing == 0 ? std::int64_t{random.below(19)} - 9 : 0});
  }
  const auto join = [&](int a, int b) {
    for (const auto& [tail, head] : {std::pair(a, b), std::pair(b, a)}) {
      problem.add_arc(
          Node(tail), Node(head),
          {.cost = random.below(1000) % different_costs(seed), .capacity = some_capacity(random, most_capacity)});
    }
  };
  const bool has_hub = seed % 2 == 1;
  for (int node = 1; node < nodes; ++node) {
    if (width == 1 || node % width != 0) join(node - 1, node);
    if (node >= width) join(node - width, node);
    if (has_hub && node % 6 == 0) join(0, node);
  }
  balance_at(Node(0), problem);
  return problem;
}

/// Many customers on a few depots, which one source fills and which trade with each other. In some, flow runs the
/// other way, the depots fall short, or a cycle among them pays without end.
IntegerProblem depots_and_customers(std::uint64_t seed) {
  constexpr int depots = 4;
  constexpr int customers = 700;
  Random random(seed);
  const std::int64_t direction = seed % 2 == 0 ? 1 : -1;
  IntegerProblem problem;
  const auto join = [&](Node a, Node b, const ArcData<std::int64_t>& data) {
    direction > 0 ? problem.add_arc(a, b, data) : problem.add_arc(b, a, data);
  };
  problem.add_nodes(depots);
  const Node source = problem.add_node();
  for (int depot = 0; depot < depots; ++depot) {
    join(source, Node(depot), {.cost = random.below(50), .capacity = (seed % 7 == 0 ? 800 : 900) + random.below(150)});
    join(Node(depot), Node((depot + 1) % depots), {.cost = seed % 5 == 0 ? -1 : 300});
  }
  for (int i = 0; i < customers; ++i) {
    const Node customer = problem.add_node({.supply = -direction * (1 + random.below(9))});
    for (int depot = 0; depot < depots; ++depot) {
      const std::int64_t cost = random.below(1000) % different_costs(seed) - (seed % 11 == 0 ? 500 : 0);
      join(Node(depot), customer,
           {.cost = cost, .capacity = depot == i % depots ? unlimited : some_capacity(random, 9)});
    }
  }
  balance_at(source, problem);
  return problem;
}

/// Nearly all pairs are joined, in some with costs of either sign or with arcs back.
IntegerProblem dense_transport(std::uint64_t seed, int side) {
  Random random(seed);
  IntegerProblem problem;
  for (int node = 0; node < 2 * side; ++node) {
    problem.add_node({.supply = (node < side ? 1 : -1) * (seed % 3 == 0 ? 1 : std::int64_t{20} + random.below(3))});
  }
  const std::int64_t lowest = seed % 5 < 2 ? -1 : 0;
  for (int i = 0; i < side * side; ++i) {
    const Node row(i / side);
    const Node column(side + i % side);
    if (random.below(20) == 0 || (seed % 7 == 0 && i / side < 3 && i % side > 0)) continue;
    problem.add_arc(
        row, column,
        {.cost = lowest + random.below(1000) % different_costs(seed), .capacity = some_capacity(random, 30)});
    if (seed % 10 == 0) problem.add_arc(column, row);
  }
  balance_at(Node(side - 1), problem);
  return problem;
}

template <class Int>
Int128 cost_of(const NormalNetwork<Int>& network, const NormalSolution<Int>& solution) {
  Int128 cost = 0;
  for (Id arc = 0; arc < network.arc_count(); ++arc) cost += Int128{network.cost[arc]} * solution.flow[arc];
  return cost;
}

struct Tally {
  std::map<Status, int> statuses;
  int reached = 0;
};

/// `reaches(network, solve, context)` says whether the start under test is taken. In 128 bits none is.
void check_against_lemon(const IntegerProblem& problem, Tally& tally, const auto& reaches) {
  const auto expected = LemonSolver(problem).solve(FlowMethod::network_simplex);
  ++tally.statuses[expected.status];
  Context context;
  const auto check_form = [&]<class Int>(const NormalForm<Int>& form) {
    const NormalSolution<Int> solution = network_simplex(form.network, context);
    REQUIRE(solution.status == expected.status);
    CHECK(proves_its_status(form.network, solution));
    if (solution.status == Status::optimal) CHECK(Decimal(cost_of(form.network, solution), 0) == expected.objective);
    if constexpr (sizeof(Int) <= sizeof(std::int64_t)) {
      const CoarseSolver<Int> solve = [&](const NormalNetwork<Int>& coarse, std::optional<Basis<Int>> start) {
        return network_simplex_from(std::move(start).value_or(Basis<Int>()), coarse, context);
      };
      tally.reached += reaches(form.network, solve, context) ? 1 : 0;
    }
  };
  for (const auto width : every<IntegerWidth>()) std::visit(check_form, normalize(problem, width, context.team()));
}

TEST_CASE("the start from pairs of neighbours leads to LEMON's answer") {
  Tally tally;
  for (std::uint64_t seed = 0; seed < 28; ++seed) {
    CAPTURE(seed);
    check_against_lemon(two_way_network(seed, 1), tally, [](const auto& network, const auto& solve, Context& context) {
      return start_from_aggregates(network, solve, context).has_value();
    });
  }
  CHECK(tally.reached > 30);
  CHECK(tally.statuses[Status::optimal] > 10);
  CHECK(tally.statuses[Status::infeasible] > 2);
}

TEST_CASE("on a larger grid, the start from pairs has several levels and is improved in regions") {
  for (const std::uint64_t seed : {2, 3, 6}) {
    CAPTURE(seed);
    Tally tally;
    check_against_lemon(two_way_network(seed, 1, 110), tally,
                        [](const auto& network, const auto& solve, Context& context) {
                          int levels = 0;
                          std::int64_t after_coarse_solve = 0;
                          const std::decay_t<decltype(solve)> counting = [&](const auto& coarse, auto start) {
                            auto solution = solve(coarse, std::move(start));
                            ++levels;
                            after_coarse_solve = context.iterations();
                            return solution;
                          };
                          // A mere probe of the regions takes far fewer pivots.
                          return start_from_aggregates(network, counting, context) && levels > 2 &&
                                 context.iterations() - after_coarse_solve > network.node_count() / 4;
                        });
    CHECK(tally.reached == 2);
  }
}

TEST_CASE("the start from a sample leads to LEMON's answer") {
  const auto reaches = [](const auto& network, const auto& solve, Context&) {
    return start_from_sample(network, solve).has_value();
  };
  Tally depots;
  Tally transports;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    check_against_lemon(depots_and_customers(seed), depots, reaches);
    if (seed < 8) check_against_lemon(dense_transport(seed, 290), transports, reaches);
  }
  CHECK(depots.reached > 60);
  CHECK(transports.reached > 8);
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded})
    CHECK(depots.statuses[status] > 2);
}

TEST_CASE("sifting leads to LEMON's answer") {
  Tally tally;
  for (std::uint64_t seed = 0; seed < 70; ++seed) {
    CAPTURE(seed);
    check_against_lemon(dense_transport(seed, 60), tally, [](const auto& network, const auto&, Context&) {
      return network.arc_count() > 25 * network.node_count();
    });
  }
  CHECK(tally.reached == 2 * 70);
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded})
    CHECK(tally.statuses[status] > 2);
}

TEST_CASE("short paths find LEMON's optimum, or give up") {
  Tally tally;
  const auto reaches = [](const auto& network, const auto&, Context& context) {
    const auto solution = solve_by_short_paths(network, 1e9, context);
    if (solution) CHECK(proves_its_status(network, *solution));
    return solution.has_value();
  };
  for (std::uint64_t seed = 0; seed < 42; ++seed) {
    CAPTURE(seed);
    IntegerProblem problem = two_way_network(seed, 17);
    for (int i = 0; seed % 3 == 0 && i < 400; ++i)
      problem.set_arc(Arc(11 * i), {.cost = -1 - i, .capacity = 1 + i % 20});
    check_against_lemon(problem, tally, reaches);
  }
  CHECK(tally.reached == 2 * tally.statuses[Status::optimal]);
  CHECK(tally.statuses[Status::optimal] > 20);
  CHECK(tally.statuses[Status::infeasible] > 0);
}

TEST_CASE("every start keeps an iteration limit, and gives the same answer on two threads") {
  for (const IntegerProblem& problem :
       {two_way_network(2, 1, 110), two_way_network(3, 17), depots_and_customers(2), dense_transport(2, 340)}) {
    const FlowResult alone = solve(problem, {.threads = 1});
    const FlowResult together = solve(problem, {.threads = 2});
    REQUIRE(alone.status == Status::optimal);
    CHECK(std::ranges::all_of(problem.arcs(), [&](Arc arc) { return alone.flow[arc] == together.flow[arc]; }));
    for (const std::int64_t limit : {std::int64_t{1}, alone.iterations / 8, alone.iterations / 2}) {
      const FlowResult stopped = solve(problem, {.limits = {.iterations = limit}});
      CHECK(stopped.status == Status::limit);
      CHECK(stopped.iterations <= limit);
    }
    CHECK(solve(problem, {.limits = {.seconds = 0}}).status == Status::limit);
  }
}

TEST_CASE("a penalty on the arcs of one hub leaves a network in 32 bits, up to the edge of their range") {
  std::map<IntegerWidth, int> widths;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    IntegerProblem problem =
        seed % 2 == 0 ? two_way_network(seed, 1 + static_cast<int>(seed % 3) * 8) : depots_and_customers(seed);
    const Node hub = problem.add_node();
    const std::int64_t penalty = seed < 16 ? 130'000'000 : 270'000'000;
    for (int node = 0; Node(node) != hub; ++node) {
      problem.add_arc(hub, Node(node), {.cost = penalty - node, .capacity = 50});
      problem.add_arc(Node(node), hub, {.cost = seed % 3 == 0 ? node - penalty : penalty, .capacity = 50});
    }
    const auto expected = LemonSolver(problem).solve(FlowMethod::network_simplex);
    for (const FlowMethod method : {FlowMethod::network_simplex, FlowMethod::cost_scaling}) {
      const FlowResult result = solve(problem, {.method = method});
      REQUIRE(result.status == expected.status);
      if (result.status == Status::optimal) CHECK(result.objective == expected.objective);
      ++widths[result.integer_width];
    }
  }
  CHECK(widths[IntegerWidth::bits32] > 20);
  CHECK(widths[IntegerWidth::bits64] >= 16);
}

TEST_CASE("cost scaling gives up at its work limit") {
  Context context;
  const auto form = std::get<0>(normalize(random_grid(1, 60, 60), IntegerWidth::bits32, context.team()));
  CHECK(cost_scaling(form.network, context, 1000).status == Status::failed);
}

}  // namespace
}  // namespace netopt
