#include <atomic>
#include <cmath>
#include <random>

#include "testing.hpp"

namespace netopt {
namespace {

double total_cost(const Lane& lane, double flow) {
  const Congestion curve = lane.congestion.value_or(Congestion{.practical_capacity = 1, .factor = 0});
  const double delay = curve.factor * std::pow(flow / curve.practical_capacity, curve.power);
  return flow * (lane.cost.to_double() * (1 + delay) + lane.quadratic * flow / 2);
}

NetworkModel small_roads(unsigned seed) {
  std::mt19937 random(seed);
  const auto draw = [&](int least, int most) {
    return least + static_cast<int>(random() % static_cast<unsigned>(most - least + 1));
  };
  NetworkModel model;
  const int sites = draw(2, 6);
  int total = 0;
  for (int i = 0; i < sites; ++i) {
    const int supply = i == sites - 1 && seed % 3 == 0 ? -total : draw(-3, 3);
    total += supply;
    model.add_site({.name = std::to_string(i), .supply = supply});
    if (draw(0, 4) == 0) model.sites.back().capacity = draw(2, 6);
  }
  for (int count = 0; count < 3 * sites; ++count) {
    Lane lane{.from = Node(count % sites), .to = Node(draw(0, sites - 1)), .cost = draw(0, 9), .capacity = draw(1, 4)};
    lane.two_way = draw(0, 2) == 0;
    if (!lane.two_way && draw(0, 9) == 0) lane.lower = 1;
    if (draw(0, 5) == 0) lane.quadratic = draw(1, 3);
    if (count == 0 || draw(0, 3) > 0) {
      lane.congestion = {
          .practical_capacity = draw(10, 30) / 9.0, .factor = draw(0, 9) / 7.0, .power = draw(0, 20) / 3.0};
    } else if (!lane.two_way) {
      lane.cost = draw(-6, 9);
    }
    model.add_lane(lane);
  }
  return model;
}

/// A linear model with a lane for each chord of each curve, and by how much the chords may lie above the curves.
std::pair<NetworkModel, double> by_chords(const NetworkModel& model) {
  constexpr double width = 1.0 / 64;
  NetworkModel linear{.sites = model.sites};
  double error = 0;
  for (const Lane& lane : model.lanes) {
    double worst = 0;
    for (int piece = 0; piece * width < lane.capacity.value_or(0).to_double(); ++piece) {
      const double start = total_cost(lane, piece * width);
      const double end = total_cost(lane, (piece + 1) * width);
      worst = std::max(worst, start + end - 2 * total_cost(lane, (piece + 0.5) * width));
      linear.add_lane({.from = lane.from,
                       .to = lane.to,
                       .cost = (end - start) / width,
                       .capacity = width,
                       .lower = piece * width < lane.lower.to_double() ? width : 0,
                       .two_way = lane.two_way});
    }
    error += worst;
  }
  return {linear, error};
}

/// One-way streets in both directions, with several times the trips that they were built for.
NetworkModel congested_grid(unsigned seed, double least_power, double most_power) {
  constexpr int side = 12;
  std::mt19937 random(seed);
  const auto draw = [&](double least, double most) {
    return least + (most - least) * static_cast<double>(random()) / std::mt19937::max();
  };
  NetworkModel model;
  for (int i = 0; i < side * side; ++i) model.add_site({.name = std::to_string(i)});
  for (std::size_t row = 0; row < side; ++row) {
    model.sites[row * side].supply = 3000;
    model.sites[row * side + side - 1].supply = -3000;
  }
  for (int k = 0; k < 2 * side * side; ++k) {
    const int next = k / 2 + (k % 2 == 0 ? 1 : side);
    if (next >= side * side || (k % 2 == 0 && next % side == 0)) continue;
    for (const auto& [from, to] : {std::pair(k / 2, next), std::pair(next, k / 2)}) {
      const Congestion curve{.practical_capacity = k % 41 == 0 ? 1e20 : draw(300, 900),
                             .power = draw(least_power, most_power)};
      model.add_lane({.from = Node(from),
                      .to = Node(to),
                      .cost = k % 17 == 0 ? 0 : draw(0.1, 3),
                      .capacity = 1e20,
                      .congestion = curve});
    }
  }
  return model;
}

/// 3,000 trips. The bridge has the marginal cost 10 * (1 + 5 * 0.15 * 2^4) of the way round when it carries 2,000.
NetworkModel bridge_or_way_round() {
  NetworkModel model;
  const Node suburb = model.add_site({.name = "Suburb", .supply = 3000});
  const Node city = model.add_site({.name = "City", .supply = -3000});
  model.add_lane({.from = suburb, .to = city, .cost = 10, .congestion = Congestion{1000}});
  model.add_lane({.from = suburb, .to = city, .cost = 130});
  return model;
}

TEST_CASE("congested plans agree with the linear plans on their chords") {
  int optimal = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const NetworkModel model = small_roads(seed);
    const auto balance = static_cast<Balance>(seed % 3);
    const auto [linear, error] = by_chords(model);
    const Plan expected = solve(linear, {.balance = balance});
    const Plan plan = solve(model, {.balance = balance, .routes = true});
    INFO(plan.message);
    REQUIRE(plan.status == expected.status);
    CHECK(check(model, plan).proved);
    CHECK(plan.obstacle.has_value() == expected.obstacle.has_value());
    if (plan.status != Status::optimal) continue;
    ++optimal;
    const double cost = objective_of(plan.proof);
    const double tolerance = 1e-8 * (1 + std::abs(cost));
    CHECK(plan.guarantee == Guarantee::tolerance);
    CHECK(cost <= objective_of(expected.proof) + tolerance);
    CHECK(cost >= objective_of(expected.proof) - error - tolerance);
    double of_lanes = 0;
    for (const Arc arc : model.arcs()) {
      const LanePlan& planned = plan.lanes[arc.index()];
      CHECK(planned.cost.to_double() ==
            doctest::Approx(total_cost(model.lane(arc), std::abs(planned.flow.to_double()))));
      of_lanes += planned.cost.to_double();
    }
    double of_routes = 0;
    for (const FlowRoute& route : plan.routes) of_routes += route.cost.to_double();
    CHECK(std::abs(of_lanes - cost) <= tolerance);
    CHECK(std::abs(of_routes - cost) <= 10 * tolerance);
  }
  CHECK(optimal > 60);
}

TEST_CASE("heavy congestion takes few Newton steps, and fewer from a start") {
  for (unsigned seed = 0; seed < 3; ++seed) {
    for (const auto& [least, most] : {std::pair(4.0, 4.0), {10.0, 10.0}, {1.0, 10.0}, {0.2, 1.0}, {0.1, 0.2}}) {
      CAPTURE(seed);
      CAPTURE(most);
      const NetworkModel model = congested_grid(seed, least, most);
      const Plan plan = solve(model);
      INFO(plan.message);
      REQUIRE(plan.status == Status::optimal);
      CHECK(plan.iterations <= 16);
      const Plan again = solve(model, {.start = WarmStart{plan.proof.flow, plan.proof.potential}});
      CHECK(again.iterations < plan.iterations);
      CHECK(objective_of(again.proof) == doctest::Approx(objective_of(plan.proof)).epsilon(1e-8));
    }
  }
}

TEST_CASE("the checker of plans counts congestion") {
  const NetworkModel model = bridge_or_way_round();
  const auto claim = [](double on_bridge, double cost, double price) {
    PlanSolution plan{.status = Status::optimal, .objective = cost, .lanes = {{on_bridge}, {3000 - on_bridge}}};
    plan.proof = {.status = Status::optimal,
                  .objective = cost,
                  .flow = Values<Arc>(std::vector{on_bridge, 3000 - on_bridge}),
                  .potential = Values<Node>(std::vector{0.0, price})};
    return plan;
  };
  CHECK(check(model, claim(2000, 198000, 130)).guarantee == Guarantee::tolerance);
  CHECK(mentions(check(model, claim(3000, 30000, 10)).flaw, "the flow costs 394500"));
  CHECK(mentions(check(model, claim(1000, 271500, 130)).flaw, "gap of 7.35e+04"));
  CHECK_FALSE(check(model, claim(2001, total_cost(model.lanes[0], 2001) + 999 * 130, 130)).proved);

  PlanSolution stopped = claim(1000, 271500, 130);
  stopped.status = stopped.proof.status = Status::limit;
  stopped.bound = stopped.proof.bound = 197900;
  CHECK(check(model, stopped).guarantee == Guarantee::solution);
  stopped.bound = stopped.proof.bound = 198001;
  CHECK(mentions(check(model, stopped).flaw, "do not prove the bound"));
}

TEST_CASE("a stopped solve of a congested plan keeps what is proved") {
  const NetworkModel model = congested_grid(0, 4, 4);
  const Plan best = solve(model);
  const Plan stopped = solve(model, {.flow = {.limits = {.iterations = 3}}});
  CHECK(stopped.status == Status::limit);
  CHECK(stopped.guarantee == Guarantee::solution);
  CHECK((stopped.bound && stopped.bound < best.objective && best.objective < stopped.objective));
  const std::atomic<bool> cancel = true;
  CHECK(solve(model, {.flow = {.limits = {.cancel = &cancel}}}).status == Status::limit);
}

TEST_CASE("congestion bounds a cycle that earns money, unless its curve is straight") {
  NetworkModel model{.sites = {{.name = "A"}, {.name = "B"}}};
  model.add_lane({.from = Node(0), .to = Node(1), .cost = -130});
  model.add_lane({.from = Node(1), .to = Node(0), .cost = 10, .congestion = Congestion{1e9}});
  CHECK(objective_of(solve(model).proof) == doctest::Approx(2e9 * (34 - 130)));
  const NetworkModel curved = model;
  for (const Congestion straight : {Congestion{5, 0, 4}, Congestion{5, 11, 0}}) {
    model.lanes[1].congestion = straight;
    const Plan plan = solve(model);
    CHECK(plan.status == Status::unbounded);
    CHECK(mentions(check(curved, plan).flaw, "has a congestion curve"));
  }
  const Plan unbounded = solve(model);
  model.lanes[1].congestion = Congestion{5, 12, 0};
  CHECK(mentions(check(model, unbounded).flaw, "not negative"));
}

TEST_CASE("what cannot go with congestion is refused, and a delay past all doubles fails") {
  const auto fault_with = [](const auto& change) {
    NetworkModel model = bridge_or_way_round();
    change(model.lanes[0]);
    return refusal([&] { solve(model); });
  };
  CHECK(mentions(fault_with([](Lane& lane) { lane.congestion = Congestion{0}; }), "'Suburb' to 'City': the practical"));
  CHECK(mentions(fault_with([](Lane& lane) { lane.congestion = Congestion{1, NAN}; }), "congestion factor"));
  CHECK(mentions(fault_with([](Lane& lane) { lane.congestion = Congestion{1, 1, -1}; }), "congestion power"));
  CHECK(mentions(fault_with([](Lane& lane) { lane.cost = -1; }), "negative cost"));
  CHECK(mentions(fault_with([](Lane& lane) { lane.lower = -1; }), "negative lower bound"));
  CHECK(mentions(fault_with([](Lane& lane) { lane.min_lot = 1; }), "minimum lots"));
  NetworkModel model = bridge_or_way_round();
  CHECK(mentions(refusal([&] { to_problem(model); }), "congestion curve cannot go with"));
  CHECK(mentions(refusal([&] { to_program(model); }), "congestion curve cannot go with"));

  model.lanes.pop_back();
  model.lanes[0].congestion = Congestion{1, 1, 200};
  const Plan plan = solve(model);
  CHECK(plan.status == Status::failed);
  CHECK(mentions(plan.message, "precision ran out: the delay on Suburb"));
}

}  // namespace
}  // namespace netopt
