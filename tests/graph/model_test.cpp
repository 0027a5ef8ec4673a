#include <cmath>
#include <set>

#include "testing.hpp"

namespace netopt {
namespace {

TEST_CASE_TEMPLATE("a problem keeps its numbers when one outgrows 32 bits", Number, std::int64_t, double) {
  for (const std::int64_t great : {2'147'483'647LL, -2'147'483'647LL, -2'147'483'648LL, 2'147'483'648LL}) {
    const auto number = static_cast<Number>(great);
    FlowProblem<Number> problem;
    const Node node = problem.add_node();
    const Arc open = problem.add_arc(node, node, {.cost = -3});
    const Arc changed = problem.add_arc(node, node, {.cost = 4, .capacity = 5});
    problem.set_arc(changed, {.cost = number, .capacity = number, .lower = number});
    const Arc later = problem.add_arc(node, node, {.cost = 6, .capacity = 7});
    CHECK((problem.cost(open) == -3 && !problem.capacity(open)));
    CHECK((problem.cost(changed) == number && problem.capacity(changed) == number));
    CHECK((problem.cost(later) == 6 && problem.capacity(later) == 7));
  }
}

TEST_CASE("a problem gives back what was put in") {
  IntegerProblem problem;
  const Node a = problem.add_node({.supply = 3});
  const Node b = problem.add_node();
  const Arc open = problem.add_arc(a, b);
  const Arc widest = problem.add_arc(b, b, {.cost = -2, .capacity = INT64_MAX, .lower = -4, .quadratic = 0.5});
  CHECK(problem.supply(a) == 3);
  CHECK(problem.supply(b) == 0);
  CHECK_FALSE(problem.capacity(open));
  CHECK(problem.capacity(widest) == INT64_MAX);
  CHECK(problem.lower(open) == 0);
  CHECK(problem.lower(widest) == -4);
  CHECK(problem.is_quadratic());
  problem.set_arc(widest, {.cost = 1});
  CHECK_FALSE(problem.is_quadratic());
  CHECK(problem.lower(widest) == 0);
}

TEST_CASE("bad data is refused by place and cause, and changes nothing") {
  FlowProblem<double> problem;
  const Node a = problem.add_node();
  CHECK(refusal([&] { problem.add_node({.supply = NAN}); }) == "node 1: the supply cannot be nan");
  CHECK(refusal([&] { problem.add_arc(a, Node(5)); }) == "arc 0: there is no node 5 among the 1 of the network");
  CHECK(refusal([&] { problem.add_arc(a, a, {.cost = HUGE_VAL}); }) == "arc 0: the cost cannot be inf");
  CHECK(mentions(refusal([&] { problem.add_arc(a, a, {.capacity = 1, .lower = 2}); }), "lower bound 2"));
  CHECK(mentions(refusal([&] { problem.add_arc(a, a, {.capacity = NAN}); }), "capacity nan"));
  CHECK(mentions(refusal([&] { problem.add_arc(a, a, {.quadratic = -1}); }), "not negative"));
  CHECK(refusal([&] { problem.set_arc(Arc(0), {}); }) == "arc 0: there is no such arc");
  CHECK(refusal([&] { problem.set_supply(Node(1), 1); }) == "node 1: there is no such node");
  CHECK(problem.node_count() == 1);
  CHECK(problem.arc_count() == 0);
}

TEST_CASE("a problem can be filled from arrays") {
  const std::vector<double> supply{1, -1};
  const std::vector<int> ends{0, 1};
  const std::vector<int> other_ends{1, 0};
  const std::vector<double> capacity{2.5, HUGE_VAL};
  const FlowProblem<double> problem({.supply = supply, .tail = ends, .head = other_ends, .capacity = capacity});
  CHECK(problem.head(Arc(0)) == Node(1));
  CHECK(problem.capacity(Arc(0)) == 2.5);
  CHECK_FALSE(problem.capacity(Arc(1)));
  CHECK(problem.cost(Arc(1)) == 0);
  const FlowArrays<double> uneven{.supply = supply, .tail = ends, .head = ends, .cost = std::span(supply).first(1)};
  CHECK(refusal([&] { return FlowProblem<double>(uneven); }) == "the array 'cost' has 1 entries, but 'tail' has 2");
}

TEST_CASE("Kruskal's rule skips arcs that close a cycle, and gives a tree for each part") {
  Network network(6);
  for (const auto& [tail, head] : {std::pair(0, 1), {1, 2}, {2, 0}, {3, 3}, {4, 3}, {3, 4}})
    network.add_arc(Node(tail), Node(head));
  const SpanningForest forest(network, std::vector{Arc(2), Arc(1), Arc(0), Arc(3), Arc(5), Arc(4)});
  std::set<Arc> arcs;
  std::set<Node> seen;
  for (const Node node : forest.preorder()) {
    seen.insert(node);
    CHECK(seen.contains(forest.parent(node)));
    if (const auto arc = forest.parent_arc(node)) arcs.insert(*arc);
  }
  CHECK(arcs == std::set{Arc(1), Arc(2), Arc(5)});
  CHECK(seen.size() == 6);
  CHECK(SpanningForest(network).parent(Node(5)) == Node(5));
  CHECK_THROWS_AS(SpanningForest(network, std::vector{Arc(6)}), InvalidInput);
}

}  // namespace
}  // namespace netopt
