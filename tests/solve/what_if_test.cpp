#include <cmath>
#include <functional>
#include <map>

#include "lemon_solver.hpp"
#include "random_problems.hpp"
#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

/// Edits of every kind. `cost` and `amount` turn small integers into the data.
template <class Number>
struct RandomEdits {
  FlowSolver<Number>& solver;
  Random random;
  std::function<Number(int)> cost = [](int value) { return static_cast<Number>(value); };
  std::function<Number(int)> amount = cost;
  double quadratic = 0;

  int between(int low, int high) { return low + static_cast<int>(random.below(static_cast<Id>(high - low + 1))); }

  Node node() {
    const Node drawn(random.below(count_of(solver.problem().nodes())));
    return solver.contains(drawn) ? drawn : solver.add_node();
  }

  ArcData<Number> data() {
    const int lower = between(0, 7) == 0 ? between(-4, 2) : 0;
    return {.cost = cost(between(-3, 12)),
            .capacity = between(0, 2) == 0 ? unlimited : std::optional(amount(lower + between(0, 9))),
            .lower = amount(lower),
            .quadratic = quadratic > 0 ? quadratic * between(0, 2) : 0};
  }

  void add_supply(Node at, Number more) {
    const Number old = solver.problem().supply(at);
    solver.set_supply(at, old + more);
    if constexpr (!std::integral<Number>) solver.set_supply(at, (Decimal(old) + Decimal(more)).to_double());
  }

  void edit_nodes() {
    const Node from = node();
    const Node to = node();
    const int kind = between(0, 5);
    const Number moved = kind == 0 ? solver.problem().supply(from) : amount(between(1, 3));
    add_supply(from, -moved);
    add_supply(to, moved);
    if (kind == 0) solver.remove_node(from);
    if (kind == 1) solver.add_arc(solver.add_node(), to, data());
    if (kind > 1) solver.add_arc(to, from, {.cost = cost(20)});
  }

  void edit() {
    const Arc arc(random.below(count_of(solver.problem().arcs()) + 1));
    switch (solver.contains(arc) ? between(0, 8) : 0) {
      case 0: {
        const Node tail = node();
        const Node head = node();
        solver.add_arc(tail, head, data());
        return;
      }
      case 1: return solver.set_cost(arc, cost(between(-5, 20)));
      case 2: return solver.set_capacity(arc, std::max(solver.arc(arc).lower, amount(between(0, 9))));
      case 3: return solver.set_capacity(arc, unlimited);
      case 4: return solver.set_arc(arc, data());
      case 5: return solver.close_arc(arc);
      case 6: return between(0, 3) == 0 ? solver.remove_arc(arc) : solver.reopen_arc(arc);
      case 7: return solver.reopen_arc(arc);
      default: return edit_nodes();
    }
  }

  /// Removes the cause that a result gives for having no optimum, so that a sequence does not stay there.
  void mend(const FlowResult& result) {
    if (!result.cycle.empty())
      solver.set_capacity(result.cycle[0], std::max(solver.arc(result.cycle[0]).lower, amount(5)));
    if (result.cut.empty()) return;
    const Node outside = node();
    solver.add_arc(result.cut[0], outside, {.cost = cost(30)});
    solver.add_arc(outside, result.cut[0], {.cost = cost(30)});
  }

  /// Counts the changes of status in `seen`.
  void run(std::map<std::pair<Status, Status>, int>& seen, const auto& compare) {
    FlowResult last = solver.solve();
    for (int round = 0; round < 15; ++round) {
      CAPTURE(round);
      mend(last);
      for (int count = between(0, 4); count > 0; --count) edit();
      const Status before = last.status;
      last = solver.solve();
      ++seen[{before, last.status}];
      compare(last);
      CHECK(std::ranges::all_of(last.cut, [&](Node each) { return solver.contains(each); }));
    }
  }
};

template <class Number>
void check_against_cold(const FlowProblem<Number>& problem, const FlowResult& warm) {
  const FlowResult cold = solve(problem);
  CAPTURE(warm.message);
  REQUIRE(warm.status == cold.status);
  CHECK(warm.verified == cold.verified);
  if (cold.status != Status::optimal) return;
  CHECK(check(problem, warm).proved);
  if (cold.exact && !cold.rounding.any()) {
    CHECK(warm.exact);
    CHECK(warm.objective == cold.objective);
  } else {
    CHECK(objective_of(warm) == doctest::Approx(objective_of(cold)).epsilon(2e-8));
  }
}

using Transitions = std::map<std::pair<Status, Status>, int>;

void check_all_seen(Transitions& seen, int least) {
  for (const Status from : {Status::optimal, Status::infeasible, Status::unbounded}) {
    for (const Status to : {Status::optimal, Status::infeasible, Status::unbounded}) CHECK(seen[{from, to}] >= least);
  }
}

TEST_CASE("after random edits a warm solve agrees with LEMON, by repair alone, with prices that are sums of costs") {
  Transitions seen;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    const bool wide = seed % 4 == 0;
    FlowSolver solver(random_problem(seed, seed % 50 == 1 ? 100 : 10),
                      {.narrowest_integers = wide ? IntegerWidth::bits128 : IntegerWidth::bits32});
    bool has_had_optimum = solver.solve().status == Status::optimal;
    RandomEdits<std::int64_t>{solver, Random(seed)}.run(seen, [&](const FlowResult& warm) {
      const auto expected = LemonSolver(solver.problem()).solve(FlowMethod::network_simplex);
      REQUIRE(warm.status == expected.status);
      CHECK((warm.verified && warm.exact));
      // A method would do with 32 bits for numbers this small.
      if (has_had_optimum && !wide) CHECK(warm.integer_width == IntegerWidth::bits64);
      if (warm.status != Status::optimal) return;
      has_had_optimum = true;
      CHECK(warm.objective == Decimal(expected.objective));
      double all_costs = 0;
      for (const Arc arc : solver.problem().arcs())
        all_costs += std::abs(static_cast<double>(solver.problem().cost(arc)));
      CHECK(std::ranges::max(warm.potential.to_doubles()) <= all_costs);
      CHECK(std::ranges::min(warm.potential.to_doubles()) >= -all_costs);
    });
  }
  check_all_seen(seen, 10);
}

TEST_CASE("a warm solve equals a cold one when edits bring huge integers") {
  Transitions seen;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    FlowSolver solver(random_problem(seed, 8));
    RandomEdits<std::int64_t> edits{solver, Random(seed)};
    edits.cost = [&](int value) { return value * (std::int64_t{1} << (edits.between(0, 3) == 0 ? 50 + seed % 9 : 0)); };
    edits.amount = [&](int value) { return value * (std::int64_t{1} << (seed % 3 == 0 ? 0 : 51 + seed % 7)); };
    edits.run(seen, [&](const FlowResult& warm) { check_against_cold(solver.problem(), warm); });
  }
  check_all_seen(seen, 1);
}

TEST_CASE("a warm solve equals a cold one when edits bring finer decimals, thirds and 1e30") {
  Transitions seen;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    FlowSolver solver(in_hundredths(random_network(seed, 10)));
    RandomEdits<double> edits{solver, Random(seed)};
    edits.cost = [&](int value) { return value / (seed % 3 == 0 ? 3 : std::pow(10.0, edits.between(0, 5))); };
    edits.amount = [&](int value) {
      if (value == 9 && seed % 5 == 0) return 1e30;
      return value / (seed % 7 == 0 ? 3.0 : 1000.0);
    };
    edits.run(seen, [&](const FlowResult& warm) { check_against_cold(solver.problem(), warm); });
  }
  check_all_seen(seen, 1);
}

TEST_CASE("a warm solve equals a cold one with quadratic costs, also as they come and go") {
  Transitions seen;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    FlowSolver solver(seed % 2 == 0 ? random_quadratic_problem(seed, 15) : in_hundredths(random_network(seed, 4)));
    RandomEdits<double> edits{solver, Random(seed)};
    edits.quadratic = 0.5;
    edits.run(seen, [&](const FlowResult& warm) { check_against_cold(solver.problem(), warm); });
  }
  check_all_seen(seen, 1);
}

/// Closes some arcs that carry flow, and makes others dearer.
template <class Number>
void disturb(FlowSolver<Number>& solver, const FlowResult& last, Number dearer) {
  int busy = 0;
  for (const Arc arc : last.flow.keys()) {
    if (last.flow[arc] == 0) continue;
    ++busy;
    if (busy % 50 != 0 || busy > 200) continue;
    busy % 100 == 0 ? solver.close_arc(arc) : solver.set_cost(arc, dearer);
  }
}

TEST_CASE("a few edits take few iterations, in a solver and from a start") {
  const auto try_on = [](auto problem, auto dearer, double share) {
    FlowSolver solver(std::move(problem));
    const FlowResult first = solver.solve();
    disturb(solver, first, dearer);
    const FlowResult cold = solve(solver.problem());
    REQUIRE(cold.status == Status::optimal);
    CHECK(cold.objective != first.objective);
    for (const FlowResult& warm : {solver.solve(), solve(solver.problem(), {first.flow, first.potential}, {})}) {
      check_against_cold(solver.problem(), warm);
      CHECK(static_cast<double>(warm.iterations) < share * static_cast<double>(cold.iterations));
    }
  };
  IntegerProblem problem = named("netgen_8_10a");
  try_on(problem, std::int64_t{9000}, 0.05);
  FlowProblem<double> decimal = in_hundredths(problem);
  for (const Node node : problem.nodes()) decimal.set_supply(node, static_cast<double>(problem.supply(node)) / 100);
  try_on(decimal, 90.001, 0.05);
  try_on(decimal, 271.0 / 3, 0.05);
  draw_quadratic_costs(problem, {.factor = 1});
  try_on(problem, std::int64_t{9000}, 0.8);
}

TEST_CASE("repairs that take many long searches agree with LEMON") {
  int repaired = 0;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    FlowSolver solver(seed % 2 == 0 ? named("netgen_8_09a") : random_grid(seed, 30, 15));
    Random random(seed);
    FlowResult last = solver.solve();
    for (int round = 0; round < 25; ++round) {
      Arc arc(random.below(count_of(last.flow)));
      while (last.flow[arc] == 0) arc = Arc(random.below(count_of(last.flow)));
      solver.set_cost(arc, 3 * solver.problem().cost(arc));
      solver.set_cost(Arc(random.below(count_of(last.flow))), 1);
      last = solver.solve();
      REQUIRE(last.objective == Decimal(LemonSolver(solver.problem()).solve(FlowMethod::network_simplex).objective));
      if (last.integer_width == IntegerWidth::bits64 && last.iterations < 100) ++repaired;
    }
  }
  CHECK(repaired >= 145);
}

TEST_CASE("a stopped repair goes on where it was") {
  FlowSolver solver(named("netgen_8_10a"));
  disturb<std::int64_t>(solver, solver.solve(), 9000);
  const FlowResult cold = solve(solver.problem());
  solver.set_options({.limits = {.iterations = 2}});
  int stops = 0;
  FlowResult result = solver.solve();
  for (; result.status == Status::limit && stops < 100; result = solver.solve()) {
    ++stops;
    CHECK(mentions(result.message, "iteration limit"));
    CHECK(result.bound.value_or(0) > 0);
    CHECK(result.bound <= cold.objective);
  }
  CHECK(stops > 0);
  check_against_cold(solver.problem(), result);
}

TEST_CASE("too many edits for a repair are left to a method, and the solver is warm again after it") {
  FlowSolver solver(named("netgen_8_10a"));
  solver.solve();
  for (const Arc arc : solver.problem().arcs()) solver.set_cost(arc, 10'001 - solver.problem().cost(arc));
  const FlowResult result = solver.solve();
  check_against_cold(solver.problem(), result);
  CHECK(result.integer_width == IntegerWidth::bits32);
  CHECK(solver.solve().iterations == 0);
}

TEST_CASE("prices forget a great cost that is gone") {
  FlowSolver solver(named("netgen_8_10a"));
  const double spread = -std::ranges::min(solver.solve().potential.to_doubles());
  const Node stranded = solver.add_node({.supply = 1});
  solver.set_supply(Node(0), solver.problem().supply(Node(0)) - 1);
  const Arc rescue = solver.add_arc(stranded, Node(0), {.cost = 5'000'000});
  const FlowResult dear = solver.solve();
  CHECK(dear.potential[Node(0)] - dear.potential[stranded] == 5'000'000);
  solver.set_supply(stranded, 0);
  solver.set_supply(Node(0), solver.problem().supply(Node(0)) + 1);
  solver.remove_arc(rescue);
  for (const double price : solver.solve().potential.to_doubles()) CHECK(std::abs(price) < std::abs(spread) + 200'000);
}

TEST_CASE("any start gives the optimum") {
  const std::array rubbish{0.0, 1.0, -2.5, 1.0 / 3, 7.0, 1e17, -5e17, 1e300, 1e-300, HUGE_VAL, std::nan("")};
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto draw = [&](std::size_t count) {
      std::vector<double> values(random.below(5) == 0 ? 0 : count);
      for (double& value : values) value = rubbish.at(random.below(seed % 2 == 0 ? 5 : count_of(rubbish)));
      return values;
    };
    const auto try_on = [&](const auto& problem) {
      const WarmStart start{Values<Arc>(draw(problem.arc_count())), Values<Node>(draw(problem.node_count()))};
      check_against_cold(problem, solve(problem, start, {}));
    };
    try_on(random_problem(seed, 12));
    try_on(in_hundredths(random_network(seed, 12)));
    try_on(random_quadratic_problem(seed, 12));
  }
  const IntegerProblem problem = named("netgen_8_06a");
  const std::vector<double> three(3);
  CHECK(mentions(refusal([&] { solve(problem, {.flow = Values<Arc>(three)}, {}); }),
                 "3 flows, but the problem needs 512"));
  CHECK(mentions(refusal([&] { solve(problem, {.potential = Values<Node>(three)}, {}); }), "3 potentials"));
}

TEST_CASE("a closed arc keeps its data, a removed one is refused, and a bad edit changes nothing") {
  FlowSolver<std::int64_t> solver;
  const Node plant = solver.add_node({.supply = 10});
  const Node depot = solver.add_node();
  const Node shop = solver.add_node({.supply = -10});
  const Arc in = solver.add_arc(plant, depot, {.cost = 1});
  const Arc out = solver.add_arc(depot, shop, {.cost = 1});
  const Arc direct = solver.add_arc(plant, shop, {.cost = 5, .lower = 2});
  CHECK(solver.solve().objective == Decimal(26));

  solver.close_arc(direct);
  solver.close_arc(direct);
  solver.set_cost(direct, 7);
  CHECK(mentions(refusal([&] { solver.set_capacity(direct, 1); }), "arc 2: the capacity 1 is not at least"));
  CHECK(solver.is_closed(direct));
  CHECK(solver.solve().objective == Decimal(20));
  solver.reopen_arc(direct);
  CHECK(solver.solve().objective == Decimal(30));

  solver.close_arc(out);
  solver.remove_node(depot);
  CHECK_FALSE((solver.contains(depot) || solver.contains(in) || solver.contains(out)));
  CHECK(refusal([&] { solver.reopen_arc(out); }) == "arc 1: it has been removed");
  CHECK(refusal([&] { solver.add_arc(plant, depot); }) == "node 1: it has been removed");
  CHECK(refusal([&] { solver.remove_node(depot); }) == "node 1: it has been removed");
  CHECK(refusal([&] { solver.set_cost(Arc(3), 1); }) == "arc 3: there is no such arc");
  CHECK(mentions(refusal([&] { solver.set_options({.limits = {.seconds = -1}}); }), "time limit"));
  const FlowResult result = solver.solve();
  CHECK(result.objective == Decimal(70));
  CHECK(result.flow.to_doubles() == std::vector<double>{0, 0, 10});
}

}  // namespace
}  // namespace netopt
