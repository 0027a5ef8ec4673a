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

#ifndef LEMON_ONLY_TEMPLATES
const Invalid INVALID{};  // NOLINT(readability-identifier-naming)
#endif

}  // namespace lemon

#include <lemon/matching.h>
#include <lemon/min_cost_arborescence.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/smart_graph.h>
#undef lemon

#include <utility>
#include <vector>

#include "selection/select.hpp"

namespace netopt {
namespace {

using netopt_lemon::INVALID;

/// LEMON's methods cannot be told to stop, but they never go long without asking for the end of an arc.
template <class Graph>
class Watched : public Graph {
 public:
  explicit Watched(Context& context) : context_(context) {}

  [[nodiscard]] typename Graph::Node source(typename Graph::Arc arc) const {
    context_.spend();
    return Graph::source(arc);
  }
  [[nodiscard]] typename Graph::Node target(typename Graph::Arc arc) const {
    context_.spend();
    return Graph::target(arc);
  }

 private:
  Context& context_;
};

using SmartDigraph = Watched<netopt_lemon::SmartDigraph>;
using SmartGraph = Watched<netopt_lemon::SmartGraph>;

/// The network without its self-loops. Nodes keep their numbers.
template <class Graph, class Weights>
struct LemonCopy {
  LemonCopy(const WeightedNetwork& input, Context& context) : graph(context) {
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
      context.spend();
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

/// Takes LEMON's sets, which come each after those inside it.
template <class Graph>
class LaminarFamilyBuilder {
 public:
  LaminarFamilyBuilder(Selection& selection, std::size_t node_count) : selection_(selection), outermost_(node_count) {}

  void add(auto members, Context& context) {
    const NodeSet set(selection_.sets.size());
    selection_.sets.emplace_back();
    selection_.set_parent.emplace_back();
    for (; members != INVALID; ++members) {
      const Node node(Graph::id(typename Graph::Node(members)));
      if (const auto inner = std::exchange(outermost_[node.index()], set)) {
        selection_.set_parent[inner->index()] = set;
      } else {
        selection_.sets.back().push_back(node);
      }
      context.spend();
    }
  }

 private:
  Selection& selection_;
  std::vector<std::optional<NodeSet>> outermost_;
};

}  // namespace

Selection minimum_arborescence(const WeightedNetwork& input, Node root, Context& context) {
  using Method = netopt_lemon::MinCostArborescence<SmartDigraph, SmartDigraph::ArcMap<Int128>>;
  const Directed copy(input, context);
  Method method(copy.graph, copy.weights);
  method.run(Directed::node(root));

  Selection tree{.status = Status::infeasible};
  for (const Node node : input.network.nodes()) {
    if (!method.reached(Directed::node(node))) tree.nodes.push_back(node);
  }
  if (!tree.nodes.empty()) return tree;
  tree = {.status = Status::optimal, .arcs = copy.arcs_where([&](auto arc) { return method.arborescence(arc); })};
  std::vector<Int128> prices;
  LaminarFamilyBuilder<SmartDigraph> family(tree, input.network.node_count());
  for (int set = 0; set < method.dualNum(); ++set) {
    if (method.dualValue(set) == 0) continue;
    family.add(Method::DualIt(method, set), context);
    prices.push_back(method.dualValue(set));
  }
  tree.set_price = Values<NodeSet>(std::move(prices), input.exponent);
  return tree;
}

Selection maximum_weight_matching(const WeightedNetwork& input, Context& context) {
  using Method = netopt_lemon::MaxWeightedMatching<SmartGraph, SmartGraph::EdgeMap<Int128>>;
  const Undirected copy(input, context);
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
  LaminarFamilyBuilder<SmartGraph> family(matching, input.network.node_count());
  for (int set = 0; set < method.blossomNum(); ++set) {
    if (method.blossomValue(set) == 0) continue;
    family.add(Method::BlossomIt(method, set), context);
    prices.push_back(method.blossomValue(set) * to_hundredths);
  }
  matching.potential = Values<Node>(std::move(potentials), input.exponent - 2);
  matching.set_price = Values<NodeSet>(std::move(prices), input.exponent - 2);
  return matching;
}

Selection global_minimum_cut(const WeightedNetwork& input, Context& context) {
  const Undirected copy(input, context);
  netopt_lemon::NagamochiIbaraki<SmartGraph, SmartGraph::EdgeMap<Int128>> method(copy.graph, copy.weights);
  for (method.init(); !method.processNextPhase();) context.spend(input.weight.size());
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
