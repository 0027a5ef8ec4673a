#include "traversal/traversals.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <vector>

#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

using Pairs = std::vector<Digraph::Ends>;
constexpr Id few_nodes = 12;

Pairs random_pairs(std::uint64_t seed) {
  Random random(seed);
  Pairs pairs(random.below(2 * few_nodes));
  for (auto& pair : pairs) pair = {random.below(few_nodes), random.below(few_nodes)};
  return pairs;
}

/// The fewest arcs from each node to each other, by Floyd and Warshall.
std::vector<std::vector<Id>> all_hops(Adjacency graph) {
  std::vector hops(few_nodes, std::vector(few_nodes, no_id));
  for (Id from = 0; from < few_nodes; ++from) {
    for (const Id to : graph.successors(from)) hops[from][to] = 1;
    hops[from][from] = 0;
  }
  for (Id via = 0; via < few_nodes; ++via) {
    for (auto& from : hops) {
      for (Id to = 0; to < few_nodes; ++to) {
        if (from[via] != no_id && hops[via][to] != no_id) from[to] = std::min(from[to], from[via] + hops[via][to]);
      }
    }
  }
  return hops;
}

TEST_CASE("a digraph keeps the order of each node's arcs") {
  const Pairs pairs{{2, 1}, {0, 2}, {2, 0}, {0, 0}};
  const Digraph graph(4, pairs);
  CHECK(std::ranges::equal(graph.adjacency().first_out, std::array<Id, 5>{0, 2, 2, 4, 4}));
  CHECK(std::ranges::equal(graph.adjacency().head, std::array<Id, 4>{2, 0, 1, 0}));
  const Digraph undirected = Digraph::undirected(4, pairs);
  CHECK(std::ranges::equal(undirected.adjacency().successors(2), std::array<Id, 3>{1, 0, 0}));
}

TEST_CASE("a breadth-first tree has the paths of fewest arcs from its sources") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Digraph owner(few_nodes, random_pairs(seed));
    const Adjacency graph = owner.adjacency();
    const auto hops = all_hops(graph);
    const BreadthFirstTree tree = breadth_first_tree(graph, std::array<Id, 2>{5, 1});
    CHECK(std::ranges::is_sorted(tree.order, {}, [&](Id node) { return tree.depth[node]; }));
    for (Id node = 0; node < few_nodes; ++node) {
      CHECK(tree.depth[node] == std::min(hops[5][node], hops[1][node]));
      CHECK(std::ranges::count(tree.order, node) == (tree.reaches(node) ? 1 : 0));
      const Id arc = tree.last_arc[node];
      REQUIRE((arc == no_id) == (!tree.reaches(node) || tree.depth[node] == 0));
      if (arc == no_id) continue;
      const auto tail = static_cast<Id>(std::ranges::upper_bound(graph.first_out, arc) - graph.first_out.begin() - 1);
      CHECK(graph.head[arc] == node);
      CHECK(tree.depth[tail] + 1 == tree.depth[node]);
    }
  }
}

TEST_CASE("a breadth-first search follows only the usable arcs") {
  const Digraph graph(4, Pairs{{0, 1}, {0, 2}, {0, 3}, {1, 2}});
  const auto tree = breadth_first_tree(graph.adjacency(), std::array<Id, 1>{0}, [](Id arc) { return arc % 3 == 0; });
  CHECK(std::ranges::equal(tree.depth, std::array<Id, 4>{0, 1, 2, no_id}));
}

TEST_CASE("a breadth-first forest lists one component after the other") {
  const Digraph graph = Digraph::undirected(6, Pairs{{4, 0}, {5, 1}, {2, 4}});
  const BreadthFirstTree forest = breadth_first_forest(graph.adjacency());
  CHECK(std::ranges::equal(forest.order, std::array<Id, 6>{0, 4, 2, 1, 5, 3}));
  CHECK(std::ranges::equal(forest.depth, std::array<Id, 6>{0, 0, 2, 0, 1, 1}));
}

TEST_CASE("strong components are the nodes that reach each other, numbered against the arcs") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Digraph graph(few_nodes, random_pairs(seed));
    const auto hops = all_hops(graph.adjacency());
    const std::vector<Id> component = strong_components(graph.adjacency());
    for (Id a = 0; a < few_nodes; ++a) {
      for (Id b = 0; b < few_nodes; ++b) {
        CHECK((component[a] == component[b]) == (hops[a][b] != no_id && hops[b][a] != no_id));
        if (hops[a][b] != no_id) CHECK(component[a] >= component[b]);
      }
    }
  }
}

TEST_CASE("there is a topological order just if there is no cycle") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Pairs pairs = random_pairs(seed);
    const Digraph graph(few_nodes, pairs);
    const auto hops = all_hops(graph.adjacency());
    const auto order = topological_order(graph.adjacency());
    CHECK(order.has_value() ==
          std::ranges::all_of(pairs, [&](auto arc) { return hops[arc.second][arc.first] == no_id; }));
    if (!order) continue;
    CHECK(order->size() == few_nodes);
    for (const auto& [tail, head] : pairs) {
      const bool is_in_order = std::ranges::find(*order, tail) < std::ranges::find(*order, head);
      CHECK(is_in_order);
    }
  }
  CHECK(topological_order(Digraph(4, Pairs{{1, 3}, {2, 0}}).adjacency()) == std::vector<Id>{1, 2, 3, 0});
}

TEST_CASE("the traversals take a chain of a million nodes, and a graph of none") {
  for (const Id nodes : {1'000'000U, 0U}) {
    Pairs chain;
    for (Id node = 1; node < nodes; ++node) chain.emplace_back(node - 1, node);
    std::vector<Id> all(nodes);
    std::iota(all.begin(), all.end(), 0);
    const Digraph graph(nodes, chain);
    CHECK(topological_order(graph.adjacency()) == all);
    CHECK(std::ranges::equal(breadth_first_forest(graph.adjacency()).depth, all));
    std::ranges::reverse(all);
    CHECK(strong_components(graph.adjacency()) == all);
  }
}

}  // namespace
}  // namespace netopt
