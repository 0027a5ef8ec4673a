// Expected values come from trying every set of arcs, or every set of nodes.
#include <bit>

#include "lemon_solver.hpp"
#include "random_problems.hpp"
#include "support/integers.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

constexpr Id most_arcs = 11;

/// With finite capacities. If `bipartite`, only arcs between even and odd nodes.
IntegerProblem tiny_network(std::uint64_t seed, bool bipartite) {
  const IntegerProblem source = random_network(seed, 6);
  IntegerProblem network;
  network.add_nodes(source.node_count());
  for (const Arc arc : source.arcs()) {
    if (network.arc_count() == most_arcs ||
        (bipartite && (source.tail(arc).index() + source.head(arc).index()) % 2 == 0))
      continue;
    network.add_arc(source.tail(arc), source.head(arc),
                    {.cost = source.cost(arc), .capacity = source.capacity(arc).value_or(2)});
  }
  return network;
}

struct Subset {
  std::int64_t cost = 0;
  std::int64_t size = 0;
  std::vector<int> degree{};
  std::vector<int> entering{};
  bool has_cycle = false;

  [[nodiscard]] bool is_matching() const { return std::ranges::max(degree) <= 1; }
};

/// The least `score(subset)`, which is empty for a subset that does not qualify.
std::optional<std::int64_t> least_over_subsets(const IntegerProblem& network, const auto& score) {
  std::optional<std::int64_t> least;
  for (Id bits = 0; bits < Id{1} << network.arc_count(); ++bits) {
    Subset subset{
        .size = std::popcount(bits), .degree = std::vector<int>(network.node_count()), .entering = subset.degree};
    std::vector<Id> part(network.node_count());
    std::iota(part.begin(), part.end(), 0);
    for (const Arc arc : network.arcs()) {
      if (((bits >> arc.index()) & 1U) == 0) continue;
      const Id tail = network.tail(arc).index();
      const Id head = network.head(arc).index();
      subset.cost += network.cost(arc);
      ++subset.degree[tail];
      ++subset.degree[head];
      ++subset.entering[head];
      subset.has_cycle = subset.has_cycle || part[tail] == part[head];
      std::ranges::replace(part, Id{part[tail]}, Id{part[head]});
    }
    if (const std::optional<std::int64_t> value = score(subset)) least = std::min(*value, least.value_or(*value));
  }
  return least;
}

std::optional<std::int64_t> only_if(bool qualifies, std::int64_t score) {
  return qualifies ? std::optional(score) : std::nullopt;
}

/// Solves in whole numbers and in hundredths. `pose` makes the problem from a network.
void check_objective(const IntegerProblem& network, const auto& pose, std::optional<std::int64_t> expected,
                     std::int64_t sign = 1) {
  const auto compare = [&](const auto& result, int exponent) {
    CAPTURE(result.message);
    CHECK(result.exact);
    CHECK(result.status == (expected ? Status::optimal : Status::infeasible));
    CHECK(result.objective.value_or(0) == Decimal(Int128{sign} * expected.value_or(0), exponent));
  };
  compare(solve(pose(network)), 0);
  compare(solve(pose(in_hundredths(network))), -2);
}

/// A worse choice of arcs must not pass with the optimum's proof, nor the optimum with another objective.
void check_rejects_others(const auto& problem) {
  const Selection best = solve(problem);
  if (best.status != Status::optimal) return;
  Selection wrong = best;
  wrong.objective = best.objective.value_or(0) + 1;
  CHECK_FALSE(check(problem, wrong).proved);
  for (std::size_t i = 0; i < best.arcs.size(); ++i) {
    for (const Arc other : problem.network.arcs()) {
      const std::int64_t change = problem.network.cost(other) - problem.network.cost(best.arcs[i]);
      wrong = best;
      wrong.arcs[i] = other;
      wrong.objective = best.objective.value_or(0) + change;
      if (change != 0) CHECK_FALSE(check(problem, wrong).proved);
    }
  }
}

std::vector<Node> even_nodes(const IntegerProblem& network) {
  std::vector<Node> nodes;
  for (std::size_t i = 0; i < network.node_count(); i += 2) nodes.emplace_back(i);
  return nodes;
}

TEST_CASE("assignments and bipartite matchings agree with enumeration") {
  for (std::uint64_t seed = 0; seed < 800; ++seed) {
    CAPTURE(seed);
    const IntegerProblem network = tiny_network(seed, true);
    const auto nodes = std::ssize(network.nodes());
    std::vector<Node> left = even_nodes(network);
    if (seed % 3 == 0) {
      for (Node& node : left) node = Node(node.index() + 1);
      if (nodes % 2 == 1) left.pop_back();
    }
    const bool maximize = seed % 2 == 0;
    const bool unequal = seed % 5 != 0;
    const std::int64_t sign = maximize ? -1 : 1;
    const auto pose = [&]<class Number>(const FlowProblem<Number>& each) {
      return AssignmentProblem<Number>{each, left, maximize, unequal};
    };
    const auto score = [&](const Subset& s) {
      return only_if(s.is_matching() && 2 * s.size + (unequal ? nodes % 2 : 0) == nodes, sign * s.cost);
    };
    check_objective(network, pose, least_over_subsets(network, score), sign);
    for (const auto method : every<AssignmentMethod>()) {
      const AssignmentResult result = solve(pose(network), {.method = method});
      CHECK(result.verified);
      CHECK(result.objective == solve(pose(network)).objective);
    }
    check_rejects_others(pose(network));

    const auto fewest_left_out =
        least_over_subsets(network, [](const Subset& s) { return only_if(s.is_matching(), -s.size); });
    const BipartiteMatchingProblem<std::int64_t> pairing{network, left};
    BipartiteMatchingResult pairs = solve(pairing);
    CHECK(pairs.objective == Decimal(-fewest_left_out.value_or(1)));
    if (pairs.arcs.empty()) continue;
    pairs.arcs.pop_back();
    pairs.objective = pairs.arcs.size();
    CHECK_FALSE(check(pairing, pairs).proved);
  }
}

TEST_CASE("larger assignments agree with LEMON, at every width") {
  for (const char* name : {"assign_300_4a", "assign_300_30b", "assign_60_50c"}) {
    AssignmentProblem<std::int64_t> problem{generate(named_parameters(name)).problem};
    IntegerProblem& network = problem.network;
    std::ranges::copy_if(network.nodes(), std::back_inserter(problem.left),
                         [&](Node node) { return network.supply(node) > 0; });
    Decimal expected = LemonSolver(network).solve(FlowMethod::network_simplex).objective;
    for (const auto width : every<IntegerWidth>()) {
      CHECK(solve(problem).objective == expected);
      CHECK(solve(problem).integer_width == width);
      if (width == IntegerWidth::bits128) break;
      for (const Arc arc : network.arcs()) network.set_arc(arc, {.cost = network.cost(arc) * 10'000'000});
      expected = expected * 10'000'000;
    }
  }
}

TEST_CASE("spanning forests, arborescences and general matchings agree with enumeration") {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const IntegerProblem network = tiny_network(seed, false);
    const auto most =
        -least_over_subsets(network, [](const Subset& s) { return only_if(!s.has_cycle, -s.size); }).value_or(0);
    const auto forest =
        least_over_subsets(network, [&](const Subset& s) { return only_if(!s.has_cycle && s.size == most, s.cost); });
    const auto as_tree = []<class Number>(const FlowProblem<Number>& each) {
      return SpanningTreeProblem<Number>{each};
    };
    check_objective(network, as_tree, forest);
    CHECK(solve(as_tree(network), {.method = SelectionMethod::prim}).objective == Decimal(forest.value_or(0)));

    const auto as_arborescence = []<class Number>(const FlowProblem<Number>& each) {
      return ArborescenceProblem<Number>{each, Node(0)};
    };
    check_objective(network, as_arborescence, least_over_subsets(network, [&](const Subset& s) {
                      return only_if(!s.has_cycle && s.entering.front() == 0 &&
                                         std::ranges::count(s.entering, 1) + 1 == std::ssize(s.entering),
                                     s.cost);
                    }));

    const auto as_matching = []<class Number>(const FlowProblem<Number>& each) {
      return MatchingProblem<Number>{each};
    };
    check_objective(network, as_matching,
                    least_over_subsets(network, [](const Subset& s) { return only_if(s.is_matching(), -s.cost); }), -1);
    check_rejects_others(as_tree(network));
    check_rejects_others(as_arborescence(network));
    check_rejects_others(as_matching(network));
  }
}

TEST_CASE("a proof of deeply nested sets lists each node once, and the checker follows the nesting") {
  // On a two-way road whose stretches grow longer towards the root, each node joins the set of those before it.
  constexpr int last = 300;
  ArborescenceProblem<std::int64_t> problem{.root = Node(last)};
  problem.network.add_nodes(last + 1);
  for (int node = 0; node < last; ++node) {
    problem.network.add_arc(Node(node), Node(node + 1), {.cost = node + 1});
    problem.network.add_arc(Node(node + 1), Node(node), {.cost = node + 1});
  }
  const SelectionResult tree = solve(problem);
  CHECK(tree.verified);
  CHECK(tree.objective == Decimal(last * (last + 1) / 2));
  std::size_t listed = 0;
  for (const auto& set : tree.sets) listed += set.size();
  CHECK(listed == last);

  // A shortcut makes for a cheaper tree just if it costs less than the stretches between its ends allow.
  for (int head = 0; head < last; head += 37) {
    for (int tail = head + 1; tail <= last; tail += 41) {
      for (const int cost : {tail - 1, tail}) {
        auto changed = problem;
        changed.network.add_arc(Node(tail), Node(head), {.cost = cost});
        CHECK(check(changed, tree).proved == (cost == tail));
      }
    }
  }
  for (const auto parent : {std::optional<NodeSet>(), std::optional(NodeSet(0)), std::optional(NodeSet(100'000))}) {
    Selection spoilt = tree;
    spoilt.set_parent.front() = parent;
    CHECK_FALSE(check(problem, spoilt).proved);
  }
}

TEST_CASE("the checker accepts just the least of all global cuts, and the method finds one") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    const GlobalCutProblem<std::int64_t> problem{tiny_network(seed, false)};
    const IntegerProblem& network = problem.network;
    if (network.node_count() < 2) continue;
    std::vector<Selection> cuts;
    for (Id bits = 1; bits + 1 < Id{1} << network.node_count(); ++bits) {
      const auto inside = [&](Node node) { return ((bits >> node.index()) & 1U) != 0; };
      Selection& cut = cuts.emplace_back(Selection{.status = Status::optimal});
      std::ranges::copy_if(network.nodes(), std::back_inserter(cut.nodes), inside);
      std::ranges::copy_if(network.arcs(), std::back_inserter(cut.arcs),
                           [&](Arc arc) { return inside(network.tail(arc)) != inside(network.head(arc)); });
      std::int64_t total = 0;
      for (const Arc arc : cut.arcs) total += network.capacity(arc).value_or(0);
      cut.objective = total;
    }
    const auto least =
        std::ranges::min(cuts, {}, [](const Selection& cut) { return cut.objective.value_or(0); }).objective;
    for (const Selection& cut : cuts) CHECK(check(problem, cut).proved == (cut.objective == least));
    check_objective(
        network, []<class Number>(const FlowProblem<Number>& each) { return GlobalCutProblem<Number>{each}; },
        least.value_or(0).to_integer());
  }
}

TEST_CASE("matrices make assignment and transportation problems") {
  const std::vector<double> costs{4, 1.5, 3, 2, 0.5, 5};
  auto assignment = assignment_from_matrix<double>(costs, 3);
  CHECK(solve(assignment).nodes == std::vector{Node(2), Node(3), Node(4)});
  assignment.unequal_sides = true;
  CHECK(solve(assignment).objective == Decimal(3.5));
  const auto transport =
      transportation_from_matrix<double>(costs, std::vector<double>{2, 1}, std::vector<double>{1, 1, 1});
  CHECK(solve(transport).objective == Decimal(6.5));
  CHECK_THROWS_AS(assignment_from_matrix<double>(costs, 4), InvalidInput);
  CHECK_FALSE(check(assignment, {.status = Status::infeasible, .nodes = {Node(2), Node(3), Node(4)}}).proved);
}

}  // namespace
}  // namespace netopt
