// The one file of the library that uses LEMON.
//
// LEMON needs a change to compile as C++20, which alters the layout of its maps. A program that uses LEMON itself would
// then hold two definitions of one class. So this copy lives in a namespace of another name, and needs no liblemon.
#define lemon netopt_lemon  // NOLINT(readability-identifier-naming)
#include <lemon/core.h>

#include <lemon/bits/default_map.h>

#include <type_traits>

#include "support/integers.hpp"

namespace lemon {

/// The array map that LEMON would choose calls members of the allocator which C++20 has removed.
template <class Graph, class Item, class Value>
  requires(std::is_class_v<Value> || std::is_enum_v<Value> || std::is_same_v<Value, netopt::Int128>)
struct DefaultMapSelector<Graph, Item, Value> {
  using Map = VectorMap<Graph, Item, Value>;
};

const Invalid INVALID{};  // NOLINT(readability-identifier-naming)

}  // namespace lemon

#include <lemon/matching.h>
#include <lemon/min_cost_arborescence.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/smart_graph.h>
#undef lemon

#include <vector>

#include "selection/select.hpp"

namespace netopt {
namespace {

using netopt_lemon::INVALID;
using netopt_lemon::SmartDigraph;
using netopt_lemon::SmartGraph;

/// The network without its self-loops. Nodes keep their numbers.
template <class Graph, class Weights>
struct LemonCopy {
  explicit LemonCopy(const WeightedNetwork& input) {
    for (std::size_t i = 0; i < input.network.node_count(); ++i) graph.addNode();
    for (const Arc arc : input.network.arcs()) {
      const Node tail = input.network.tail(arc);
      const Node head = input.network.head(arc);
      if (tail == head) continue;
      if constexpr (std::is_same_v<Graph, SmartGraph>) {
        weights.set(graph.addEdge(node(tail), node(head)), input.weight[arc.index()]);
      } else {
        weights.set(graph.addArc(node(tail), node(head)), input.weight[arc.index()]);
      }
      origin.push_back(arc);
    }
  }

  static typename Graph::Node node(Node ours) { return Graph::nodeFromId(static_cast<int>(ours.index())); }

  [[nodiscard]] std::vector<Arc> arcs_where(const auto& chosen) const {
    std::vector<Arc> arcs;
    for (std::size_t i = 0; i < origin.size(); ++i) {
      if (chosen(Graph::fromId(static_cast<int>(i), typename Weights::Key()))) arcs.push_back(origin[i]);
    }
    return arcs;
  }

  Graph graph;
  Weights weights{graph};
  std::vector<Arc> origin;
};

using Undirected = LemonCopy<SmartGraph, SmartGraph::EdgeMap<Int128>>;
using Directed = LemonCopy<SmartDigraph, SmartDigraph::ArcMap<Int128>>;

template <class Graph>
std::vector<Node> members(auto iterator) {
  std::vector<Node> nodes;
  for (; iterator != INVALID; ++iterator) nodes.emplace_back(Graph::id(typename Graph::Node(iterator)));
  return nodes;
}

}  // namespace

Selection minimum_arborescence(const WeightedNetwork& input, Node root) {
  using Method = netopt_lemon::MinCostArborescence<SmartDigraph, SmartDigraph::ArcMap<Int128>>;
  const Directed copy(input);
  Method method(copy.graph, copy.weights);
  method.run(Directed::node(root));

  Selection tree{.status = Status::infeasible};
  for (const Node node : input.network.nodes()) {
    if (!method.reached(Directed::node(node))) tree.nodes.push_back(node);
  }
  if (!tree.nodes.empty()) return tree;
  tree = {.status = Status::optimal, .arcs = copy.arcs_where([&](auto arc) { return method.arborescence(arc); })};
  std::vector<Int128> prices;
  for (int set = 0; set < method.dualNum(); ++set) {
    if (method.dualValue(set) == 0) continue;
    tree.sets.push_back(members<SmartDigraph>(Method::DualIt(method, set)));
    prices.push_back(method.dualValue(set));
  }
  tree.set_price = Values<NodeSet>(std::move(prices), input.exponent);
  return tree;
}

Selection maximum_weight_matching(const WeightedNetwork& input) {
  using Method = netopt_lemon::MaxWeightedMatching<SmartGraph, SmartGraph::EdgeMap<Int128>>;
  const Undirected copy(input);
  Method method(copy.graph, copy.weights);
  method.run();

  // LEMON's dual values count quarters. Ours count hundredths.
  constexpr Int128 to_hundredths = 100 / Method::dualScale;
  Selection matching{.status = Status::optimal,
                     .arcs = copy.arcs_where([&](auto edge) { return method.matching(edge); })};
  std::vector<Int128> potentials;
  std::vector<Int128> prices;
  for (const Node node : input.network.nodes())
    potentials.push_back(method.nodeValue(Undirected::node(node)) * to_hundredths);
  for (int set = 0; set < method.blossomNum(); ++set) {
    if (method.blossomValue(set) == 0) continue;
    matching.sets.push_back(members<SmartGraph>(Method::BlossomIt(method, set)));
    prices.push_back(method.blossomValue(set) * to_hundredths);
  }
  matching.potential = Values<Node>(std::move(potentials), input.exponent - 2);
  matching.set_price = Values<NodeSet>(std::move(prices), input.exponent - 2);
  return matching;
}

Selection global_minimum_cut(const WeightedNetwork& input) {
  const Undirected copy(input);
  netopt_lemon::NagamochiIbaraki<SmartGraph, SmartGraph::EdgeMap<Int128>> method(copy.graph, copy.weights);
  method.run();
  SmartGraph::NodeMap<bool> inside(copy.graph);
  method.minCutMap(inside);

  Selection cut{.status = Status::optimal, .arcs = copy.arcs_where([&](auto edge) {
                  return inside[copy.graph.u(edge)] != inside[copy.graph.v(edge)];
                })};
  for (const Node node : input.network.nodes()) {
    if (inside[Undirected::node(node)]) cut.nodes.push_back(node);
  }
  return cut;
}

}  // namespace netopt
