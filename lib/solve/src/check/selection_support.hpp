// What the checkers of selections share.
#pragma once

#include <algorithm>
#include <vector>

#include <netopt/solve/network.hpp>

#include "check/arithmetic.hpp"

namespace netopt {

template <class Math>
typename Math::Value cost_of(const Math& math, const auto& network, const std::vector<Arc>& arcs) {
  marks_of(arcs, network.arc_count());
  typename Math::Value cost = 0;
  for (const Arc arc : arcs) cost = cost + math.of(network.cost(arc));
  return cost;
}

/// For each node, the sets that hold it, in rising order.
class Memberships {
 public:
  Memberships(const Selection& solution, std::size_t nodes) : sets_of_(nodes) {
    if (solution.sets.size() != solution.set_price.size())
      throw InvalidInput("the sets and their prices differ in number");
    for (const NodeSet set : solution.set_price.keys()) {
      for (const Node node : solution.sets[set.index()]) {
        if (node.index() >= nodes || holds(set, node))
          throw InvalidInput("a set has a node twice, or one that does not exist");
        sets_of_[node.index()].push_back(set);
      }
    }
  }

  [[nodiscard]] const std::vector<NodeSet>& of(Node node) const { return sets_of_[node.index()]; }
  [[nodiscard]] bool holds(NodeSet set, Node node) const { return std::ranges::binary_search(of(node), set); }

 private:
  std::vector<std::vector<NodeSet>> sets_of_;
};

#define NETOPT_INSTANTIATE_CHECK(Problem)                                                      \
  template Verdict check(const Problem<std::int64_t>&, const Selection&, const CheckOptions&); \
  template Verdict check(const Problem<double>&, const Selection&, const CheckOptions&);

}  // namespace netopt
