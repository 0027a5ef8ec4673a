// Network problems with huge and tiny numbers. Each has a twin in small whole numbers, with the same optimum.
#include <cmath>

#include "random_problems.hpp"
#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

/// Some arcs have a weight that outweighs all others: a billion in `whole`, and 1e30 or more in `wide`.
struct Twins {
  static constexpr std::int64_t penalty = 1'000'000'000;

  /// With `two_sides`, the arcs lead from the first half of the nodes to the second.
  Twins(std::uint64_t seed, int exponent, bool two_sides = false) {
    Random random(seed);
    const Id half = 2 + random.below(4);
    whole.add_nodes(std::size_t{2} * half);
    wide.add_nodes(std::size_t{2} * half);
    for (Id arc = 0; arc < 3 * half * half; ++arc) {
      const Node tail(random.below(two_sides ? half : 2 * half));
      const Node head(two_sides ? half + random.below(half) : random.below(2 * half));
      const bool is_huge = random.below(3) == 0;
      const std::int64_t weight = is_huge ? penalty : 1 + random.below(999);
      const double real = is_huge ? std::pow(1e30, 1 + random.below(10)) : Decimal(weight, exponent).to_double();
      whole.add_arc(tail, head, {.cost = weight, .capacity = weight});
      wide.add_arc(tail, head, {.cost = real, .capacity = real});
    }
  }

  IntegerProblem whole;
  FlowProblem<double> wide;
};

/// Calls `pose(network)` for both twins of many seeds. Unless a penalty binds, the optima must agree exactly.
void check_twins(const auto& pose, bool two_sides = false) {
  int exact = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const int exponent = seed % 2 == 0 ? -2 : -40;
    const Twins twins(seed, exponent, two_sides);
    const auto expected = solve(pose(twins.whole));
    const auto result = solve(pose(twins.wide));
    CAPTURE(result.message);
    CHECK(result.status == expected.status);
    if (!expected.objective || *expected.objective >= Twins::penalty) continue;
    CHECK(result.objective == *expected.objective * Decimal(1, exponent));
    CHECK(result.guarantee == Guarantee::exact);
    ++exact;
  }
  CHECK(exact > 100);
}

TEST_CASE("huge weights that do not bind leave every network problem exact") {
  check_twins([]<class N>(const FlowProblem<N>& network) { return MaxFlowProblem<N>{network, {Node(0)}, {Node(1)}}; });
  check_twins([]<class N>(const FlowProblem<N>& network) { return GlobalCutProblem<N>{network}; });
  check_twins([]<class N>(const FlowProblem<N>& network) { return SinglePathProblem<N>{network, Node(0), Node(1)}; });
  check_twins([]<class N>(const FlowProblem<N>& network) { return PathProblem<N>{network, Node(0)}; });
  check_twins([]<class N>(const FlowProblem<N>& network) { return SpanningTreeProblem<N>{network}; });
  check_twins([]<class N>(const FlowProblem<N>& network) { return ArborescenceProblem<N>{network, Node(0)}; });
  check_twins(
      []<class N>(const FlowProblem<N>& network) {
        const IndexRange<Node> left(network.node_count() / 2);
        return AssignmentProblem<N>{network, {left.begin(), left.end()}};
      },
      true);
  check_twins([]<class N>(FlowProblem<N> network) {
    for (const Arc arc : network.arcs()) {
      if (network.cost(arc) >= static_cast<N>(Twins::penalty)) network.set_arc(arc, {.cost = -network.cost(arc)});
    }
    return MatchingProblem<N>{network};
  });
}

TEST_CASE("a node beyond a huge arc takes no digits from the distances of the others") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Twins twins(seed, -2);
    twins.wide.add_arc(Node(0), twins.wide.add_node(), {.cost = 1e200});
    const PathResult expected = solve(PathProblem<std::int64_t>{twins.whole, Node(0)});
    const PathResult result = solve(PathProblem<double>{twins.wide, Node(0)});
    REQUIRE(result.status == Status::optimal);
    for (const Node node : twins.whole.nodes()) {
      if (expected.distance.exact(node) < Twins::penalty)
        CHECK(result.distance.exact(node) * 100 == expected.distance.exact(node));
    }
  }
}

TEST_CASE("a small negative cycle is not overlooked beyond a huge length") {
  for (const double huge : {1e100, -1e100}) {
    FlowProblem<double> network;
    network.add_nodes(3);
    network.add_arc(Node(0), Node(1), {.cost = huge});
    network.add_arc(Node(1), Node(2), {.cost = 2});
    network.add_arc(Node(2), Node(1), {.cost = -3});
    const Status expected = huge > 0 ? Status::unbounded : Status::failed;
    CHECK(solve(PathProblem<double>{network, Node(0)}).status == expected);
    CHECK(solve(SinglePathProblem<double>{network, Node(0), Node(2)}).status == expected);
  }
}

TEST_CASE("a cycle of thirds that costs nothing stays so beside a huge length that binds") {
  for (const double huge : {1e18, 1e100}) {
    FlowProblem<double> network;
    network.add_nodes(4);
    network.add_arc(Node(0), Node(1), {.cost = 2.0 / 3});
    network.add_arc(Node(1), Node(2), {.cost = 2.0 / 3});
    network.add_arc(Node(2), Node(0), {.cost = -4.0 / 3});
    network.add_arc(Node(2), Node(3), {.cost = huge});
    const SinglePathResult route = solve(SinglePathProblem<double>{network, Node(0), Node(3)});
    CHECK(route.objective.value_or(0).to_double() == doctest::Approx(huge));
    CHECK(solve(PathProblem<double>{network, Node(0)}).distance[Node(2)] == doctest::Approx(4.0 / 3).epsilon(1e-12));
  }
}

TEST_CASE("a huge weight makes the check of no network problem easier") {
  const std::vector<double> costs{1, 1.0 / 3, 1e30, 1, 1, 1e30, 1e30, 1e30, 1};
  const AssignmentProblem<double> assignment = assignment_from_matrix<double>(costs, 3);
  const Selection diagonal{.status = Status::optimal,
                           .objective = 3,
                           .arcs = {Arc(0), Arc(4), Arc(8)},
                           .potential = Values<Node>(std::vector<double>{0, 0, 0, 1, 1, 1})};
  CHECK(check(assignment, diagonal).flaw == "arc 2 is better than the potentials allow");

  MaxFlowProblem<double> pipes{.sources = {Node(0)}, .sinks = {Node(2)}};
  pipes.network.add_nodes(3);
  pipes.network.add_arc(Node(0), Node(1), {.capacity = 1.0 / 3});
  pipes.network.add_arc(Node(1), Node(2), {.capacity = 1e-30});
  const MaxFlowSolution nothing{.status = Status::optimal,
                                .objective = 0,
                                .flow = Values<Arc>(std::vector<double>{0, 0}),
                                .cut = {Node(0), Node(1)},
                                .cut_arcs = {Arc(1)}};
  CHECK(check(pipes, nothing).flaw == "arc 2 leaves the cut, but is not full");
}

TEST_CASE("numbers that are not finite forbid pairs of a matrix") {
  const std::vector<double> costs{HUGE_VAL, 4, 1, NAN};
  CHECK(solve(assignment_from_matrix<double>(costs, 2)).objective == 5);
  CHECK(solve(assignment_from_matrix<double>(std::span(costs).first(1), 1)).status == Status::infeasible);
  const std::vector<double> gains{9, 2, 3, -HUGE_VAL};
  CHECK(solve(assignment_from_gains<double>(gains, 2)).objective == 5);
  CHECK(mentions(refusal([&] { assignment_from_matrix<double>(gains, 2); }), "the cost cannot be -inf"));
  const std::vector<double> supplies{2, 3};
  const std::vector<double> demands{3, 2};
  CHECK(solve(transportation_from_matrix<double>(costs, supplies, demands)).objective == 11);
}

TEST_CASE("a kept solver follows a cost to 1e30 and back") {
  const std::vector<double> costs{1.5, 4, 2.25, 7};
  const std::vector<double> ones{1, 1};
  FlowSolver solver(transportation_from_matrix<double>(costs, ones, ones));
  CHECK(solver.solve().objective == Decimal(6.25));
  solver.set_cost(Arc(1), 1e30);
  CHECK(solver.solve().objective == Decimal(8.5));
  solver.set_cost(Arc(3), 6.5);
  const FlowResult result = solver.solve();
  CHECK(result.objective == 8);
  CHECK(sensitivity(solver.problem(), result).cost_range[1].least == Decimal(5.75));
  solver.set_cost(Arc(1), 3);
  CHECK(solver.solve().objective == Decimal(5.25));
}

}  // namespace
}  // namespace netopt
