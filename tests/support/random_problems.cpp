#include "random_problems.hpp"

#include <cmath>

#include "support/random.hpp"

namespace netopt {
namespace {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : random_(seed) {}

  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + random_.below(static_cast<Id>(high - low + 1));
  }
  bool chance(double probability) { return random_.fraction() < probability; }
  double fraction() { return random_.fraction(); }
  template <class T>
  T one_of(std::initializer_list<T> values) {
    return values.begin()[random_.below(count_of(values))];
  }

 private:
  Random random_;
};

/// Supplies come from a hidden flow that is often at a bound, which makes cuts tight.
FlowProblem<std::int64_t> feasible_problem(Dice& dice, int most_nodes) {
  const std::int64_t nodes = dice.between(1, most_nodes);
  const std::int64_t arcs = dice.between(0, nodes * dice.one_of({1, 3, 8}));
  const std::int64_t cost_range = dice.one_of({0, 1, 3, 20, 100'000});
  const std::int64_t capacity_range = dice.one_of({1, 5, 1000});
  const double negative_costs = dice.one_of({0.0, 0.05, 0.4});
  const double unlimited_arcs = dice.one_of({0.0, 0.2, 0.9});
  const double lower_bounds = dice.one_of({0.0, 0.3});
  const double idle_arcs = dice.one_of({0.3, 0.95});

  FlowProblem<std::int64_t> problem;
  problem.add_nodes(static_cast<std::size_t>(nodes));
  for (std::int64_t i = 0; i < arcs; ++i) {
    const Node tail(dice.between(0, nodes - 1));
    const Node head(dice.between(0, nodes - 1));
    const std::int64_t lower = dice.chance(lower_bounds) ? dice.between(-capacity_range, capacity_range) : 0;
    const std::int64_t upper = lower + dice.between(0, capacity_range);
    const std::int64_t cost = dice.between(0, cost_range);
    problem.add_arc(tail, head,
                    {.cost = dice.chance(negative_costs) ? -cost : cost,
                     .capacity = dice.chance(unlimited_arcs) ? unlimited : std::optional(upper),
                     .lower = lower});
    const std::int64_t flow = dice.chance(idle_arcs) ? lower : dice.one_of({upper, dice.between(lower, upper)});
    problem.set_supply(tail, problem.supply(tail) + flow);
    problem.set_supply(head, problem.supply(head) - flow);
  }
  return problem;
}

}  // namespace

FlowProblem<std::int64_t> random_problem(std::uint64_t seed, int most_nodes) {
  Dice dice(seed);
  FlowProblem<std::int64_t> problem = feasible_problem(dice, most_nodes);
  if (dice.chance(0.35)) {
    const std::int64_t amount = dice.between(1, 4);
    for (const std::int64_t change : {amount, dice.chance(0.9) ? -amount : 0}) {
      const Node node(dice.between(0, std::ssize(problem.nodes()) - 1));
      problem.set_supply(node, problem.supply(node) + change);
    }
  }
  return problem;
}

FlowProblem<double> random_quadratic_problem(std::uint64_t seed, int most_nodes) {
  Dice dice(seed);
  const FlowProblem<std::int64_t> whole = feasible_problem(dice, most_nodes);
  const int amount_exponent = dice.one_of({0, 0, -1, -3, 3});
  const int cost_exponent = dice.one_of({0, 0, -2});
  const double share = dice.one_of({0.1, 0.5, 1.0});
  const double decades = dice.one_of({0.0, 2.0, 12.0});
  const double centre = (12 - decades) * (dice.fraction() - 0.5);
  const auto amount = [&](std::int64_t units) { return Decimal(units, amount_exponent).to_double(); };

  FlowProblem<double> problem;
  for (const Node node : whole.nodes()) problem.add_node({.supply = amount(whole.supply(node))});
  for (const Arc arc : whole.arcs()) {
    const auto capacity = whole.capacity(arc);
    const double quadratic = std::pow(10, centre + decades * (dice.fraction() - 0.5));
    problem.add_arc(whole.tail(arc), whole.head(arc),
                    {.cost = Decimal(whole.cost(arc), cost_exponent).to_double(),
                     .capacity = capacity ? std::optional(amount(*capacity)) : unlimited,
                     .lower = amount(whole.lower(arc)),
                     .quadratic = arc == Arc(0) || dice.chance(share) ? quadratic : 0});
  }
  return problem;
}

FlowProblem<std::int64_t> random_network(std::uint64_t seed, int most_nodes) {
  FlowProblem<std::int64_t> network = random_problem(seed, most_nodes);
  for (const Node node : network.nodes()) network.set_supply(node, 0);
  for (const Arc arc : network.arcs()) {
    const auto capacity = network.capacity(arc);
    network.set_arc(arc, {.cost = network.cost(arc),
                          .capacity = capacity ? std::optional(*capacity - network.lower(arc)) : unlimited});
  }
  return network;
}

FlowProblem<double> in_hundredths(const FlowProblem<std::int64_t>& network) {
  const auto hundredths = [](std::int64_t units) { return static_cast<double>(units) / 100; };
  FlowProblem<double> scaled;
  scaled.add_nodes(network.node_count());
  for (const Arc arc : network.arcs()) {
    const auto capacity = network.capacity(arc);
    scaled.add_arc(network.tail(arc), network.head(arc),
                   {.cost = hundredths(network.cost(arc)),
                    .capacity = capacity ? std::optional(hundredths(*capacity)) : unlimited});
  }
  return scaled;
}

FlowProblem<std::int64_t> random_grid(std::uint64_t seed, int length, int width) {
  Dice dice(seed);
  FlowProblem<std::int64_t> problem;
  const int nodes = length * width;
  problem.add_nodes(static_cast<std::size_t>(nodes));
  const auto join = [&](int a, int b) {
    for (const auto& [tail, head] : {std::pair(a, b), std::pair(b, a)}) {
      problem.add_arc(Node(tail), Node(head), {.cost = dice.between(0, 100), .capacity = dice.between(10, 40)});
    }
  };
  for (int node = 0; node < nodes; ++node) {
    if (node % width + 1 < width) join(node, node + 1);
    if (node + width < nodes) join(node, node + width);
  }
  for (int i = 0; i < width; ++i) {
    problem.set_supply(Node(i), 10);
    problem.set_supply(Node(nodes - 1 - i), -10);
  }
  return problem;
}

}  // namespace netopt
