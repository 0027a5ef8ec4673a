#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include <netopt/core/error.hpp>
#include <netopt/planning/design.hpp>
#include <netopt/planning/solve.hpp>
#include <netopt/solve/program.hpp>

namespace netopt {
namespace {

NetworkModel random_design(unsigned seed) {
  std::mt19937 random(seed);
  const auto draw = [&](unsigned count) { return static_cast<int>(random() % count); };
  NetworkModel model;
  const int amount = 2 + draw(8);
  const int surplus = seed % 3 == 0 ? 0 : draw(6) - 1;
  for (const int supply : {amount + surplus, 3, 0, -amount, -3}) model.add_site({.supply = Decimal(supply, -1)});
  for (int i = 0; i < 2; ++i) {
    Site& site = model.sites[draw(5)];
    site.fixed_cost = Decimal(1 + draw(30), -1);
    if (draw(3) == 0) site.capacity = Decimal(5 + draw(9), -1);
  }
  for (int i = 0; i < 13; ++i) {
    Lane lane{.from = Node(draw(5)), .to = Node(draw(5)), .cost = draw(9), .two_way = draw(4) == 0};
    if (draw(3) == 0) lane.capacity = Decimal(1 + draw(9), -1);
    if (lane.capacity && !lane.two_way && draw(4) == 0) lane.cost = -2;
    if (!lane.two_way && draw(20) == 0) lane.lower = Decimal(1, -1);
    if (i < 3) lane.fixed_cost = Decimal(draw(20), -1);
    if (i > 0 && i < 4 && !lane.two_way && seed % 2 == 0) lane.min_lot = Decimal(draw(12), -1);
    model.add_lane(lane);
  }
  return model;
}

/// The shortfall comes first, and then the cost.
using Score = std::optional<std::pair<Decimal, Decimal>>;

Score score_of(const Plan& plan, const Decimal& fixed = {}) {
  if (!plan.objective) return std::nullopt;
  Decimal shortfall;
  for (const SitePlan& site : plan.sites) shortfall = shortfall + site.short_by;
  return std::pair(shortfall, *plan.objective + fixed);
}

Score score_of_choice(NetworkModel model, Balance balance, unsigned choice) {
  Decimal fixed;
  const auto decide = [&](auto& part) {
    const bool open = choice % 2 == 1;
    choice /= 2;
    if (open) fixed = fixed + part.fixed_cost;
    if (!open) part.capacity = 0;
    part.fixed_cost = 0;
    return open;
  };
  for (Site& site : model.sites) {
    if (site.fixed_cost > 0) decide(site);
  }
  for (Lane& lane : model.lanes) {
    if ((lane.fixed_cost > 0 || lane.min_lot > 0) && decide(lane)) lane.lower = std::max(lane.lower, lane.min_lot);
    lane.min_lot = 0;
    if (lane.capacity && *lane.capacity < lane.lower) return std::nullopt;
  }
  return score_of(solve(model, {.balance = balance}), fixed);
}

Score by_enumeration(const NetworkModel& model, Balance balance) {
  Score best;
  for (unsigned choice = 0; choice < 64; ++choice) {
    if (const Score score = score_of_choice(model, balance, choice); score && (!best || score < best)) best = score;
  }
  return best;
}

TEST_CASE("a design is as good as the best of all open sets") {
  int feasible = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const NetworkModel model = random_design(seed);
    const auto balance = static_cast<Balance>(seed % 3);
    const Score best = by_enumeration(model, balance);
    Plan plan = solve(model, {.balance = balance, .sensitivity = true, .routes = true});
    CAPTURE(plan.message);
    REQUIRE(plan.status == (best ? Status::optimal : Status::infeasible));
    CHECK((score_of(plan) == best));
    if (!best) continue;
    ++feasible;
    CHECK(check(model, plan).proved);
    if (balance != Balance::ship_most) {
      CHECK(solve(to_program(model, balance)).objective.value_or(infinity) ==
            doctest::Approx(best->second.to_double()));
    }
    plan.bound = plan.objective = best->second - 1;
    CHECK_FALSE(check(model, plan).proved);
  }
  CHECK(feasible > 100);
}

TEST_CASE("a design that is stopped brackets the optimum") {
  for (unsigned seed = 1; seed < 60; seed += 3) {
    const NetworkModel model = random_design(seed);
    const Plan best = solve(model, {.balance = Balance::leave_surplus});
    if (!best.objective) continue;
    for (const int iterations : {0, 10, 15, 20, 30}) {
      const Plan plan = solve(model, {.balance = best.balance, .flow = {.limits = {.iterations = iterations}}});
      CHECK((plan.status == Status::limit || plan.status == Status::optimal));
      if (plan.bound) CHECK(plan.bound->to_double() <= best.objective->to_double() + 1e-9);
      if (plan.objective) CHECK((*plan.objective >= *best.objective && check(model, plan).proved));
    }
  }
}

TEST_CASE("a design with amounts of very different sizes is as good as the best of all open sets") {
  for (unsigned seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    NetworkModel model = random_design(seed);
    const Decimal bulk(1 + seed, 7);
    model.sites[0].supply = seed % 3 == 0 ? model.sites[0].supply + bulk : Decimal(1, 18);
    model.sites[3].supply = model.sites[3].supply - bulk;
    model.add_lane({.from = Node(0), .to = Node(3), .capacity = bulk});
    const auto balance = static_cast<Balance>(seed % 3);
    const Plan plan = solve(model, {.balance = balance});
    CAPTURE(plan.message);
    CHECK(plan.status != Status::failed);
    CHECK((score_of(plan) == by_enumeration(model, balance)));
    if (plan.objective) CHECK(plan.guarantee == Guarantee::solution);
  }
}

TEST_CASE("branch and cut drops no small delivery beside great ones, whatever the lots lose") {
  for (const Decimal& lost : {Decimal(0), Decimal(0.01), Decimal(3e8)}) {
    CAPTURE(lost);
    NetworkModel model;
    const Node works = model.add_site({.supply = 1e12});
    const Node hub = model.add_site({});
    model.add_lane({.from = works, .to = hub});
    // Too many decisions for enumeration. Each town's cheap lane has a lot that is too great for it.
    Decimal cost;
    for (int i = 1; i <= 20; ++i) {
      const Decimal demand(i, i % 2 == 0 ? -2 : 7);
      const Node town = model.add_site({.supply = -demand});
      model.add_lane({.from = hub, .to = town, .cost = 1, .min_lot = demand * 2});
      model.add_lane({.from = hub, .to = town, .cost = 2, .fixed_cost = 1'000'000});
      cost = cost + demand * 2 + 1'000'000;
    }
    model.add_lane({.from = works, .to = model.add_site({.supply = -lost}), .min_lot = lost * 2});
    const Plan plan = solve(model, {.balance = Balance::ship_most});
    CAPTURE(plan.message);
    CHECK(plan.status == Status::optimal);
    CHECK((score_of(plan) == Score({lost, cost})));
  }
}

TEST_CASE("each M is the demand that its lane can reach") {
  NetworkModel model;
  const Node works = model.add_site({.name = "Works", .supply = 1e12});
  const Node city = model.add_site({.name = "City", .supply = -1e9});
  model.add_lane({.from = works, .to = city, .capacity = 1e18, .min_lot = 1e6});
  // Bound propagation alone would not get around this ring of small demands.
  const Node first = model.add_site({.supply = -0.01});
  const Node second = model.add_site({.supply = -0.02});
  model.add_lane({.from = first, .to = second, .two_way = true});
  const Arc feeder = model.add_lane({.from = works, .to = first, .capacity = 1e18, .fixed_cost = 5});
  const Program program = to_program(model, Balance::leave_surplus);
  CHECK(program.variable(Column(0)).upper == 1e9);
  CHECK(program.variable(Column(feeder.index())).upper == 0.03);
}

TEST_CASE("a design is not taken for a plain network") {
  NetworkModel model = random_design(1);
  CHECK_THROWS_AS(to_problem(model), InvalidInput);
  model.lanes[0].quadratic = 1;
  CHECK_THROWS_AS(solve(model), InvalidInput);
}

}  // namespace
}  // namespace netopt
