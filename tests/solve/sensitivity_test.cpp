// Every figure is tested by changing the problem and solving it again.
#include <cmath>

#include "random_problems.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

std::int64_t whole(const Decimal& number) {
  REQUIRE(number.to_integer());
  return number.to_integer().value_or(0);
}

template <class Number>
FlowProblem<Number> changed(FlowProblem<Number> problem, Arc arc, const auto& change) {
  ArcData<Number> data = problem.arc(arc);
  change(data);
  problem.set_arc(arc, data);
  return problem;
}

/// With one more unit needed at `node`, which may come from any of the origins.
IntegerProblem with_more_demand(IntegerProblem problem, Node node, const std::vector<Node>& origins) {
  const Node reserve = problem.add_node({.supply = 1});
  for (const Node origin : origins) problem.add_arc(reserve, origin);
  problem.set_supply(node, problem.supply(node) - 1);
  return problem;
}

/// Integer data has its breakpoints at integers, so a step of 1 measures a rate exactly.
class Perturber {
 public:
  Perturber(const IntegerProblem& problem, const FlowResult& result)
      : problem_(problem), result_(result), optimum_(result.objective.value_or(0)) {}

  void check_arc(Arc arc, const Sensitivity& figures) const {
    constexpr std::int64_t far = 1'000'000'000;
    const auto& [least, most] = figures.cost_range[arc.index()];
    CHECK(stays_optimal(arc, whole(least.value_or(-far))));
    CHECK(stays_optimal(arc, whole(most.value_or(far))));
    if (least) CHECK_FALSE(stays_optimal(arc, whole(*least) - 1));
    if (most) CHECK_FALSE(stays_optimal(arc, whole(*most) + 1));
    const auto widen = [](ArcData<std::int64_t>& data) {
      if (data.capacity) ++*data.capacity;
    };
    CHECK(solve(changed(problem_, arc, widen)).objective == optimum_ - figures.capacity_value[arc.index()]);
  }

  void check_price(Node node, const std::vector<Node>& origins, const std::optional<Decimal>& price) const {
    const FlowResult again = solve(with_more_demand(problem_, node, origins));
    CHECK(again.status == (price ? Status::optimal : Status::infeasible));
    if (price) CHECK(again.objective == optimum_ + *price);
  }

 private:
  [[nodiscard]] bool stays_optimal(Arc arc, std::int64_t cost) const {
    const FlowResult again = solve(changed(problem_, arc, [&](auto& data) { data.cost = cost; }));
    return again.status == Status::optimal &&
           again.objective == optimum_ + Decimal(cost - problem_.cost(arc)) * result_.flow.exact(arc);
  }

  const IntegerProblem& problem_;
  const FlowResult& result_;
  Decimal optimum_;
};

void check_by_perturbing(const IntegerProblem& problem, FlowMethod method, bool from_sources) {
  const FlowResult result = solve(problem, {.method = method});
  if (result.status != Status::optimal) return;
  std::vector<Node> origins;
  for (const Node node : problem.nodes()) {
    if (from_sources ? problem.supply(node) > 0 : node.index() % 5 == 0) origins.push_back(node);
  }
  const Sensitivity figures = sensitivity(problem, result, {.origins = from_sources ? std::vector<Node>() : origins});
  CHECK(figures.sharp);
  const Perturber perturber(problem, result);
  for (const Arc arc : problem.arcs()) perturber.check_arc(arc, figures);
  for (const Node node : problem.nodes()) perturber.check_price(node, origins, figures.price[node.index()]);
}

FlowProblem<double> divided(const IntegerProblem& problem, double divisor) {
  const auto part = [&](std::int64_t number) { return static_cast<double>(number) / divisor; };
  FlowProblem<double> result;
  for (const Node node : problem.nodes()) result.add_node({.supply = part(problem.supply(node))});
  for (const Arc arc : problem.arcs()) {
    const auto capacity = problem.capacity(arc);
    result.add_arc(problem.tail(arc), problem.head(arc),
                   {.cost = part(problem.cost(arc)),
                    .capacity = capacity ? std::optional(part(*capacity)) : unlimited,
                    .lower = part(problem.lower(arc))});
  }
  return result;
}

void check_same(const Sensitivity& found, const Sensitivity& expected, int divisor, double tolerance) {
  const auto compare = [&](const std::optional<Decimal>& part, const std::optional<Decimal>& full) {
    CHECK(part.has_value() == full.has_value());
    if (part && full) CHECK(std::abs((*part * divisor - *full).to_double()) <= tolerance);
  };
  for (std::size_t v = 0; v < expected.price.size(); ++v) compare(found.price[v], expected.price[v]);
  for (std::size_t a = 0; a < expected.cost_range.size(); ++a) {
    compare(found.capacity_value[a], expected.capacity_value[a]);
    compare(found.cost_range[a].least, expected.cost_range[a].least);
    compare(found.cost_range[a].most, expected.cost_range[a].most);
  }
}

void check_safe(const IntegerProblem& problem, const Sensitivity& rough, const Sensitivity& sharp) {
  const Decimal infinity(1, 30);
  CHECK(rough.price == sharp.price);
  for (const Arc arc : problem.arcs()) {
    const CostRange& inner = rough.cost_range[arc.index()];
    const CostRange& outer = sharp.cost_range[arc.index()];
    CHECK(std::ranges::is_sorted(std::vector{outer.least.value_or(-infinity), inner.least.value_or(-infinity),
                                             Decimal(problem.cost(arc)), inner.most.value_or(infinity),
                                             outer.most.value_or(infinity)}));
    CHECK(rough.capacity_value[arc.index()] >= sharp.capacity_value[arc.index()]);
  }
}

TEST_CASE("prices, values of capacity and cost ranges are those that solving again finds") {
  for (std::uint64_t seed = 0; seed < 700; ++seed) {
    CAPTURE(seed);
    const FlowMethod method = seed % 2 == 0 ? FlowMethod::network_simplex : FlowMethod::cost_scaling;
    check_by_perturbing(random_problem(seed, seed % 10 == 0 ? 40 : 12), method, seed % 3 != 0);
  }
  for (std::uint64_t seed = 0; seed < 3; ++seed) check_by_perturbing(random_grid(seed, 12, 6), {}, true);
}

TEST_CASE("an assignment, which has no free arc at all, gets its true ranges") {
  constexpr int size = 18;
  IntegerProblem problem;
  for (int node = 0; node < 2 * size; ++node) problem.add_node({.supply = node < size ? 1 : -1});
  for (int cell = 0; cell < size * size; ++cell) {
    problem.add_arc(Node(cell / size), Node(size + cell % size), {.cost = cell * cell * 31 % 101, .capacity = 1});
  }
  check_by_perturbing(problem, {}, true);
}

TEST_CASE("figures that a limit cuts short are safe, and say so") {
  int cut_short = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const IntegerProblem problem = seed % 20 == 0 ? random_grid(seed, 20, 8) : random_problem(seed, 40);
    const FlowResult result = solve(problem);
    if (result.status != Status::optimal) continue;
    const Sensitivity sharp = sensitivity(problem, result);
    for (const std::int64_t work : {0, 50, 500, 5000}) {
      const Sensitivity rough = sensitivity(problem, result, {.limits = {.iterations = work}});
      check_safe(problem, rough, sharp);
      if (rough.sharp) check_same(rough, sharp, 1, 0);
      if (!rough.sharp) ++cut_short;
    }
  }
  CHECK(cut_short > 100);
}

TEST_CASE("decimals give the figures of integers exactly, and thirds nearly") {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const IntegerProblem problem = random_problem(seed, 15);
    const FlowResult result = solve(problem);
    if (result.status != Status::optimal) continue;
    for (const int divisor : {1000, 3}) {
      const FlowProblem<double> parts = divided(problem, divisor);
      const FlowResult found = solve(parts);
      REQUIRE(found.status == Status::optimal);
      std::vector<std::int64_t> flow;  // Where costs tie, this may be another optimum.
      for (const Arc arc : problem.arcs()) flow.push_back(std::llround(found.flow[arc] * divisor));
      FlowSolution same = result;
      same.flow = Values<Arc>(flow);
      check_same(sensitivity(parts, found), sensitivity(problem, same), divisor, divisor == 3 ? 1e-5 : 0);
    }
  }
}

TEST_CASE("quadratic costs give the slopes of the optimum") {
  constexpr double step = 1e-3;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    FlowProblem<double> problem = divided(random_problem(seed, 7), 1);
    for (const Arc arc : problem.arcs()) {
      problem = changed(problem, arc, [&](auto& data) { data.quadratic = arc.index() % 3 == 1 ? 0 : 0.5; });
    }
    const FlowResult result = solve(problem);
    if (result.status != Status::optimal) continue;
    const Sensitivity figures = sensitivity(problem, result, {.origins = {Node(0)}});
    const auto check_slope = [&](const FlowProblem<double>& other, const Decimal& slope) {
      const double error = objective_of(solve(other)) - objective_of(result) - slope.to_double() * step;
      CHECK(std::abs(error) <= 2 * step * step + 1e-11 * std::abs(objective_of(result)));
    };
    for (const Arc arc : problem.arcs()) {
      const auto widen = [&](auto& data) { data.capacity = data.capacity.value_or(HUGE_VAL) + step; };
      check_slope(changed(problem, arc, widen), -figures.capacity_value[arc.index()]);
    }
    for (const Node node : problem.nodes()) {
      FlowProblem<double> more = problem;
      more.set_supply(Node(0), more.supply(Node(0)) + step);
      more.set_supply(node, more.supply(node) - step);
      const auto& price = figures.price[node.index()];
      if (price) check_slope(more, *price);
      if (!price) CHECK(solve(more).status == Status::infeasible);
    }
  }
}

TEST_CASE("a quadratic arc's range is measured against marginal costs") {
  FlowProblem<double> problem;
  const Node plant = problem.add_node({.supply = 4});
  const Node shop = problem.add_node({.supply = -4});
  problem.add_arc(plant, shop, {.cost = 1, .quadratic = 0.5});  // The last unit costs 3.
  problem.add_arc(plant, shop, {.cost = 10});
  problem.add_arc(plant, shop, {.cost = 0.25, .capacity = 0});
  const Sensitivity figures = sensitivity(problem, solve(problem));
  CHECK(figures.price[shop.index()] == Decimal(3));
  CHECK(figures.cost_range == std::vector<CostRange>{{.most = 8}, {.least = 3}, {}});
  CHECK(figures.capacity_value == std::vector<Decimal>{0, 0, 2.75});
}

TEST_CASE("every quadratic optimum is accepted, however badly scaled") {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const FlowProblem<double> problem = random_quadratic_problem(seed, 15);
    const FlowResult result = solve(problem);
    if (result.status == Status::optimal) CHECK(sensitivity(problem, result).sharp);
  }
}

TEST_CASE("figures may pass 64 bits") {
  constexpr std::int64_t huge = std::numeric_limits<std::int64_t>::max();
  IntegerProblem problem;
  for (const std::int64_t supply : {1, 0, 0, -1}) problem.add_node({.supply = supply});
  for (const int tail : {0, 1, 2}) problem.add_arc(Node(tail), Node(tail + 1), {.cost = huge});
  problem.add_arc(Node(0), Node(3), {.cost = 1, .capacity = 0});
  const Sensitivity figures = sensitivity(problem, solve(problem));
  CHECK(figures.price[3] == Decimal(huge) * 3);
  CHECK(figures.capacity_value[3] == Decimal(huge) * 3 - 1);
}

TEST_CASE("sensitivity refuses what is not an optimum") {
  CHECK(sensitivity(IntegerProblem(), solve(IntegerProblem())).sharp);
  for (const double quadratic : {0.0, 0.1}) {
    IntegerProblem problem;
    const Node plant = problem.add_node({.supply = 4});
    const Node shop = problem.add_node({.supply = -4});
    problem.add_arc(plant, shop, {.cost = 1, .quadratic = quadratic});
    problem.add_arc(plant, shop, {.cost = 2});
    const FlowResult result = solve(problem);
    const auto refusal_of = [&](std::vector<std::int64_t> flow) {
      FlowSolution solution = result;
      solution.flow = Values<Arc>(std::move(flow));
      return refusal([&] { sensitivity(problem, solution); });
    };
    CHECK(mentions(refusal_of({0, 4}), quadratic == 0 ? "arc 2 has the wrong sign" : "duality gap"));
    CHECK(mentions(refusal_of({3, 0}), "node 1 is out of balance"));
    CHECK(mentions(refusal_of({5, -1}), "arc 2 breaks a bound"));
    CHECK(mentions(refusal_of({4}), "1 flows"));
    CHECK(mentions(refusal([&] { sensitivity(problem, {.status = Status::infeasible}); }), "infeasible"));
    CHECK(mentions(refusal([&] { sensitivity(problem, result, {.origins = {Node(2)}}); }), "origin 3"));
  }
}

}  // namespace
}  // namespace netopt
