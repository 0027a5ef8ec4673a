// The proofs of each status on a normal network, for tests that call a method directly.
#pragma once

#include <algorithm>

#include "flow/feasibility.hpp"

namespace netopt {

template <class Int>
bool is_violated_cut(const NormalNetwork<Int>& network, const std::vector<Id>& cut) {
  std::vector<bool> inside(network.node_count());
  Int128 surplus = 0;
  for (const Id node : cut) {
    inside[node] = true;
    surplus += network.supply[node];
  }
  const bool sends = surplus > 0;
  Int128 left = magnitude(surplus);
  for (Id arc = 0; arc < network.arc_count() && left > 0; ++arc) {
    if (inside[network.tail[arc]] == sends && inside[network.head[arc]] != sends) left -= network.capacity[arc];
  }
  return left > 0;
}

template <class Int>
bool is_negative_cycle(const NormalNetwork<Int>& network, const std::vector<Id>& cycle) {
  Int128 cost = 0;
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    const Id arc = cycle[i];
    if (network.capacity[arc] != network.unlimited || network.head[arc] != network.tail[cycle[(i + 1) % cycle.size()]])
      return false;
    cost += network.cost[arc];
  }
  return cost < 0;
}

template <class Int>
bool proves_its_status(const NormalNetwork<Int>& network, const NormalSolution<Int>& solution) {
  if (solution.status == Status::infeasible) return is_violated_cut(network, solution.cut);
  if (solution.status == Status::unbounded && !is_negative_cycle(network, solution.cycle)) return false;
  for (Id arc = 0; arc < network.arc_count(); ++arc) {
    const Int flow = solution.flow.at(arc);
    if (flow < 0 || flow > network.capacity[arc]) return false;
    if (solution.status == Status::unbounded) continue;
    const Int128 reduced_cost =
        Int128{network.cost[arc]} + solution.potential[network.tail[arc]] - solution.potential[network.head[arc]];
    if ((reduced_cost > 0 && flow > 0) || (reduced_cost < 0 && flow < network.capacity[arc])) return false;
  }
  return std::ranges::all_of(excess_of(network, solution.flow), [](auto excess) { return excess == 0; });
}

}  // namespace netopt
