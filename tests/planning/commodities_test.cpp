#include <doctest/doctest.h>

#include <netopt/planning/solve.hpp>
#include <netopt/planning/solve_commodities.hpp>
#include <netopt/solve/program.hpp>

#include "degenerate_programs.hpp"

namespace netopt {
namespace {

CommodityModel random_model(std::uint64_t seed, int commodities) {
  SmallNumbers draw(seed);
  CommodityModel model;
  const int sites = draw.from(3, 5);
  for (int i = 0; i < sites; ++i) {
    Site site{.name = std::to_string(i), .fixed_cost = i < 2 ? draw.from(0, 1) * 7 : 0};
    if (draw.from(0, 3) == 0) site.capacity = draw.from(3, 9);
    model.network.add_site(site);
  }
  for (int i = 0; i < 3 * sites; ++i) {
    Lane lane{
        .from = Node(i % sites), .to = Node((i + draw.from(1, sites - 1)) % sites), .cost = 0.5 * draw.from(1, 9)};
    if (draw.from(0, 1) == 0) lane.capacity = draw.from(1, 6);
    if (i < 3) lane.fixed_cost = draw.from(0, 1) * 4;
    if (i == 0) lane.min_lot = draw.from(0, 1) * 3;
    if (i == 3 && draw.from(0, 4) == 0) lane.lower = 1;
    lane.two_way = i > 3 && draw.from(0, 3) == 0;
    model.network.add_lane(lane);
  }
  for (int k = 0; k < commodities; ++k) {
    std::vector<Decimal> supply(model.network.sites.size());
    const int from = draw.from(0, sites - 1);
    supply[static_cast<std::size_t>(from)] = draw.from(1, 5);
    supply[static_cast<std::size_t>((from + draw.from(1, sites - 1)) % sites)] =
        -supply[static_cast<std::size_t>(from)];
    model.commodities.push_back({std::to_string(k), supply});
  }
  return model;
}

/// A plain linear program, with the first two sites and the first three lanes open or closed by the bits of `open`.
double cost_with(const CommodityModel& model, unsigned open) {
  const NetworkModel& network = model.network;
  Program program;
  std::vector<std::array<Expression, 2>> loads(network.lanes.size());
  std::vector<Expression> through(network.sites.size());
  for (const Commodity& commodity : model.commodities) {
    std::vector<Expression> outflow(network.sites.size());
    for (std::size_t i = 0; i < loads.size(); ++i) {
      const Lane& lane = network.lanes[i];
      for (std::size_t way = 0; way < (lane.two_way ? 2U : 1U); ++way) {
        const Variable flow = program.add_variable({.cost = lane.cost.to_double()});
        const auto [from, to] = way == 0 ? std::pair(lane.from, lane.to) : std::pair(lane.to, lane.from);
        loads[i].at(way) += flow;
        outflow[from.index()] += flow;
        outflow[to.index()] -= flow;
        through[to.index()] += flow;
      }
    }
    for (std::size_t v = 0; v < outflow.size(); ++v) {
      program.add_constraint(outflow[v] == commodity.supply[v].to_double());
      through[v] += std::max(commodity.supply[v].to_double(), 0.0);
    }
  }
  double fixed = 0;
  const auto room_of = [&](const auto& part, bool is_open) {
    fixed += is_open ? part.fixed_cost.to_double() : 0;
    return is_open ? part.capacity.value_or(1000).to_double() : 0;
  };
  for (std::size_t v = 0; v < through.size(); ++v)
    program.add_constraint(through[v] <= room_of(network.sites[v], v >= 2 || (open >> v & 1U) != 0));
  for (std::size_t i = 0; i < loads.size(); ++i) {
    const Lane& lane = network.lanes[i];
    const bool is_open = i >= 3 || (open >> (i + 2) & 1U) != 0;
    const double room = room_of(lane, is_open);
    program.add_constraint(between(is_open ? std::max(lane.lower, lane.min_lot).to_double() : 0, loads[i][0], room));
    program.add_constraint(loads[i][1] <= room);
  }
  return solve(program).objective.value_or(infinity) + fixed;
}

double cost_of(const PlanSolution& plan) { return plan.objective ? plan.objective->to_double() : -1; }

TEST_CASE("several commodities cost the least that any choice of open sites and lanes allows") {
  int optimal = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    INFO("seed ", seed);
    const CommodityModel model = random_model(seed, 3);
    double least = infinity;
    for (unsigned open = 0; open < 32; ++open) least = std::min(least, cost_with(model, open));
    CommodityPlan plan = solve(model);
    INFO(plan.total.message);
    REQUIRE(name_of(plan.total.status) == (least < infinity ? "optimal" : "infeasible"));
    if (least == infinity) continue;
    ++optimal;
    CHECK(cost_of(plan.total) == doctest::Approx(least).epsilon(1e-9));
    plan.by_commodity[1].lanes[4].flow = plan.by_commodity[1].lanes[4].flow + 1;
    CHECK_FALSE(check(model, plan).proved);
  }
  CHECK(optimal > 60);
}

TEST_CASE("one commodity gives the plan of its own model, under every balance") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    INFO("seed ", seed);
    CommodityModel model = random_model(seed, 1);
    model.commodities[0].supply[2] = model.commodities[0].supply[2] + (static_cast<int>(seed % 5) - 2);
    const auto balance = static_cast<Balance>(seed % 3);
    const Plan expected = solve(model.alone(0), {.balance = balance});
    const Plan total = solve(model, {.balance = balance}).total;
    CHECK(name_of(total.status) == name_of(expected.status));
    CHECK(cost_of(total) == doctest::Approx(cost_of(expected)).epsilon(1e-9));
  }
}

}  // namespace
}  // namespace netopt
