#include <cmath>
#include <set>

#include "lemon_solver.hpp"
#include "network_peers.hpp"
#include "random_problems.hpp"
#include "support/integers.hpp"
#include "support/random.hpp"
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

/// Draws networks with the shapes of applications. Node 0 is the source and node 1 the sink.
class Shapes {
 public:
  explicit Shapes(std::uint64_t seed) : random_(seed) {}

  /// Each cell is joined to the source or the sink, and to its neighbours within `reach`.
  MaxFlowProblem<std::int64_t> picture(int side, int reach) {
    start(side * side);
    const std::int64_t smoothing = draw(1, 60);
    for (int cell = 0; cell < side * side; ++cell) {
      add_terminal(cell, draw(-40, 40));
      for (int step = 1; step <= reach; ++step) {
        if (cell % side >= step) add_both_ways(cell, cell - step, smoothing);
        if (cell >= side * step) add_both_ways(cell, cell - side * step, smoothing);
      }
    }
    return problem_;
  }

  /// A grid that the flow crosses from end to end. It has only some of its links across, like a road map.
  MaxFlowProblem<std::int64_t> strip(int length, int width, int percent_across) {
    start(length * width);
    for (int cell = 0; cell < length * width; ++cell) {
      if (cell < width) add_terminal(cell, 1000);
      if (cell >= (length - 1) * width) add_terminal(cell, -1000);
      if (cell >= width) add_both_ways(cell, cell - width, 1000);
      if (cell % width > 0 && draw(1, 100) <= percent_across) add_both_ways(cell, cell - 1, 1000);
    }
    return problem_;
  }

  MaxFlowProblem<std::int64_t> matching(int side, std::int64_t degree) {
    start(2 * side);
    for (int left = 0; left < side; ++left) {
      add_terminal(left, 1);
      add_terminal(side + left, -1);
      for (int i = 0; i < degree; ++i) add(left, side + (left + draw(0, 2 * degree)) % side, 1);
    }
    return problem_;
  }

  /// Each node requires three earlier ones.
  MaxFlowProblem<std::int64_t> closure(int count) {
    start(count);
    for (int node = 0; node < count; ++node) {
      add_terminal(node, draw(-50, 50));
      for (int i = 0; i < 3 && node > 0; ++i) add(node, draw(std::max(0, node - 20), node - 1), unlimited);
    }
    return problem_;
  }

  /// Two rails with narrow rungs, so that each unit takes a longer path than the one before.
  MaxFlowProblem<std::int64_t> ladder(int rungs) {
    start(2 * rungs);
    const std::int64_t wide = std::int64_t{3} * rungs;
    add_terminal(0, wide);
    add_terminal(rungs, -wide);
    for (int i = 0; i < rungs; ++i) {
      add(i, rungs + i, draw(1, 3));
      if (i == 0) continue;
      add(i - 1, i, wide);
      add(rungs + i, rungs + i - 1, wide);
    }
    return problem_;
  }

 private:
  static constexpr int terminals = 2;

  std::int64_t draw(std::int64_t least, std::int64_t most) {
    return least + random_.below(static_cast<Id>(most - least + 1));
  }
  void start(int nodes) {
    problem_ = {.sources = {Node(0)}, .sinks = {Node(1)}};
    problem_.network.add_nodes(terminals + nodes);
  }
  void add(std::int64_t tail, std::int64_t head, std::optional<std::int64_t> capacity) {
    problem_.network.add_arc(Node(terminals + tail), Node(terminals + head), {.capacity = capacity});
  }
  void add_both_ways(int one, int other, std::int64_t most) {
    add(one, other, draw(0, most));
    add(other, one, draw(0, most));
  }
  void add_terminal(int node, std::int64_t excess) {
    excess > 0 ? add(0 - terminals, node, excess) : add(node, 1 - terminals, -excess);
  }

  Random random_;
  MaxFlowProblem<std::int64_t> problem_;
};

MaxFlowProblem<std::int64_t> scaled_by(std::int64_t factor, MaxFlowProblem<std::int64_t> problem) {
  for (const Arc arc : problem.network.arcs()) {
    if (const auto capacity = problem.network.capacity(arc))
      problem.network.set_arc(arc, {.capacity = *capacity * factor});
  }
  return problem;
}

/// Solves by each fast method at each width, and returns the one with which `auto` ends.
MaxFlowMethod check_at_each_width(const MaxFlowProblem<std::int64_t>& problem) {
  const Int128 value = -by_lemon(problem).objective;
  const MaxFlowResult reference = solve(problem, {.method = MaxFlowMethod::push_relabel});
  std::int64_t widest = 1;
  for (const Arc arc : problem.network.arcs()) widest = std::max(widest, problem.network.capacity(arc).value_or(0));
  for (const auto& [factor, width] : {std::pair(std::int64_t{1}, IntegerWidth::bits32),
                                      {1'000'000'000, IntegerWidth::bits64},
                                      {largest<std::int64_t> / widest, IntegerWidth::bits128}}) {
    const auto scaled = scaled_by(factor, problem);
    for (const auto method : {MaxFlowMethod::automatic, MaxFlowMethod::incremental_bfs,
                              MaxFlowMethod::boykov_kolmogorov, MaxFlowMethod::wave, MaxFlowMethod::pseudoflow}) {
      CAPTURE(name_of(method));
      const MaxFlowResult result = solve(scaled, {.method = method});
      CAPTURE(result.message);
      CHECK(result.objective == Decimal(value * factor));
      CHECK(result.cut == reference.cut);
      CHECK((result.integer_width == width || value == 0));
    }
  }
  return solve(problem).method;
}

TEST_CASE("the shapes of applications agree with LEMON at each width, whichever method ends them") {
  std::set<MaxFlowMethod> on_pictures;
  std::set<MaxFlowMethod> on_thin_strips;
  for (int seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Shapes shapes(seed);
    on_pictures.insert(check_at_each_width(shapes.picture(20 + seed, 1)));
    check_at_each_width(shapes.picture(12, 3));
    CHECK(check_at_each_width(shapes.matching(300, 2 + seed)) == MaxFlowMethod::incremental_bfs);
    CHECK(check_at_each_width(shapes.closure(300)) == MaxFlowMethod::pseudoflow);
    CHECK(check_at_each_width(shapes.ladder(200 + seed)) == MaxFlowMethod::wave);
    CHECK(check_at_each_width(shapes.strip(40, 20, 100)) == MaxFlowMethod::pseudoflow);
    on_thin_strips.insert(check_at_each_width(shapes.strip(10 + 15 * seed, 4 + 3 * seed, 70)));
  }
  CHECK(on_pictures.contains(MaxFlowMethod::incremental_bfs));
  CHECK(on_thin_strips == std::set{MaxFlowMethod::boykov_kolmogorov, MaxFlowMethod::wave, MaxFlowMethod::pseudoflow});
}

/// The same problem with computed capacities.
MaxFlowProblem<double> in_sevenths(const MaxFlowProblem<std::int64_t>& whole) {
  MaxFlowProblem<double> problem{.sources = whole.sources, .sinks = whole.sinks};
  problem.network.add_nodes(whole.network.node_count());
  for (const Arc arc : whole.network.arcs()) {
    const auto capacity = whole.network.capacity(arc);
    problem.network.add_arc(whole.network.tail(arc), whole.network.head(arc),
                            {.capacity = capacity ? static_cast<double>(*capacity) / 7 : HUGE_VAL});
  }
  return problem;
}

TEST_CASE("large networks with computed capacities agree with LEMON, in 64 bits") {
  for (int seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Shapes shapes(seed);
    for (auto whole : {shapes.picture(30, 1), shapes.strip(40, 20, 70), shapes.closure(500)}) {
      for (const std::int64_t huge : {7'000'000'000'000, 7'000'000'000'001})
        whole.network.add_arc(Node(2 + seed), Node(50), {.capacity = huge});
      const MaxFlowResult result = solve(in_sevenths(whole));
      CAPTURE(result.message);
      const double expected = static_cast<double>(-by_lemon(whole).objective) / 7;
      CHECK(result.objective.value_or(-1).to_double() == doctest::Approx(expected).epsilon(1e-11));
      CHECK(result.guarantee == Guarantee::tolerance);
      CHECK(result.integer_width == IntegerWidth::bits64);
    }
  }
}

TEST_CASE("a tiny flow through a large network of computed capacities keeps its digits") {
  auto problem = in_sevenths(Shapes(1).picture(30, 1));
  const Node spring = problem.network.add_node();
  const Arc trickle = problem.network.add_arc(spring, problem.sources.front(), {.capacity = 1e-9 / 3});
  const Node well = problem.network.add_node();
  const Arc feed = problem.network.add_arc(well, spring, {.capacity = 1000.0 / 3});
  problem.sources = {well};
  for (const double least : {1e-9 / 3, 1e-30 / 3}) {
    problem.network.set_arc(trickle, {.capacity = least});
    const MaxFlowResult result = solve(problem);
    CHECK(result.objective.value_or(0).to_double() / least == doctest::Approx(1).epsilon(1e-8));
    CHECK(result.cut_arcs == std::vector{trickle});
  }
  problem.network.set_arc(feed, {});
  problem.network.set_arc(trickle, {});
  problem.network.add_arc(spring, problem.sinks.front());
  CHECK(solve(problem).status == Status::unbounded);
}

TEST_CASE("a limit holds before and after a maximum flow is handed over") {
  const auto problem = Shapes(1).ladder(3000);
  const std::int64_t needed = solve(problem).iterations;
  std::set<MaxFlowMethod> stopped;
  for (const std::int64_t allowed : {std::int64_t{0}, std::int64_t{10}, needed / 2}) {
    const MaxFlowResult result = solve(problem, {.limits = {.iterations = allowed}});
    CHECK(result.status == Status::limit);
    CHECK(result.flow.empty());
    stopped.insert(result.method);
  }
  CHECK(stopped == std::set{MaxFlowMethod::incremental_bfs, MaxFlowMethod::wave});
}

TEST_CASE("a maximum flow is the same on two threads") {
  const auto problem = Shapes(1).picture(250, 1);
  const MaxFlowResult one = solve(problem, {.threads = 1});
  const MaxFlowResult two = solve(problem, {.threads = 2});
  CHECK(one.status == Status::optimal);
  CHECK(std::ranges::equal(one.flow.integers(), two.flow.integers()));
  CHECK(one.cut_arcs == two.cut_arcs);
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

TEST_CASE("the checker finds the last digit of a decimal flow that is too great or out of balance") {
  MaxFlowProblem<double> problem{.sources = {Node(0)}, .sinks = {Node(3)}};
  problem.network.add_nodes(4);
  for (const auto& [tail, head, capacity] : {std::tuple(0, 1, 0.1), {0, 1, 0.3}, {1, 2, 0.3}, {2, 3, 0.3}})
    problem.network.add_arc(Node(tail), Node(head), {.capacity = capacity});
  const auto flaw = [&](Values<Arc> flow, double tolerance) {
    const MaxFlowSolution solution{.status = Status::optimal,
                                   .objective = 0.3,
                                   .flow = std::move(flow),
                                   .cut = {Node(0), Node(1), Node(2)},
                                   .cut_arcs = {Arc(3)}};
    return check(problem, solution, {.tolerance = tolerance}).flaw;
  };
  for (const int digits : {1, 12, 17, 30}) {
    CAPTURE(digits);
    const Int128 tenth = power_of_ten(digits - 1);
    const auto with = [&](Int128 first, Int128 second) {
      return Values<Arc>(std::vector{first, second, 3 * tenth, 3 * tenth}, -digits);
    };
    CHECK(flaw(with(tenth, 2 * tenth), 0).empty());
    CHECK(mentions(flaw(with(tenth + 1, 2 * tenth - 1), 0), "arc 1 has a flow outside"));
    CHECK(mentions(flaw(with(tenth, 2 * tenth + 1), 0), "out of balance"));
    CHECK(flaw(with(tenth + 1, 2 * tenth), 1e-8).empty() == (digits > 1));
    CHECK(mentions(flaw(with(tenth + 1, 2 * tenth), 1e-40), "arc 1 has a flow outside"));
  }
  CHECK(flaw(Values<Arc>(std::vector{0.1, 0.2, 0.3, 0.3}), 0).empty());
  CHECK(mentions(flaw(Values<Arc>(std::vector{0.1, 0.21, 0.3, 0.3}), 1e-8), "out of balance"));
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
  CHECK(mentions(flaw({-1, 3, 0}), "outside its bounds"));
  for (const auto& cut_arcs : {std::vector<Arc>{}, {Arc(0)}, {Arc(1), Arc(1)}, {Arc(3)}}) {
    MaxFlowResult result = solve(problem);
    result.cut_arcs = cut_arcs;
    CHECK(mentions(check(problem, result).flaw, "not those that leave"));
  }
  CHECK_FALSE(check(problem, {.status = Status::unbounded, .path = {Arc(0), Arc(1)}}).proved);
}

}  // namespace
}  // namespace netopt
