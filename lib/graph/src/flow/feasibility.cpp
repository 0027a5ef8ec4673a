#include "flow/feasibility.hpp"

#include <algorithm>

#include "flow/structure.hpp"
#include "maxflow/pseudoflow.hpp"

namespace netopt {

namespace {

template <class Amount>
Amount surplus_of(const Buffer<Amount>& excess) {
  Amount surplus = 0;
  for (const Amount amount : excess) surplus += std::max<Amount>(amount, 0);
  return surplus;
}

/// Changes the flow on `count` arcs only, the i-th being `arc_at(i)`.
template <class Int>
NormalSolution<Int> deliver(const NormalNetwork<Int>& network, Id count, const auto& arc_at, Buffer<Int> flow,
                            Context& context) {
  Buffer<SumOf<Int>> wide_excess = excess_of(network, flow);
  if (surplus_of(wide_excess) > largest<Int> / 4) {  // No flow at all is then the better start.
    flow.clear();
    wide_excess = excess_of(network, flow);
  }
  const SumOf<Int> to_move = surplus_of(wide_excess);
  flow.resize(network.arc_count(), 0);
  if (to_move == 0) return {.status = Status::optimal, .flow = std::move(flow)};
  Buffer<Int> excess(network.node_count());
  std::ranges::transform(wide_excess, excess.begin(), [](auto amount) { return static_cast<Int>(amount); });

  // No arc needs more room than there is excess. That also keeps flow from piling up on a cycle of unlimited arcs.
  CapacityGraph<Int> graph;
  graph.assign(network.node_count(), count, [&](Id i) {
    const Id arc = arc_at(i);
    const Int room = std::min(network.capacity[arc] - flow[arc], static_cast<Int>(to_move + 1));
    return typename CapacityGraph<Int>::ArcState{network.tail[arc], network.head[arc], room, flow[arc]};
  });
  const bool finished = context.uncounted([&] { return pseudoflow(graph, excess, context); });
  for (Id i = 0; i < count; ++i) flow[arc_at(i)] = graph.flow(i);

  if (!finished) return {.status = Status::limit, .flow = std::move(flow)};
  if (std::ranges::none_of(excess, [](Int amount) { return amount > 0; })) {
    return {.status = Status::optimal, .flow = std::move(flow)};
  }
  return {.status = Status::infeasible, .flow = std::move(flow), .cut = stranded_nodes(graph, excess)};
}

}  // namespace

template <class Int>
NormalSolution<Int> find_feasible_flow(const NormalNetwork<Int>& network, Context& context, Buffer<Int> flow) {
  // In a dense random network, a sample of the arcs can nearly always carry everything.
  constexpr Id sampled_degree = 8;  // Enough arcs at each node to keep a random network connected.
  const Id stride = network.arc_count() / (sampled_degree * network.node_count() + 1);
  if (stride > 1 && flow.empty() && !is_local(network)) {
    const bool few_terminals = has_few_terminals(network.supply);
    const auto is_busy = [&](Id node) { return few_terminals && network.supply[node] != 0; };
    std::vector<Id> sample;
    for (Id arc = 0; arc < network.arc_count(); ++arc) {
      if (arc % stride == 0 || is_busy(network.tail[arc]) || is_busy(network.head[arc])) sample.push_back(arc);
    }
    auto attempt = deliver(network, count_of(sample), [&](Id i) { return sample[i]; }, Buffer<Int>(), context);
    if (attempt.status != Status::infeasible) return attempt;
    flow = std::move(attempt.flow);
  }
  return deliver(network, network.arc_count(), std::identity(), std::move(flow), context);
}

#define NETOPT_INSTANTIATE(Int) \
  template NormalSolution<Int> find_feasible_flow(const NormalNetwork<Int>&, Context&, Buffer<Int>);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
