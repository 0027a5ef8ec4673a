#include <doctest/doctest.h>

#include <string>
#include <vector>

#include <netopt/check/plan.hpp>
#include <netopt/core/error.hpp>

#include "values.hpp"

namespace netopt {
namespace {

/// Town needs 80, but only 60 can come through the depot, and 10 directly.
struct ShortTown {
  NetworkModel model;
  Node mill = model.add_site({.name = "Mill", .supply = 100});
  Node depot = model.add_site({.name = "Depot", .capacity = 60});
  Node town = model.add_site({.name = "Town", .supply = -80});
  PlanSolution plan;

  ShortTown() {
    model.add_lane({.from = mill, .to = depot, .cost = 1.25});
    model.add_lane({.from = town, .to = depot, .cost = 0.5, .two_way = true});
    model.add_lane({.from = mill, .to = town, .cost = 9, .capacity = 10});
    ship(60, 10);
  }

  void ship(double by_depot, double directly) {
    const double delivered = by_depot + directly;
    // The three lanes, the way back, the depot's throughput, what is left over, the total shortfall, and Town's.
    const auto flow =
        values<Arc>({by_depot, 0, directly, by_depot, by_depot, 100 - delivered, 80 - delivered, 80 - delivered});
    // The three sites, arrival at the depot, the surplus, and the shortage.
    const auto potential = values<Node>({0, 8.5, 9, 1.25, 0, 9});
    claim(
        {.status = Status::optimal, .objective = 1.75 * by_depot + 9 * directly, .flow = flow, .potential = potential});
    plan.lanes = {{.flow = by_depot}, {.flow = -by_depot}, {.flow = directly}};
  }

  void claim(const FlowSolution& proof, Balance balance = Balance::ship_most) {
    plan = {
        .status = proof.status, .objective = proof.objective, .bound = proof.bound, .balance = balance, .proof = proof};
  }

  [[nodiscard]] std::string flaw() const { return check(model, plan).flaw; }
};

TEST_CASE_FIXTURE(ShortTown, "a shortfall is proved least with a cut or without") {
  CHECK(check(model, plan).exact);
  plan.shortfall_cut = {depot, town};
  CHECK(check(model, plan).exact);
  plan.shortfall_cut = {town};
  CHECK(flaw() == "the total shortfall is 10, but nothing shows that it cannot be less");
  plan.shortfall_cut = {Node(3)};
  CHECK(flaw() == "there is no node 4");
}

TEST_CASE_FIXTURE(ShortTown, "a plan that ships less than it could is refused, whatever its cut") {
  ship(60, 9);
  for (unsigned members = 0; members < 8; ++members) {
    plan.shortfall_cut.clear();
    for (const Node site : model.nodes()) {
      if ((members >> site.index()) % 2 == 1) plan.shortfall_cut.push_back(site);
    }
    CHECK(flaw() == "the total shortfall is 11, but nothing shows that it cannot be less");
  }
}

TEST_CASE_FIXTURE(ShortTown, "a plan is held to the capacities of its lanes and sites") {
  ship(59, 11);
  CHECK(flaw() == "the flow from Mill to Town on lane 3 is 11, above its limit");
  ship(61, 9);
  CHECK(flaw() == "the throughput of Depot is 61, above its limit");
  model.sites[depot.index()].capacity = 70;
  model.lanes[1].capacity = 60;
  CHECK(flaw() == "the flow from Depot to Town on lane 2 is 61, above its limit");
}

TEST_CASE_FIXTURE(ShortTown, "a plan is held to its balances, its cost and its prices") {
  SUBCASE("a lane's flow is not that of the proof") {
    plan.lanes[1].flow = 60;
    CHECK(flaw() == "the flow of lane 2 is not proved");
  }
  SUBCASE("goods appear at the depot") {
    plan.proof.flow = values<Arc>({59, 0, 10, 60, 60, 31, 10, 10});
    CHECK(flaw() == "Depot is out of balance by -1");
  }
  SUBCASE("the total hides a site's shortfall") {
    plan.proof.flow = values<Arc>({60, 0, 10, 60, 60, 30, 0, 10});
    CHECK(flaw() == "what is left over and what is short do not add up");
  }
  SUBCASE("the cost is wrong") {
    plan.objective = plan.proof.objective = 194;
    CHECK(flaw() == "the objective is given as 194, but the flow costs 195");
  }
  SUBCASE("the prices do not fit") {
    plan.proof.potential = values<Node>({0, 7.5, 8, 1.25, 0, 8});
    CHECK(flaw() == "the flow from Mill to Town on lane 3 is 10, but the prices call for less");
  }
  SUBCASE("the balance is a stricter one") {
    plan.balance = Balance::leave_surplus;
    CHECK(flaw() == "the solution has 8 flows, but the problem needs 6");
  }
}

TEST_CASE_FIXTURE(ShortTown, "only rounded or quadratic data has a tolerance") {
  ship(60, 10 - 1e-9);
  CHECK_FALSE(check(model, plan).proved);
  model.lanes[1].quadratic = 1e-15;
  CHECK(check(model, plan).proved);
  CHECK_FALSE(check(model, plan).exact);
  ship(60, 10 - 1e-4);
  CHECK_FALSE(check(model, plan).proved);
}

TEST_CASE_FIXTURE(ShortTown, "a bound without flows holds for the least shortfall") {
  FlowSolution stopped{.status = Status::limit, .bound = 194.9, .potential = plan.proof.potential};
  claim(stopped);
  CHECK(flaw().empty());
  plan.bound = 195.1;
  CHECK(flaw() == "the bound is not that of the proof");
  stopped.bound = 195.1;
  claim(stopped);
  CHECK(flaw() == "the prices do not prove the bound 195.1");
}

TEST_CASE_FIXTURE(ShortTown, "a model without a best plan needs a cut or a cycle") {
  const FlowSolution cut_off{.status = Status::infeasible, .cut = {depot, town}};
  claim(cut_off, Balance::leave_surplus);
  CHECK(check(model, plan).exact);
  claim(cut_off, Balance::ship_most);
  CHECK(flaw() == "the lanes and sites across the cut can carry its net supply or demand");

  model.sites = {{.name = "A"}, {.name = "B"}};
  model.lanes = {{.from = Node(0), .to = Node(1), .cost = -2}, {.from = Node(1), .to = Node(0), .cost = 1}};
  claim({.status = Status::unbounded, .flow = values<Arc>({0, 0}), .cycle = keys<Arc>({0, 1})}, Balance::exact);
  CHECK(check(model, plan).exact);
  model.sites[1].capacity = 5;
  CHECK(flaw() == "lane 1 of the cycle meets a capacity or a quadratic cost");
}

TEST_CASE_FIXTURE(ShortTown, "the rounding of a total surplus proves no infeasibility") {
  model.sites[mill.index()].supply = 1e6 / 3;
  model.sites[town.index()].supply = -1.0 / 7;
  claim({.status = Status::infeasible, .cut = keys<Node>({0, 1, 2, 3, 4})}, Balance::leave_surplus);
  CHECK(flaw() == "the lanes and sites across the cut can carry its net supply or demand");
  SUBCASE("but such a cut, as release 0.1 saved it, serves where the claim is true") {
    model.sites[town.index()].supply = -70 - 1.0 / 7;
    CHECK(check(model, plan).guarantee == Guarantee::exact);
  }
}

/// A well with a cost of 1/3, so that the check has a tolerance, serves a demand of 2.
struct EndlessWell {
  NetworkModel model{
      .sites = {{.name = "Well", .supply = 1e15}, {.name = "Town", .supply = -2}, {.name = "Farm"}},
      .lanes = {{.from = Node(0), .to = Node(1), .cost = 1.0 / 3}, {.from = Node(1), .to = Node(2), .two_way = true}}};

  /// `forth` and `back` go between the town and the farm.
  [[nodiscard]] std::string flaw(double shipped, double forth = 0, double back = 0) const {
    const FlowSolution proof{.status = Status::optimal,
                             .objective = shipped / 3,
                             .flow = values<Arc>({shipped, forth, back, 1e15 - shipped}),
                             .potential = values<Node>({0, 1.0 / 3, 1.0 / 3, 0})};
    return check(model, {.status = proof.status,
                         .objective = proof.objective,
                         .balance = Balance::leave_surplus,
                         .lanes = {{.flow = shipped}, {.flow = forth - back}},
                         .proof = proof})
        .flaw;
  }
};

TEST_CASE_FIXTURE(EndlessWell, "no tolerance grows with a supply that stays, or with goods that go in circles") {
  CHECK(flaw(2).empty());
  CHECK(flaw(2, 1e15, 1e15).empty());
  CHECK(flaw(1.999999).starts_with("Town is out of balance"));
  CHECK(flaw(1.5, 1e15, 1e15).starts_with("Town is out of balance"));
}

TEST_CASE("a lane's flow may be the difference of its two ways as doubles, after they were saved as decimals") {
  const NetworkModel model{.sites = {{.name = "A", .supply = 0.2}, {.name = "B", .supply = -0.2}},
                           .lanes = {{.from = Node(0), .to = Node(1), .two_way = true},
                                     {.from = Node(0), .to = Node(1), .cost = 1, .quadratic = 1}}};
  PlanSolution plan{.status = Status::optimal, .objective = 0, .lanes = {{.flow = 0.3 - 0.1}, {}}};
  plan.proof = {.status = plan.status,
                .objective = 0,
                .flow = Values<Arc>(std::vector<std::int64_t>{3, 0, 1}, -1),
                .potential = values<Node>({0, 0})};
  CHECK(check(model, plan).flaw.empty());
  plan.lanes[0].flow = 0.21;
  CHECK(check(model, plan).flaw == "the flow of lane 1 is not proved");
}

TEST_CASE_FIXTURE(ShortTown, "a design pays for what it uses, and keeps its lots") {
  model.sites[depot.index()].fixed_cost = 50;
  CHECK(flaw() == "the objective is given as 145, but the flow costs 195");
  plan.objective = 245;
  CHECK(check(model, plan).exact);
  plan.fixed_cost = 0;
  CHECK(flaw() == "the fixed cost is not that of what is in use");
  plan.fixed_cost = 50;
  model.lanes[0].min_lot = 61;
  CHECK(flaw() == "the flow from Mill to Depot on lane 1 is 60, below its lower bound");
  model.lanes[0].quadratic = 1;
  CHECK_THROWS_AS(check(model, plan), InvalidInput);
}

TEST_CASE("commodities are held to the capacities that they share") {
  CommodityModel model{.network = {.sites = {{.name = "A"}, {.name = "B"}}},
                       .commodities = {{"water", {3, -3}}, {"juice", {2, -2}}}};
  model.network.add_lane({.from = Node(0), .to = Node(1), .cost = 2, .capacity = 5});
  CommodityPlan plan{.by_commodity = {{.lanes = {{.flow = 3}}}, {.lanes = {{.flow = 2}}}}};
  plan.total.objective = 10;
  CHECK(check(model, plan).proved);
  model.network.lanes[0].capacity = 4;
  CHECK(check(model, plan).flaw == "lane 1 carries more or less than it may");
}

TEST_CASE("no great flow of a commodity excuses the loss of a small one") {
  CommodityModel model{.network = {.sites = {{.name = "A"}, {.name = "B"}, {.name = "C"}}},
                       .commodities = {{"ore", {1e18, -1e9, 0}}, {"salt", {5, -0.01, 0}}}};
  for (const auto& [from, to] : {std::pair(0, 1), std::pair(1, 2), std::pair(2, 1)})
    model.network.add_lane({.from = Node(from), .to = Node(to)});
  const auto flaw = [&](double ore, double salt, double circling) {
    CommodityPlan plan{.by_commodity = {{.lanes = {{.flow = ore}, {}, {}}},
                                        {.lanes = {{.flow = salt}, {.flow = circling}, {.flow = circling}}}}};
    plan.total.objective = 0;
    plan.total.balance = Balance::leave_surplus;
    return check(model, plan).flaw;
  };
  CHECK(flaw(1e9, 0.01, 1e20).empty());
  CHECK(flaw(1e9 - 0.01, 0.01, 0) == "ore is out of balance at B");
  CHECK(flaw(1e9, 0.009, 1e20) == "salt is out of balance at B");
}

}  // namespace
}  // namespace netopt
