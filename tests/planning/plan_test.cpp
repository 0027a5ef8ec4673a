#include <random>
#include <sstream>

#include "testing.hpp"

namespace netopt {
namespace {

/// Small enough to try every flow.
NetworkModel tiny_model(unsigned seed) {
  std::mt19937 random(seed);
  const auto draw = [&](int least, int most) {
    return least + static_cast<int>(random() % static_cast<unsigned>(most - least + 1));
  };
  NetworkModel model;
  const int sites = draw(2, 4);
  int total = 0;
  for (int i = 0; i < sites; ++i) {
    const int supply = i == sites - 1 && seed % 2 == 0 ? -total : draw(-2, 2);
    total += supply;
    model.add_site({.name = std::string(1, static_cast<char>('A' + i)), .supply = supply});
    if (draw(0, 2) == 0) model.sites.back().capacity = draw(0, 3);
  }
  for (int lanes = draw(2, 5); lanes > 0; --lanes) {
    const int from = draw(0, sites - 1);
    Lane lane{.from = Node(from), .to = Node((from + draw(1, sites - 1)) % sites), .capacity = draw(0, 3)};
    lane.two_way = draw(0, 2) == 0;
    lane.cost = Decimal(draw(lane.two_way ? 0 : -10, 50), -1);
    if (!lane.two_way && draw(0, 4) == 0) lane.lower = std::min<Decimal>(draw(-2, 1), lane.capacity.value_or(0));
    model.add_lane(lane);
  }
  return model;
}

/// The shortfall, then the cost.
using Merit = std::pair<Decimal, Decimal>;

/// Straight from the definitions. Empty if the flows are not allowed.
std::optional<Merit> merit_of(const NetworkModel& model, Balance balance, const std::vector<Decimal>& flows) {
  Merit merit;
  std::vector<Decimal> in(model.sites.size());
  std::vector<Decimal> out(model.sites.size());
  for (std::size_t i = 0; i < flows.size(); ++i) {
    const Lane& lane = model.lanes[i];
    const Decimal amount = std::max(flows[i], -flows[i]);
    const Decimal paid_for = lane.two_way ? amount : flows[i];
    if (paid_for < lane.lower || paid_for > lane.capacity.value_or(paid_for)) return std::nullopt;
    merit.second = merit.second + lane.cost * paid_for;
    const auto [from, to] = flows[i] > 0 ? std::pair(lane.from, lane.to) : std::pair(lane.to, lane.from);
    out[from.index()] = out[from.index()] + amount;
    in[to.index()] = in[to.index()] + amount;
  }
  for (std::size_t i = 0; i < in.size(); ++i) {
    const Site& site = model.sites[i];
    const Decimal sent = out[i] - in[i];
    const bool may_fall_short = site.supply > 0 ? balance != Balance::exact : balance == Balance::ship_most;
    const Decimal least = may_fall_short ? 0 : site.supply;
    if (sent < std::min(least, site.supply) || sent > std::max(least, site.supply)) return std::nullopt;
    if (site.capacity && std::max(in[i], out[i]) > *site.capacity) return std::nullopt;
    if (site.supply < 0) merit.first = merit.first + sent - site.supply;
  }
  return merit;
}

std::optional<Merit> best_by_enumeration(const NetworkModel& model, Balance balance) {
  const auto least = [](const Lane& lane) { return lane.two_way ? -lane.capacity.value_or(0) : lane.lower; };
  std::vector<Decimal> flows(model.lanes.size());
  std::ranges::transform(model.lanes, flows.begin(), least);
  std::optional<Merit> best;
  for (std::size_t digit = 0; digit < flows.size();) {
    if (const auto merit = merit_of(model, balance, flows); merit && (!best || merit < best)) best = merit;
    for (digit = 0; digit < flows.size() && flows[digit] == model.lanes[digit].capacity; ++digit) {
      flows[digit] = least(model.lanes[digit]);
    }
    if (digit < flows.size()) flows[digit] = flows[digit] + 1;
  }
  return best;
}

std::vector<Decimal> flows_of(const PlanSolution& plan) {
  std::vector<Decimal> flows(plan.lanes.size());
  std::ranges::transform(plan.lanes, flows.begin(), &LanePlan::flow);
  return flows;
}

void check_obstacle(const NetworkModel& model, const Plan& plan) {
  REQUIRE(plan.obstacle.has_value());
  const Obstacle obstacle = plan.obstacle.value_or(Obstacle());
  CHECK(obstacle.needed > obstacle.possible);
  CHECK_FALSE(explain(model, plan).empty());
  if (plan.status != Status::infeasible) {
    Decimal shortfall;
    for (const SitePlan& site : plan.sites) shortfall = shortfall + site.short_by;
    CHECK(obstacle.needed - obstacle.possible + obstacle.missing_elsewhere == shortfall);
    return;
  }
  std::optional<Balance> mildest;
  for (const Balance balance : {Balance::ship_most, Balance::leave_surplus}) {
    if (best_by_enumeration(model, balance)) mildest = balance;
  }
  CHECK(obstacle.remedy == mildest);
}

/// Two plants, a depot that limits what reaches the coast, and a town inland that is well served.
NetworkModel coast_model() {
  NetworkModel model;
  const Node north = model.add_site({.name = "North", .supply = 60});
  const Node south = model.add_site({.name = "South", .supply = 40});
  const Node depot = model.add_site({.name = "Depot", .capacity = 30});
  const Node harbour = model.add_site({.name = "Harbour", .supply = -35});
  const Node beach = model.add_site({.name = "Beach", .supply = -15});
  const Node inland = model.add_site({.name = "Inland", .supply = -50});
  for (const Node plant : {north, south}) {
    model.add_lane({.from = plant, .to = depot, .cost = 1.5});
    model.add_lane({.from = plant, .to = inland, .cost = plant == north ? 2 : 3});
  }
  model.add_lane({.from = depot, .to = harbour, .cost = 1});
  model.add_lane({.from = harbour, .to = beach, .cost = 0.25, .two_way = true});
  model.add_lane({.from = south, .to = beach, .cost = 6, .capacity = 8});
  return model;
}

TEST_CASE("plans agree with enumeration, under every balance") {
  int optimal = 0;
  for (unsigned seed = 0; seed < 700; ++seed) {
    const NetworkModel model = tiny_model(seed);
    for (const Balance balance : every<Balance>()) {
      INFO("seed ", seed, " ", balance);
      const Plan plan = solve(model, {.balance = balance, .routes = true});
      const auto best = best_by_enumeration(model, balance);
      REQUIRE(plan.status == (best ? Status::optimal : Status::infeasible));
      CHECK(check(model, plan).exact);
      if (!best || best->first > 0) check_obstacle(model, plan);
      if (!best) continue;
      ++optimal;
      CHECK(plan.objective == best->second);
      CHECK(merit_of(model, balance, flows_of(plan)) == best);
      Decimal shortfall;
      for (const SitePlan& site : plan.sites) shortfall = shortfall + site.short_by;
      CHECK(shortfall == best->first);
      Decimal route_cost;
      for (const FlowRoute& route : plan.routes) route_cost = route_cost + route.cost;
      CHECK(route_cost == best->second);
    }
  }
  CHECK(optimal > 600);
}

TEST_CASE("a shortfall is proved by the plan's cut, and by the one that the checker finds") {
  int short_plans = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    INFO("seed ", seed);
    NetworkModel model = tiny_model(seed);
    if (seed % 3 == 1) model.lanes[0].quadratic = 0.7;
    if (seed % 3 == 2) model.sites[0].supply = model.sites[0].supply.to_double() / 3;
    Plan plan = solve(model, {.balance = Balance::ship_most});
    CHECK(plan.verified);
    const auto is_short = [](const SitePlan& site) { return site.short_by.to_double() > 1e-6; };
    if (std::ranges::none_of(plan.sites, is_short)) continue;
    ++short_plans;
    CHECK_FALSE(plan.shortfall_cut.empty());
    std::stringstream saved;
    write_json(saved, model, plan);
    CHECK(read_json<PlanSolution>(Input(saved, "plan.json")).shortfall_cut == plan.shortfall_cut);
    plan.shortfall_cut.clear();
    CHECK(check(model, plan).proved);
  }
  CHECK(short_plans > 100);
}

TEST_CASE("the best plan for narrower lanes passes only if it still ships the most") {
  int refused = 0;
  for (unsigned seed = 0; seed < 700; ++seed) {
    INFO("seed ", seed);
    const NetworkModel model = tiny_model(seed);
    NetworkModel narrower = model;
    narrower.lanes[0].capacity = std::max(model.lanes[0].lower, Decimal());
    const Plan plan = solve(narrower, {.balance = Balance::ship_most});
    if (!plan.objective) continue;
    // As a stopped solve, the plan claims to ship the most, but not to be the cheapest.
    PlanSolution stopped = plan;
    stopped.status = stopped.proof.status = Status::limit;
    stopped.shortfall_cut.clear();
    const bool ships_most = merit_of(model, plan.balance, flows_of(plan)).value_or(Merit()).first ==
                            best_by_enumeration(model, plan.balance).value_or(Merit()).first;
    CHECK(check(model, stopped).proved == ships_most);
    if (ships_most) continue;
    ++refused;
    CHECK_FALSE(check(model, plan).proved);
  }
  CHECK(refused > 20);
}

TEST_CASE("a plan's sensitivity is what solving again shows") {
  const Decimal step(1, -2);
  for (unsigned seed = 0; seed < 500; ++seed) {
    INFO("seed ", seed);
    const NetworkModel model = tiny_model(seed);
    const Balance balance = seed % 2 == 0 ? Balance::exact : Balance::leave_surplus;
    const Plan plan = solve(model, {.balance = balance, .sensitivity = true});
    if (plan.status != Status::optimal) continue;
    CHECK((plan.sharp || std::ranges::any_of(model.lanes, [](const Lane& lane) { return lane.lower < 0; })));
    const auto saving_after = [&](const auto& edit) {
      NetworkModel edited = model;
      edit(edited);
      const auto objective = solve(edited, {.balance = balance}).objective;
      return objective ? std::optional((plan.objective.value_or(0) - *objective) * 100) : std::nullopt;
    };
    const auto enlarge = [&](auto& part) { part.capacity = part.capacity.value_or(0) + step; };
    const bool has_spare = std::ranges::any_of(plan.sites, [](const SitePlan& site) { return site.left_over > 0; });
    for (std::size_t i = 0; i < model.sites.size(); ++i) {
      if (model.sites[i].capacity) {
        CHECK(plan.sites[i].capacity_value == saving_after([&](NetworkModel& edited) { enlarge(edited.sites[i]); }));
      }
      if (!has_spare || model.sites[i].supply > 0) continue;
      const auto saving =
          saving_after([&](NetworkModel& edited) { edited.sites[i].supply = edited.sites[i].supply - step; });
      CHECK(plan.sites[i].price == (saving ? std::optional(-*saving) : std::nullopt));
    }
    for (std::size_t i = 0; i < model.lanes.size(); ++i) {
      CHECK(plan.lanes[i].capacity_value == saving_after([&](NetworkModel& edited) { enlarge(edited.lanes[i]); }));
      const auto stays_optimal = [&](const Decimal& cost) {
        NetworkModel edited = model;
        edited.lanes[i].cost = cost;
        return solve(edited, {.balance = balance}).objective ==
               merit_of(edited, balance, flows_of(plan)).value_or(Merit()).second;
      };
      const auto [least, most] = plan.lanes[i].cost_range.value_or(CostRange{1, 0});
      CHECK(stays_optimal(least.value_or(-1000)));
      CHECK(stays_optimal(most.value_or(1000)));
      if (!plan.sharp) continue;
      if (least && (*least > 0 || !model.lanes[i].two_way)) CHECK_FALSE(stays_optimal(*least - step));
      if (most) CHECK_FALSE(stays_optimal(*most + step));
    }
  }
}

TEST_CASE("an infeasible model is explained by the few sites that cannot be served") {
  const NetworkModel model = coast_model();
  const Plan plan = solve(model);
  CHECK(plan.status == Status::infeasible);
  const auto sentences = explain(model, plan);
  REQUIRE(sentences.size() == 3);
  CHECK(sentences[0] == "Harbour and Beach need 50 in all, but only 38 can reach them.");
  CHECK(sentences[1] == "The limit is set by the throughput of Depot (30) and the lane South → Beach (8).");
  CHECK(mentions(sentences[2], "--balance ship-most"));

  const Plan most = solve(model, {.balance = Balance::ship_most});
  CHECK(most.objective == Decimal(30 * 2.5 + 8 * 6 + 50 * 2));
  CHECK(most.sites[4].short_by + most.sites[3].short_by == 12);
  CHECK(explain(model, most) == std::vector{sentences[0], sentences[1]});
}

TEST_CASE("unequal totals and cycles are explained") {
  NetworkModel model = coast_model();
  model.sites[2].capacity = unlimited;
  model.sites[0].supply = 60.5;
  CHECK(explain(model, solve(model)) ==
        std::vector<std::string>{"The supplies add up to 100.5, but the demands only to 100.",
                                 "With --balance leave-surplus, the rest stays at its sources."});
  model.sites[0].supply = 59;
  CHECK(mentions(explain(model, solve(model)).at(0), "The demands add up to 100, but the supplies only to 99."));

  model.sites[0].supply = 60;
  model.add_lane({.from = Node(4), .to = Node(2), .cost = -1.5});
  const Plan plan = solve(model);
  CHECK(plan.status == Status::unbounded);
  CHECK(plan.cycle.size() == 3);
  CHECK(mentions(explain(model, plan).at(0), "Beach → Depot"));
  CHECK(mentions(explain(model, plan).at(0), "earns 0.25"));
}

TEST_CASE("a saved plan is checked, and starts the solve of an edited model") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    INFO("seed ", seed);
    NetworkModel model = tiny_model(seed);
    const Balance balance = every<Balance>()[seed % 3];
    std::ostringstream saved;
    write_json(saved, model, solve(model, {.balance = balance}));
    std::istringstream text(saved.str());
    PlanSolution read = read_json<PlanSolution>(Input(text, "plan.json"));
    CHECK(check(model, read).proved);
    if (read.objective) {
      read.lanes[0].flow = read.lanes[0].flow + 1;
      CHECK_FALSE(check(model, read).proved);
    }

    std::ranges::reverse(model.lanes);
    model.add_lane({.from = Node(0), .to = model.add_site({.name = "New"}), .cost = 1});
    model.lanes[0].cost = model.lanes[0].cost + 2;
    text = std::istringstream(saved.str());
    const FlowSolution start = read_start(Input(text, "plan.json"), model);
    const Plan warm = solve(model, {.balance = balance, .start = WarmStart{start.flow, start.potential}});
    const Plan cold = solve(model, {.balance = balance});
    CHECK(warm.status == cold.status);
    CHECK(warm.objective == cold.objective);
  }
}

TEST_CASE("a start follows names, not positions") {
  NetworkModel model = coast_model();
  const Plan plan = solve(model, {.balance = Balance::ship_most});
  std::stringstream saved;
  write_json(saved, model, plan);
  std::ranges::reverse(model.lanes);
  const FlowSolution start = read_start(Input(saved, "plan.json"), model);
  for (const Arc arc : model.arcs()) CHECK(start.flow.exact(arc) == plan.lanes[6 - arc.index()].flow);
}

TEST_CASE("a model that makes no sense is refused by name") {
  NetworkModel model = coast_model();
  model.lanes[5].cost = -1;
  CHECK(refusal([&] { solve(model); }) ==
        "the lane from 'Harbour' to 'Beach': a two-way lane cannot have a negative cost");
  model.lanes[0].to = Node(9);
  CHECK(refusal([&] { solve(model); }) == "lane 0: there is no site 9");
}

}  // namespace
}  // namespace netopt
