#include <netopt/graph/spanning_forest.hpp>

#include <fmt/format.h>

#include <netopt/core/error.hpp>

#include "trees/forest.hpp"

namespace netopt {
namespace {

std::vector<Arc> all_arcs(const Network& network) { return {network.arcs().begin(), network.arcs().end()}; }

}  // namespace

SpanningForest::SpanningForest(const Network& network) : SpanningForest(network, all_arcs(network)) {}

SpanningForest::SpanningForest(const Network& network, std::span<const Arc> candidates) {
  for (const Arc arc : candidates) {
    if (!network.contains(arc)) throw InvalidInput(fmt::format("arc {}: there is no such arc", arc.index()));
  }
  const Buffer<Id> tail = indices_of(network.tails());
  const Buffer<Id> head = indices_of(network.heads());
  ForestBuilder builder;
  builder.kruskal({.node_count = count_of(network.nodes()), .tail = tail, .head = head}, indices_of(candidates));
  const Forest& forest = builder.in_preorder();
  for (const Node node : network.nodes()) {
    const Id arc = forest.parent_edge[node.index()];
    preorder_.emplace_back(forest.order[node.index()]);
    parent_.push_back(arc == no_id ? node : Node(forest.parent[node.index()]));
    parent_arc_.push_back(arc == no_id ? std::nullopt : std::optional(Arc(arc)));
  }
}

}  // namespace netopt
