#include <algorithm>
#include <numeric>

#include "selection/select.hpp"
#include "trees/prim.hpp"

namespace netopt {

Selection minimum_spanning_forest(const WeightedNetwork& input, SelectionMethod method, Context& context) {
  const Buffer<Id> tail = indices_of(input.network.tails());
  const Buffer<Id> head = indices_of(input.network.heads());
  const EdgeEnds ends{.node_count = count_of(input.network.nodes()), .tail = tail, .head = head};
  Forest forest;
  if (method == SelectionMethod::prim) {
    std::vector<Int128> gain(input.weight.size());
    std::ranges::transform(input.weight, gain.begin(), std::negate());
    PrimBuilder<Int128>().grow(ends, gain, -largest<Int128>, no_id, forest, [&](Id, Id, Id) { context.spend(); });
  } else {
    std::vector<Id> cheapest_first(tail.size());
    std::iota(cheapest_first.begin(), cheapest_first.end(), 0);
    std::ranges::stable_sort(cheapest_first, {}, [&](Id arc) {
      context.spend();
      return input.weight[arc];
    });
    forest = ForestBuilder().kruskal(ends, cheapest_first);
  }
  Selection tree{.status = Status::optimal};
  for (const Id arc : forest.parent_edge) {
    if (arc != no_id) tree.arcs.emplace_back(arc);
  }
  return tree;
}

}  // namespace netopt
