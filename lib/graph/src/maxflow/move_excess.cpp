// The choice among the maximum-flow methods, and the two short ones: the shortest augmenting paths of Edmonds and Karp
// (1972), in O(n m^2) time, and the reduction to a minimum-cost circulation.
#include "maxflow/move_excess.hpp"

#include <algorithm>

#include "maxflow/boykov_kolmogorov.hpp"
#include "maxflow/pseudoflow.hpp"
#include "maxflow/push_relabel.hpp"
#include "simplex/network_simplex.hpp"

namespace netopt {
namespace {

/// The nearest deficit from any excess, or `no_id`. `edge_back` leads from each node reached towards the start.
/// This search is the inner loop of the method and ends at the first deficit, so it is written out.
template <class Int>
Id nearest_deficit(const CapacityGraph<Int>& graph, const Buffer<Int>& excess, Buffer<Id>& edge_back) {
  std::vector<Id> queue;
  edge_back.assign(graph.node_count(), no_id);
  for (Id node = 0; node < graph.node_count(); ++node) {
    if (excess[node] > 0) queue.push_back(node);
  }
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const auto& edge : graph.edges(queue[i])) {
      if (edge.room == 0 || excess[edge.head] > 0 || edge_back[edge.head] != no_id) continue;
      edge_back[edge.head] = edge.twin;
      if (excess[edge.head] < 0) return edge.head;
      queue.push_back(edge.head);
    }
  }
  return no_id;
}

template <class Int>
bool edmonds_karp(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context) {
  Buffer<Id> edge_back;
  while (!context.must_stop()) {
    const Id end = nearest_deficit(graph, excess, edge_back);
    if (end == no_id) return true;
    Int amount = -excess[end];
    Id start = end;
    for (; edge_back[start] != no_id; start = graph.edge(edge_back[start]).head) {
      amount = std::min(amount, graph.edge(edge_back[start]).twin_room);
    }
    amount = std::min(amount, excess[start]);
    for (Id node = end; node != start; node = graph.edge(edge_back[node]).head) graph.push(edge_back[node], -amount);
    excess[start] -= amount;
    excess[end] += amount;
    context.count_iterations(1);
  }
  return false;
}

/// A circulation through one more node, which earns 1 for each unit that it takes from a deficit back to an excess.
template <class Int>
bool by_network_simplex(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context) {
  const Id hub = graph.node_count();
  NormalNetwork<Int> network;
  network.supply.assign(hub + 1, 0);
  network.max_cost = 1;
  Buffer<Id> edge_of;
  const auto add_arc = [&](Id tail, Id head, Int capacity, Id edge) {
    if (capacity <= 0) return;
    network.tail.push_back(tail);
    network.head.push_back(head);
    network.capacity.push_back(capacity);
    network.cost.push_back(tail == hub ? -1 : 0);
    edge_of.push_back(edge);
  };
  for (Id node = 0; node < hub; ++node) {
    network.first_out.push_back(network.arc_count());
    for (Id e = graph.begin(node); e < graph.end(node); ++e) add_arc(node, graph.edge(e).head, graph.edge(e).room, e);
    add_arc(node, hub, -excess[node], no_id);
  }
  network.first_out.push_back(network.arc_count());
  for (Id node = 0; node < hub; ++node) add_arc(hub, node, excess[node], no_id);
  network.first_out.push_back(network.arc_count());

  const NormalSolution<Int> solution = network_simplex(network, context, {.strategy = SimplexStrategy::whole_network});
  for (Id arc = 0; arc < network.arc_count(); ++arc) {
    if (edge_of[arc] == no_id) continue;
    graph.push(edge_of[arc], solution.flow[arc]);
    excess[network.tail[arc]] -= solution.flow[arc];
    excess[network.head[arc]] += solution.flow[arc];
  }
  return solution.status == Status::optimal;
}

}  // namespace

template <class Int>
bool move_excess(MaxFlowMethod method, CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context) {
  switch (method) {
    case MaxFlowMethod::edmonds_karp: return edmonds_karp(graph, excess, context);
    case MaxFlowMethod::network_simplex: return by_network_simplex(graph, excess, context);
    case MaxFlowMethod::pseudoflow: return pseudoflow(graph, excess, context);
    case MaxFlowMethod::boykov_kolmogorov: return boykov_kolmogorov(graph, excess, context);
    default: break;
  }
  PushRelabel<Int> push_relabel(graph, excess);
  const bool finished = !context.must_stop() && push_relabel.run(context);
  context.count_iterations(push_relabel.discharges());
  return finished;
}

#define NETOPT_INSTANTIATE(Int) template bool move_excess(MaxFlowMethod, CapacityGraph<Int>&, Buffer<Int>&, Context&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
