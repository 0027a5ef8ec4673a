// Most solutions here are worked out by hand, so the checker is tested without any method.
#include <cmath>

#include "random_problems.hpp"
#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

using Integers = std::vector<std::int64_t>;
using Reals = std::vector<double>;

/// Four units go from 0 to 2: three fill the cheap way over 1, and one takes the dear arc.
IntegerProblem triangle() {
  IntegerProblem problem;
  for (const std::int64_t supply : {4, 0, -4}) problem.add_node({.supply = supply});
  problem.add_arc(Node(0), Node(1), {.cost = 1, .capacity = 3});
  problem.add_arc(Node(1), Node(2), {.cost = 1});
  problem.add_arc(Node(0), Node(2), {.cost = 5, .capacity = 9});
  return problem;
}

FlowSolution claim(Decimal objective, auto flow, auto potential) {
  return {.status = Status::optimal,
          .objective = objective,
          .flow = Values<Arc>(std::move(flow)),
          .potential = Values<Node>(std::move(potential))};
}

std::string flaw_in(const auto& problem, const FlowSolution& solution) {
  const Verdict verdict = check(problem, solution);
  CHECK(verdict.proved == verdict.flaw.empty());
  return verdict.flaw;
}

TEST_CASE("the checker accepts a true optimum, in integers or doubles") {
  CHECK(check(triangle(), claim(11, Integers{3, 3, 1}, Integers{0, 4, 5})).exact);
  CHECK(check(triangle(), claim(11, Reals{3, 3, 1}, Reals{0.5, 4.5, 5.5})).exact);
}

TEST_CASE("the checker rejects each kind of corrupted linear solution") {
  const auto flaw = [](Decimal objective, const Integers& flow, const Integers& potential) {
    return flaw_in(triangle(), claim(objective, flow, potential));
  };
  CHECK(flaw(10, {3, 3, 1}, {0, 4, 5}) == "the objective is given as 10, but the flow costs 11");
  CHECK(flaw(8, {4, 4, 0}, {0, 1, 2}) == "arc 1 has a flow of 4, above its capacity");
  CHECK(flaw(23, {-1, -1, 5}, {0, 4, 5}) == "arc 1 has a flow of -1, below its lower bound");
  CHECK(flaw(6, {3, 3, 0}, {0, 4, 5}) == "node 1 has a supply of 4, but sends out 3");
  CHECK(flaw(14, {2, 2, 2}, {0, 4, 5}) == "arc 1 has a flow of 2, but its reduced cost of -3 calls for more");
  CHECK(flaw(11, {3, 3, 1}, {0, 1, 2}) == "arc 3 has a flow of 1, but its reduced cost of 3 calls for less");
  CHECK(flaw(20, {0, 0, 4}, {0, 0, 5}) == "arc 2 has a flow of 0, but its reduced cost of -4 calls for more");
  CHECK(flaw(11, {3, 3}, {0, 4, 5}) == "the solution has 2 flows, but the problem needs 3");
  CHECK(flaw(11, {3, 3, 1}, {}) == "the solution has 0 potentials, but the problem needs 3");
  CHECK_FALSE(flaw_in(triangle(), claim(11, Reals{3, 3, NAN}, Reals{0, 4, 5})).empty());
  CHECK_FALSE(flaw_in(triangle(), {.status = Status::failed}).empty());
}

TEST_CASE("a claim in 64-bit integers is judged like the same claim in doubles") {
  std::array<int, 2> verdicts{};
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const IntegerProblem problem = seed % 2 == 0 ? random_problem(seed, 8) : random_network(seed, 8);
    const FlowResult optimum = solve(problem);
    if (optimum.status != Status::optimal || problem.arc_count() == 0) continue;
    Integers flow(optimum.flow.integers().begin(), optimum.flow.integers().end());
    Integers potential(optimum.potential.integers().begin(), optimum.potential.integers().end());
    Integers& changed = random.below(2) == 0 ? flow : potential;
    changed[random.below(count_of(changed))] += std::int64_t{random.below(3)} - 1;
    std::int64_t cost = random.below(10) == 0 ? 1 : 0;
    for (const Arc arc : problem.arcs()) cost += problem.cost(arc) * flow[arc.index()];

    const std::string flaw =
        flaw_in(problem, claim(cost, Reals(flow.begin(), flow.end()), Reals(potential.begin(), potential.end())));
    CHECK(flaw_in(problem, claim(cost, flow, potential)) == flaw);
    ++verdicts.at(flaw.empty() ? 1 : 0);
    if (seed % 2 == 0) continue;
    const FlowSolution in_cents{.status = Status::optimal,
                                .objective = Decimal(cost, -4),
                                .flow = Values<Arc>(flow, -2),
                                .potential = Values<Node>(potential, -2)};
    CHECK(check(in_hundredths(problem), in_cents).proved == flaw.empty());
  }
  CHECK(std::ranges::min(verdicts) > 300);
}

TEST_CASE("flows that balance only modulo 64 bits are out of balance") {
  IntegerProblem problem;
  problem.add_nodes(2);
  for (int i = 0; i < 8; ++i) problem.add_arc(Node(0), Node(1));
  CHECK(
      mentions(flaw_in(problem, claim(0, Integers(8, std::int64_t{1} << 61), Integers{0, 0})), "node 1 has a supply"));
}

TEST_CASE("exact data gets no tolerance unless the caller grants one") {
  const FlowSolution nearly = claim(11, Reals{3, 3, 1 + 1e-11}, Reals{0, 4, 5});
  CHECK_FALSE(check(triangle(), nearly).proved);
  CHECK(check(triangle(), nearly, {.tolerance = 1e-9}).proved);
  CHECK_FALSE(check(triangle(), nearly, {.tolerance = 1e-9}).exact);
}

TEST_CASE("the checker rejects each kind of corrupted quadratic solution, at any scale") {
  for (const double unit : {1e-9, 1.0, 1e9}) {
    // The marginal costs x and 2 + x meet at flows of 3 and 1.
    FlowProblem<double> problem;
    for (const double supply : {4, -4}) problem.add_node({.supply = supply * unit});
    problem.add_arc(Node(0), Node(1), {.capacity = 3.5 * unit, .quadratic = 1 / unit});
    problem.add_arc(Node(0), Node(1), {.cost = 2, .quadratic = 1 / unit});
    problem.add_arc(Node(0), Node(1), {.cost = 3.5});
    const auto flaw = [&](double a, double b, double price, double error = 0) {
      return flaw_in(problem, claim((a * a / 2 + 2 * b + b * b / 2 + error) * unit, Reals{a * unit, b * unit, 0},
                                    Reals{0, price}));
    };
    CHECK(flaw(3, 1, 3).empty());
    CHECK(mentions(flaw(3.001, 0.999, 3), "duality gap"));
    CHECK(mentions(flaw(3, 1, 3.001), "duality gap"));
    CHECK(mentions(flaw(3, 1, 4), "duality gap of 2.88"));
    CHECK(mentions(flaw(3, 1, NAN), "duality gap"));
    CHECK(mentions(flaw(3, 0.999999, 3), "out of balance"));
    CHECK(mentions(flaw(3.6, 0.4, 3), "outside its bounds"));
    CHECK(mentions(flaw(3, 1, 3, 1e-6), "the objective is given as"));
  }
}

/// A free flow of `great` beside 12 units, which have the choice of two arcs. An arc of cost 1e30 is of no use.
FlowProblem<double> two_scales(double great) {
  FlowProblem<double> problem;
  for (const double supply : {great + 12, -great, -12.0}) problem.add_node({.supply = supply});
  problem.add_arc(Node(0), Node(1));
  for (const double cost : {1.0 / 3, 0.334, 1e30}) problem.add_arc(Node(0), Node(2), {.cost = cost});
  return problem;
}

TEST_CASE("no huge number makes the check easier") {
  const auto flaw = [](Decimal objective, const Reals& flow, auto potential) {
    return flaw_in(two_scales(1e12), claim(objective, flow, std::move(potential)));
  };
  const Reals prices{0, 0, 1.0 / 3};
  CHECK(flaw(4, {1e12, 12, 0, 0}, prices).empty());
  CHECK(mentions(flaw(4.008, {1e12, 0, 12, 0}, prices), "duality gap"));
  CHECK(mentions(flaw(4.008, {1e12, 0, 12, 0}, Reals{0, 0, 0.334}), "duality gap"));
  CHECK(mentions(flaw(4.008, {1e12, 0, 12, 0}, Reals{1e20, 1e20, 1e20}), "duality gap"));
  CHECK(mentions(flaw(3.9999, {1e12, 11.9997, 0, 0}, prices), "node 3 is out of balance"));
  CHECK(mentions(flaw(4, {1e12 - 0.5, 12, 0, 0}, prices), "node 1 is out of balance"));
  CHECK(mentions(flaw(4.000001, {1e12, 12, 0, 0}, prices), "the objective is given as"));
  CHECK(mentions(flaw(-1e20, {1e12, 12, 0, -1e-10}, prices), "the objective is given as"));
}

TEST_CASE("a cut must be overloaded, on either side") {
  IntegerProblem problem = triangle();
  const auto proves = [&](std::vector<Node> cut) {
    return check(problem, {.status = Status::infeasible, .cut = std::move(cut)}).proved;
  };
  problem.set_arc(Arc(2), {.capacity = 1});
  CHECK_FALSE(proves({Node(0)}));
  problem.add_arc(Node(2), Node(0), {.lower = 1});
  CHECK(proves({Node(0)}));
  CHECK(proves({Node(1), Node(2)}));
  CHECK_FALSE(proves({Node(0), Node(1)}));
  CHECK_FALSE(proves({Node(0), Node(1), Node(2)}));
  CHECK_FALSE(proves({}));
  CHECK_FALSE(proves({Node(0), Node(3)}));
}

TEST_CASE("a cycle must be closed, unlimited, linear and negative, and the problem feasible") {
  IntegerProblem problem = triangle();
  const Arc back = problem.add_arc(Node(2), Node(1), {.cost = -2});
  const auto flaw = [&](std::vector<Arc> cycle, const Integers& flow = {3, 3, 1, 0}) {
    return flaw_in(problem, {.status = Status::unbounded, .flow = Values<Arc>(flow), .cycle = std::move(cycle)});
  };
  CHECK(flaw({Arc(1), back}).empty());
  CHECK(mentions(flaw({Arc(1), back}, {0, 0, 0, 0}), "supply"));
  CHECK(mentions(flaw({back}), "does not go on"));
  CHECK(mentions(flaw({Arc(9)}), "does not exist"));
  CHECK(mentions(flaw({}), "not negative"));
  problem.set_arc(back, {.cost = -1});
  CHECK(mentions(flaw({Arc(1), back}), "not negative"));
  problem.set_arc(back, {.cost = -2, .capacity = INT64_MAX});
  CHECK(mentions(flaw({Arc(1), back}), "has a capacity"));
  problem.set_arc(back, {.cost = -2, .quadratic = 1e-9});
  CHECK(mentions(flaw({Arc(1), back}), "quadratic"));
}

TEST_CASE("a bound must follow from the potentials") {
  const auto proves = [](double bound, const Integers& potential) {
    return check(triangle(), {.status = Status::limit, .bound = bound, .potential = Values<Node>(potential)}).proved;
  };
  CHECK(proves(7.99, {0, 1, 2}));
  CHECK_FALSE(proves(8.01, {0, 1, 2}));
  CHECK_FALSE(proves(-1e9, {0, 0, 2}));
}

}  // namespace
}  // namespace netopt
