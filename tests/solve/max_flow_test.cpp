#include "lemon_solver.hpp"
#include "network_peers.hpp"
#include "random_problems.hpp"
#include "support/integers.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

/// LEMON's least cost of a circulation that earns 1 for each unit from the sinks back to the sources.
LemonSolver::Answer by_lemon(const MaxFlowProblem<std::int64_t>& problem) {
  IntegerProblem circulation = problem.network;
  for (const Arc arc : circulation.arcs()) circulation.set_arc(arc, {.capacity = circulation.capacity(arc)});
  const Node hub = circulation.add_node();
  for (const Node sink : problem.sinks) circulation.add_arc(sink, hub, {.cost = -1});
  for (const Node source : problem.sources) circulation.add_arc(hub, source);
  return LemonSolver(circulation).solve(FlowMethod::network_simplex);
}

TEST_CASE("every maximum-flow method agrees with LEMON, in whole numbers and in decimals") {
  int positive = 0;
  int unbounded = 0;
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    CAPTURE(seed);
    MaxFlowProblem<std::int64_t> problem{random_network(seed, seed % 10 == 0 ? 300 : 14)};
    const Id terminals = std::min(count_of(problem.network.nodes()), 2 + static_cast<Id>(seed % 7));
    for (Id i = 0; i < terminals; ++i) (i % 2 == 0 ? problem.sources : problem.sinks).emplace_back(i);
    const auto expected = by_lemon(problem);
    positive += expected.objective < 0 ? 1 : 0;
    unbounded += expected.status == Status::unbounded ? 1 : 0;
    for (const auto method : every<MaxFlowMethod>()) {
      const MaxFlowResult result = solve(problem, {.method = method});
      CAPTURE(result.message);
      CHECK(result.status == expected.status);
      CHECK(result.objective.value_or(0) == Decimal(-expected.objective));
    }
    const MaxFlowResult decimal =
        solve(MaxFlowProblem<double>{in_hundredths(problem.network), problem.sources, problem.sinks});
    CHECK(decimal.exact);
    CHECK(decimal.objective.value_or(0) == Decimal(-expected.objective, -2));
  }
  CHECK(positive > 1000);
  CHECK(unbounded > 100);
}

TEST_CASE("the generated families have the maximum flows that Boost and LEMON find") {
  for (const char* name : {"frames_4_30", "frames_12_4b", "levels_8_100", "levels_100_8c"}) {
    const GeneratedInstance instance = generate(named_parameters(name));
    const MaxFlowProblem<std::int64_t> problem{
        instance.problem, {instance.terminals.front()}, {instance.terminals.back()}};
    for (const Peer& peer : max_flow_peers(problem.network, problem.sources.front(), problem.sinks.front())) {
      for (const auto method : every<MaxFlowMethod>())
        CHECK(solve(problem, {.method = method}).objective == Decimal(peer()));
    }
    for (const auto method : every<MaxFlowMethod>())
      CHECK(solve(problem, {.method = method, .limits = {.seconds = 0}}).status == Status::limit);
  }
}

TEST_CASE("thirds are rounded and checked within a tolerance, and huge capacities still bind") {
  MaxFlowProblem<double> problem{.sources = {Node(0)}, .sinks = {Node(2)}};
  problem.network.add_nodes(3);
  problem.network.add_arc(Node(0), Node(1), {.capacity = 1e300});
  const Arc second = problem.network.add_arc(Node(1), Node(2), {.capacity = 2.0 / 3});
  CHECK(solve(problem).objective.value_or(0).to_double() == doctest::Approx(2.0 / 3).epsilon(1e-13));
  CHECK(solve(problem).rounding.any());
  problem.network.set_arc(second, {.capacity = 1e299});
  CHECK(solve(problem).objective == Decimal(1e299));
  problem.sinks = problem.sources;
  CHECK(mentions(refusal([&] { solve(problem); }), "both a source and a sink"));
}

TEST_CASE("the checker rejects each kind of corrupted maximum flow") {
  MaxFlowProblem<std::int64_t> problem{.sources = {Node(0)}, .sinks = {Node(2)}};
  problem.network.add_nodes(3);
  for (const auto& [tail, head, capacity] : {std::tuple(0, 1, 5), {1, 2, 3}, {2, 0, 1}})
    problem.network.add_arc(Node(tail), Node(head), {.capacity = capacity});
  const auto flaw = [&](const std::vector<std::int64_t>& flow, std::vector<Node> cut = {Node(0), Node(1)},
                        std::int64_t value = 3) {
    return check(problem, {.status = Status::optimal,
                           .objective = value,
                           .flow = Values<Arc>(flow),
                           .cut = std::move(cut),
                           .cut_arcs = {Arc(1)}})
        .flaw;
  };
  CHECK(flaw({3, 3, 0}).empty());
  CHECK(mentions(flaw({4, 4, 0}), "outside its bounds"));
  CHECK(mentions(flaw({2, 2, 0}), "not full"));
  CHECK(mentions(flaw({3, 3, 1}), "back into"));
  CHECK(mentions(flaw({4, 3, 0}), "out of balance"));
  CHECK(mentions(flaw({0, 0, 0}, {}), "wrong side"));
  CHECK(mentions(flaw({3, 3, 0}, {Node(0), Node(1)}, 4), "objective"));
  CHECK_FALSE(check(problem, {.status = Status::unbounded, .path = {Arc(0), Arc(1)}}).proved);
}

}  // namespace
}  // namespace netopt
