// Networks that need 128 bits, and those that need fewer than their capacities suggest.
#include "flow/leading_bits.hpp"

#include <map>
#include <numeric>

#include "flow/linear_flow.hpp"
#include "flow/normal_form.hpp"
#include "flow/potential_correction.hpp"
#include "lemon_solver.hpp"
#include "optimality.hpp"
#include "random_problems.hpp"
#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

/// Each number is multiplied by its `factor`, and then moved by up to `noise`. So the ties and the tight cuts of the
/// small numbers are decided by the last bits alone.
struct Stretch {
  Int128 factor = 1;
  Id noise = 0;
};

void stretch(NormalNetwork<Int128>& network, Stretch costs, Stretch amounts, Random& random) {
  network.has_negative_costs = true;
  for (Id arc = 0; arc < network.arc_count(); ++arc) {
    network.cost[arc] = network.cost[arc] * costs.factor + random.below(2 * costs.noise + 1) - costs.noise;
    network.max_cost = std::max(network.max_cost, magnitude(network.cost[arc]));
    if (network.capacity[arc] != NormalNetwork<Int128>::unlimited)
      network.capacity[arc] = network.capacity[arc] * amounts.factor + random.below(amounts.noise + 1);
  }
  for (Int128& supply : network.supply) supply *= amounts.factor;
  for (Id arc = 0; arc < network.arc_count(); arc += 3) {
    const Id moved = random.below(amounts.noise + 1);
    network.supply[network.tail[arc]] += moved;
    network.supply[network.head[arc]] -= moved;
  }
}

TEST_CASE("the leading bits lead to the same status as all bits, and to a proof of it") {
  std::map<Status, int> seen;
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Context context;
    const IntegerProblem problem = random_problem(seed, seed % 50 == 0 ? 400 : 20);
    auto network = std::get<2>(normalize(problem, IntegerWidth::bits128, context.team())).network;
    if (std::reduce(network.supply.begin(), network.supply.end()) != 0) continue;
    const auto any_stretch = [&] {
      if (random.below(3) == 0) return Stretch();
      const Int128 factor = (Int128{random.bits()} << 8) >> random.below(24);
      return Stretch{.factor = factor, .noise = std::array<Id, 3>{0, 2, 1U << 30}.at(random.below(3))};
    };
    const Stretch costs = any_stretch();
    stretch(network, costs, any_stretch(), random);

    FlowMethod plain = FlowMethod::network_simplex;
    FlowMethod method = seed % 4 == 0 ? FlowMethod::cost_scaling : FlowMethod::automatic;
    const NormalSolution<Int128> found = solve_from_leading_bits(network, method, context);
    REQUIRE(found.status == solve_linear_flow(network, plain, context).status);
    CHECK(method != FlowMethod::automatic);
    CHECK(proves_its_status(network, found));
    ++seen[found.status];
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) CHECK(seen[status] > 200);
}

IntegerProblem multiplied(IntegerProblem problem, std::int64_t for_costs, std::int64_t for_amounts) {
  for (const Node node : problem.nodes()) problem.set_supply(node, problem.supply(node) * for_amounts);
  for (const Arc arc : problem.arcs()) {
    const auto [cost, capacity, lower, quadratic] = problem.arc(arc);
    problem.set_arc(arc, {.cost = cost * for_costs,
                          .capacity = capacity ? std::optional(*capacity * for_amounts) : unlimited,
                          .lower = lower * for_amounts});
  }
  return problem;
}

TEST_CASE("great costs or amounts give LEMON's optimum times their factor") {
  int wide = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    const IntegerProblem small = random_problem(seed, 25);
    std::int64_t greatest = 1;
    for (const Node node : small.nodes()) greatest = std::max(greatest, magnitude(small.supply(node)));
    for (const Arc arc : small.arcs()) {
      greatest = std::max({greatest, magnitude(small.cost(arc)), magnitude(small.lower(arc)),
                           magnitude(small.capacity(arc).value_or(0))});
    }
    const std::int64_t factor = INT64_MAX / greatest;
    const FlowResult result = solve(seed % 2 == 0 ? multiplied(small, factor, 1) : multiplied(small, 1, factor));
    const auto expected = LemonSolver(small).solve(FlowMethod::network_simplex);
    REQUIRE(result.status == expected.status);
    CHECK(result.guarantee == Guarantee::exact);
    if (expected.status == Status::optimal) CHECK(result.objective == Decimal(expected.objective) * factor);
    wide += result.integer_width == IntegerWidth::bits128 ? 1 : 0;
  }
  CHECK(wide > 300);
}

TEST_CASE("a solve on the leading bits heeds its limits") {
  const IntegerProblem problem = multiplied(random_grid(3, 30, 10), INT64_MAX / 101, 1);
  const FlowResult whole = solve(problem);
  REQUIRE((whole.status == Status::optimal && whole.integer_width == IntegerWidth::bits128));
  CHECK(solve(problem, {.limits = {.seconds = 0}}).status == Status::limit);
  for (const std::int64_t iterations : {std::int64_t{1}, whole.iterations / 2, whole.iterations - 1}) {
    const FlowResult stopped = solve(problem, {.limits = {.iterations = iterations}});
    CHECK(stopped.status == Status::limit);
    CHECK(stopped.bound.value_or(0) <= whole.objective.value_or(0));
  }
}

TEST_CASE("potentials are corrected along any tree, but not around a negative cycle or beyond the reach") {
  constexpr Id nodes = 500;
  Random random(1);
  std::vector<NearlyTightArc> arcs;
  for (Id node = 1; node < nodes; ++node) {
    const Id parent = node - 1 - random.below(std::min(node, 3U));
    arcs.push_back({parent * 7 % nodes, node * 7 % nodes, std::int64_t{random.below(21)} - 10, true, node % 5 != 0});
  }
  const auto change = correct_potentials(nodes, arcs, 10'000).value_or(Buffer<std::int64_t>());
  REQUIRE(change.size() == nodes);
  for (const auto& [tail, head, reduced_cost, can_rise, can_fall] : arcs) {
    const std::int64_t corrected = reduced_cost + change[tail] - change[head];
    CHECK((can_fall ? corrected == 0 : corrected >= 0));
  }
  CHECK_FALSE(correct_potentials(nodes, arcs, 10));
  arcs.push_back({arcs[0].tail, arcs[0].head, arcs[0].reduced_cost - 1, true, false});
  CHECK_FALSE(correct_potentials(nodes, arcs, 10'000));
}

TEST_CASE("capacities that cannot bind do not widen the integers, and change no answer") {
  int narrowed = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    IntegerProblem problem = random_problem(seed, 20);
    for (const Arc arc : problem.arcs()) {
      ArcData<std::int64_t> data = problem.arc(arc);
      if (data.cost < 0 || arc.index() % 3 != 0) continue;
      data.capacity = 1'000'000'000'000;
      problem.set_arc(arc, data);
    }
    const auto expected = LemonSolver(problem).solve(FlowMethod::network_simplex);
    const auto width = seed % 5 == 0 ? IntegerWidth::bits64 : IntegerWidth::bits32;
    if (width == IntegerWidth::bits64) problem = multiplied(problem, 1, 9'000'000);
    const FlowResult result = solve(problem, {.method = static_cast<FlowMethod>(seed % 3)});
    REQUIRE(result.status == expected.status);
    CHECK(result.guarantee == Guarantee::exact);
    if (expected.status == Status::optimal)
      CHECK(result.objective == Decimal(expected.objective) * (width == IntegerWidth::bits64 ? 9'000'000 : 1));
    const auto gains_without_limit = [&](Arc arc) { return problem.cost(arc) < 0 && !problem.capacity(arc); };
    if (std::ranges::any_of(problem.arcs(), gains_without_limit)) continue;
    CHECK(result.integer_width <= width);
    ++narrowed;
  }
  CHECK(narrowed > 1000);
}

TEST_CASE("full-precision costs and weights give the optimum that 128 bits find alone") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    constexpr int side = 25;
    std::vector<double> weights(side);
    for (double& weight : weights) weight = std::pow(random.fraction(), 4);
    const double total = std::reduce(weights.begin(), weights.end());
    FlowProblem<double> problem;
    for (const double weight : weights) problem.add_node({.supply = weight / total});
    for (int i = 0; i < side; ++i) problem.add_node({.supply = -1.0 / side});
    for (int i = 0; i < side * side; ++i)
      problem.add_arc(Node(i / side), Node(side + i % side), {.cost = std::pow(random.fraction(), 2)});
    const FlowResult result = solve(problem);
    CHECK(result.guarantee == Guarantee::tolerance);
    CHECK(result.integer_width == IntegerWidth::bits128);
    CHECK(result.objective == solve(problem, {.narrowest_integers = IntegerWidth::bits128}).objective);
  }
}

}  // namespace
}  // namespace netopt
