#include <doctest/doctest.h>

#include <cstdint>
#include <optional>

#include <netopt/check/convex_flow.hpp>
#include <netopt/check/flow.hpp>
#include <netopt/check/network.hpp>
#include <netopt/check/tour.hpp>

#include "values.hpp"

namespace netopt {
namespace {

using Whole = std::int64_t;

/// From node 0 to node 2, the way by node 1 is cheaper than the direct arc, but narrower.
FlowProblem<Whole> triangle() {
  FlowProblem<Whole> network;
  for (const int supply : {5, 0, -5}) network.add_node({.supply = supply});
  network.add_arc(Node(0), Node(1), {.cost = 1, .capacity = 3});
  network.add_arc(Node(1), Node(2), {.cost = 2, .capacity = 4});
  network.add_arc(Node(0), Node(2), {.cost = 7, .capacity = 6});
  return network;
}

/// Nodes 0 and 1 are on the left.
FlowProblem<Whole> two_by_two() {
  FlowProblem<Whole> network;
  network.add_nodes(4);
  for (const int left : {0, 1}) {
    for (const int right : {0, 1}) network.add_arc(Node(left), Node(2 + right), {.cost = left == right ? 1 : 3});
  }
  return network;
}

TEST_CASE("a minimum-cost flow is checked without a method") {
  FlowSolution claim{
      .status = Status::optimal, .objective = 23, .flow = values<Arc>({3, 3, 2}), .potential = values<Node>({0, 5, 7})};
  CHECK(check(triangle(), claim).exact);
  claim.flow = values<Arc>({0, 0, 5});
  claim.objective = 35;
  CHECK(check(triangle(), claim).flaw == "arc 1 has a flow of 0, but its reduced cost of -4 calls for more");
}

TEST_CASE("a convex flow is checked without a method") {
  ConvexFlowProblem problem{
      .curves = {{.value = [](double x) { return x * x; }, .slope = [](double x) { return 2 * x; }}}};
  for (const double supply : {5, -5}) problem.network.add_node({.supply = supply});
  for (const double cost : {0, 4}) problem.network.add_arc(Node(0), Node(1), {.cost = cost});
  FlowSolution claim{
      .status = Status::optimal, .objective = 16, .flow = values<Arc>({2, 3}), .potential = values<Node>({0, 4})};
  CHECK(check(problem, claim).proved);
  claim.flow = values<Arc>({3, 2});
  claim.objective = 17;
  CHECK(check(problem, claim).flaw == "the potentials leave a gap of 1");
}

TEST_CASE("shortest paths are checked without a method") {
  const PathProblem<Whole> to_all{triangle(), Node(0)};
  PathSolution tree{.status = Status::optimal,
                    .objective = 4,
                    .distance = values<Node>({0, 1, 3}),
                    .last_arc = {std::nullopt, Arc(0), Arc(1)}};
  CHECK(check(to_all, tree).exact);
  tree.distance = values<Node>({0, 1, 7});
  tree.last_arc.back() = Arc(2);
  CHECK(check(to_all, tree).flaw == "arc 2 gives a shorter path to node 3");

  const SinglePathProblem<Whole> to_one{triangle(), Node(0), Node(2)};
  SinglePathSolution path{.status = Status::optimal,
                          .objective = 3,
                          .path = keys<Arc>({0, 1}),
                          .searched = keys<Node>({0, 1}),
                          .potential = values<SearchedNode>({0, 1, 3})};
  CHECK(check(to_one, path).exact);
  path.path = keys<Arc>({2});
  CHECK(check(to_one, path).flaw == "the path is longer than the potentials call for");
}

TEST_CASE("cuts are checked without a method") {
  const MaxFlowProblem<Whole> problem{triangle(), {Node(0)}, {Node(2)}};
  MaxFlowSolution flow{.status = Status::optimal,
                       .objective = 9,
                       .flow = values<Arc>({3, 3, 6}),
                       .cut = keys<Node>({0}),
                       .cut_arcs = keys<Arc>({0, 2})};
  CHECK(check(problem, flow).exact);
  flow.flow = values<Arc>({2, 2, 6});
  CHECK(check(problem, flow).flaw == "arc 1 leaves the cut, but is not full");

  const GlobalCutProblem<Whole> global{triangle()};
  CHECK(check(global, {Status::optimal, 7, keys<Arc>({0, 1}), keys<Node>({1})}).exact);
  CHECK(check(global, {Status::optimal, 9, keys<Arc>({0, 2}), keys<Node>({0})}).flaw == "there is a smaller cut");
}

TEST_CASE("trees are checked without a method") {
  const SpanningTreeProblem<Whole> undirected{triangle()};
  CHECK(check(undirected, {Status::optimal, 3, keys<Arc>({0, 1})}).exact);
  CHECK(check(undirected, {Status::optimal, 8, keys<Arc>({0, 2})}).flaw == "arc 2 belongs in the tree");

  const ArborescenceProblem<Whole> directed{triangle(), Node(0)};
  Selection claim{.status = Status::optimal,
                  .objective = 3,
                  .arcs = keys<Arc>({0, 1}),
                  .sets = {{Node(1)}, {Node(2)}},
                  .set_parent = {std::nullopt, std::nullopt},
                  .set_price = values<NodeSet>({1, 2})};
  CHECK(check(directed, claim).exact);
  claim.arcs = keys<Arc>({0, 2});
  CHECK(check(directed, claim).flaw == "the prices leave room for a cheaper arborescence");
}

TEST_CASE("pairings are checked without a method") {
  const AssignmentProblem<Whole> cheapest{two_by_two(), keys<Node>({0, 1})};
  const auto potential = values<Node>({0, 0, 1, 1});
  CHECK(check(cheapest, {Status::optimal, 2, keys<Arc>({0, 3}), {}, potential}).exact);
  CHECK(check(cheapest, {Status::optimal, 6, keys<Arc>({1, 2}), {}, potential}).flaw ==
        "arc 2 is worse than the potentials call for");

  const BipartiteMatchingProblem<Whole> most{two_by_two(), keys<Node>({0, 1})};
  CHECK(check(most, {Status::optimal, 2, keys<Arc>({1, 2}), keys<Node>({0, 1})}).exact);
  CHECK(check(most, {Status::optimal, 1, keys<Arc>({1}), keys<Node>({0})}).flaw == "no node covers arc 3");

  const MatchingProblem<Whole> heaviest{triangle()};
  const auto price = values<Node>({3, 0, 4});
  CHECK(check(heaviest, {Status::optimal, 7, keys<Arc>({2}), {}, price}).exact);
  CHECK(check(heaviest, {Status::optimal, 2, keys<Arc>({1}), {}, price}).flaw ==
        "the prices leave room for a better matching");
}

TEST_CASE("a tour is checked without a method") {
  const TourProblem problem({{0, 0}, {3, 0}, {3, 4}, {0, 4}}, Metric::euclidean);
  CHECK(check(problem, {Status::optimal, 14, 14, keys<City>({0, 1, 2, 3})}).proved);
  CHECK(check(problem, {Status::optimal, 14, 14, keys<City>({0, 2, 1, 3})}).flaw ==
        "the tour's length is 18, which is not the objective");
}

}  // namespace
}  // namespace netopt
