#include "traversal/digraph.hpp"

#include <vector>

#include "trees/forest.hpp"

namespace netopt {

Digraph::Digraph(Id node_count, std::span<const Ends> arcs) {
  group_by_node(count_of(arcs), node_count, [&](Id arc) { return arcs[arc].first; }, first_out_, head_);
  for (Id& arc : head_) arc = arcs[arc].second;
}

Digraph Digraph::undirected(Id node_count, std::span<const Ends> edges) {
  std::vector<Ends> arcs;
  arcs.reserve(2 * edges.size());
  for (const auto& [one, other] : edges) {
    arcs.emplace_back(one, other);
    arcs.emplace_back(other, one);
  }
  return {node_count, arcs};
}

}  // namespace netopt
