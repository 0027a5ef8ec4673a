// The choice among the maximum-flow methods, and the two short ones: the shortest augmenting paths of Edmonds and Karp
// (1972), in O(n m^2) time, and the reduction to a minimum-cost circulation.
#include "maxflow/move_excess.hpp"

#include <algorithm>

#include "maxflow/boykov_kolmogorov.hpp"
#include "maxflow/incremental_bfs.hpp"
#include "maxflow/pseudoflow.hpp"
#include "maxflow/push_relabel.hpp"
#include "maxflow/wave.hpp"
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

template <class Int>
bool by_push_relabel(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context) {
  PushRelabel<Int> push_relabel(graph, excess);
  const bool finished = !context.must_stop() && push_relabel.run(context);
  context.count_iterations(push_relabel.discharges());
  return finished;
}

template <class Int>
void mark_stranded(const CapacityGraph<Int>& graph, const Buffer<Int>& excess, StrandedMarks* stranded) {
  if (stranded == nullptr) return;
  Buffer<Id> distance;
  Buffer<Id> order;
  distances_to_deficits(graph, excess, no_id, distance, order);
  stranded->resize(graph.node_count());
  std::ranges::transform(distance, stranded->begin(), [](Id each) { return each == no_id; });
}

/// Of the nodes or edges by which the structure of a graph is judged.
constexpr Id samples_of_structure = 64;

/// Whether most of a sample of the edges have room both ways, as on a road map.
template <class Int>
bool is_two_way(const CapacityGraph<Int>& graph) {
  int majority = 0;
  for (Id e = 0; e < graph.edge_count(); e += graph.edge_count() / samples_of_structure + 1)
    majority += graph.edge(e).room > 0 && graph.edge(e).twin_room > 0 ? 1 : -1;
  return majority > 0;
}

/// Whether a sample of the nodes looks like a closure problem with chains of requirements, such as an open pit: no arc
/// can ever be full, and many nodes have arcs both in and out.
template <class Int>
bool is_deep_closure(const CapacityGraph<Int>& graph, const Buffer<Int>& excess) {
  Int given = 0;
  Int taken = 0;
  for (const Int amount : excess) {
    given += std::max<Int>(amount, 0);
    taken -= std::min<Int>(amount, 0);
  }
  Id sampled = 0;
  Id in_chains = 0;
  for (Id node = 0; node < graph.node_count(); node += graph.node_count() / samples_of_structure + 1, ++sampled) {
    Id leaving = 0;
    for (const auto& edge : graph.edges(node)) {
      if (std::max(edge.room, edge.twin_room) < std::min(given, taken)) return false;
      leaving += edge.room > 0 ? 1 : 0;
    }
    in_chains += leaving > 0 && leaving < graph.edges(node).size() ? 1 : 0;
  }
  return 2 * in_chains > sampled;
}

/// Augmenting paths win where they are short or few, and leave no excess to return. Where they prove to be neither, a
/// method that moves excess in bulk takes the flow over. Each budget is about what the next method usually needs.
template <class Int>
bool by_structure_and_work(MaxFlowMethod& method, CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context,
                           StrandedMarks* stranded) {
  constexpr double degree_of_thin_graphs = 3.75;  // Below that of a square grid: roads, pipes and cables.
  constexpr std::int64_t repair_work_for_each_node = 64;
  constexpr std::int64_t extra_length_for_each_node = 2;
  constexpr Id rounds_of_waves = 8;
  const auto take = [&](MaxFlowMethod next) { context.announce(name_of(method = next)); };

  // The cuts of a thin graph have few edges, so even long paths may be few.
  const bool is_thin = graph.edge_count() <= degree_of_thin_graphs * graph.node_count();
  if (is_thin || !is_deep_closure(graph, excess)) {
    const SearchBudget budget{.repair_work = repair_work_for_each_node * graph.node_count(),
                              .extra_length = extra_length_for_each_node * graph.node_count(),
                              .needs_short_path = !is_thin};
    // A thin graph has long branches, which are cheaper to turn around than to search again.
    const bool turns_branches = is_thin && is_two_way(graph);
    take(turns_branches ? MaxFlowMethod::boykov_kolmogorov : MaxFlowMethod::incremental_bfs);
    const auto search = turns_branches ? boykov_kolmogorov<Int> : incremental_bfs<Int>;
    if (search(graph, excess, context, stranded, budget)) return true;
    if (context.must_stop()) return false;
  }
  bool finished = false;
  if (is_thin) {
    take(MaxFlowMethod::wave);
    finished = push_in_waves(graph, excess, context, rounds_of_waves);
    if (!finished && context.must_stop()) return false;
  }
  if (!finished) {
    take(MaxFlowMethod::pseudoflow);
    finished = pseudoflow(graph, excess, context);
  }
  if (finished) mark_stranded(graph, excess, stranded);
  return finished;
}

}  // namespace

template <class Int>
bool move_excess(MaxFlowMethod& method, CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context,
                 StrandedMarks* stranded) {
  bool finished = false;
  switch (method) {
    case MaxFlowMethod::automatic: return by_structure_and_work(method, graph, excess, context, stranded);
    case MaxFlowMethod::incremental_bfs: return incremental_bfs(graph, excess, context, stranded);
    case MaxFlowMethod::push_relabel: finished = by_push_relabel(graph, excess, context); break;
    case MaxFlowMethod::pseudoflow: finished = pseudoflow(graph, excess, context); break;
    case MaxFlowMethod::boykov_kolmogorov: return boykov_kolmogorov(graph, excess, context, stranded);
    case MaxFlowMethod::edmonds_karp: finished = edmonds_karp(graph, excess, context); break;
    case MaxFlowMethod::network_simplex: finished = by_network_simplex(graph, excess, context); break;
    case MaxFlowMethod::wave: finished = push_in_waves(graph, excess, context); break;
  }
  if (finished) mark_stranded(graph, excess, stranded);
  return finished;
}

#define NETOPT_INSTANTIATE(Int) \
  template bool move_excess(MaxFlowMethod&, CapacityGraph<Int>&, Buffer<Int>&, Context&, StrandedMarks*);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
