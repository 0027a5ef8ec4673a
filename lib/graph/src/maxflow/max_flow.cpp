// The arcs at the terminals become excesses and deficits. A method moves what it can from the one to the other, and
// then moves what is left back to where it came from.
#include "maxflow/max_flow.hpp"

#include <algorithm>

#include "flow/scaled_problem.hpp"
#include "maxflow/move_excess.hpp"
#include "maxflow/rounded_capacities.hpp"
#include "maxflow/useful_arcs.hpp"
#include "traversal/traversals.hpp"
#include "trees/forest.hpp"

namespace netopt {
namespace {

/// Which nodes the sources reach over `arcs`. If a sink is among them, `path` leads there.
BreadthFirstTree search_from_sources(const Network& network, std::span<const NodeRole> roles,
                                     const std::vector<Arc>& arcs, std::vector<Arc>& path) {
  Buffer<Id> first_out;
  Buffer<Id> by_tail;
  group_by_node(
      count_of(arcs), count_of(roles), [&](Id i) { return network.tail(arcs[i]).index(); }, first_out, by_tail);
  Buffer<Id> heads(arcs.size());
  std::ranges::transform(by_tail, heads.begin(), [&](Id i) { return network.head(arcs[i]).index(); });
  std::vector<Id> sources;
  for (Id node = 0; node < roles.size(); ++node) {
    if (roles[node] == NodeRole::source) sources.push_back(node);
  }
  BreadthFirstTree tree = breadth_first_tree({.first_out = first_out, .head = heads}, sources);
  const auto sink = std::ranges::find_if(tree.order, [&](Id node) { return roles[node] == NodeRole::sink; });
  if (sink == tree.order.end()) return tree;
  for (Id node = *sink; tree.depth[node] > 0; node = network.tail(path.back()).index())
    path.push_back(arcs[by_tail[tree.last_arc[node]]]);
  std::ranges::reverse(path);
  return tree;
}

/// The capacity of some finite cut. If there is none, `path` gets unlimited arcs from a source to a sink.
template <class Whole>
Int128 bound_on_flow(const Whole& whole, std::span<const NodeRole> roles, const UsefulArcs& useful,
                     std::vector<Arc>& path) {
  const Network& network = whole.network();
  constexpr Int128 infinite = largest<Int128>;
  Int128 from_sources = 0;
  Int128 to_sinks = 0;
  for (const Id index : useful.terminal) {
    const Arc arc(index);
    const auto capacity = whole.capacity(arc);
    const auto add_to = [&](Int128& total) { total = capacity && total != infinite ? total + *capacity : infinite; };
    if (roles[network.tail(arc).index()] == NodeRole::source) add_to(from_sources);
    if (roles[network.head(arc).index()] == NodeRole::sink) add_to(to_sinks);
  }
  if (std::min(from_sources, to_sinks) != infinite) return std::min(from_sources, to_sinks);

  std::vector<Arc> unlimited_arcs;
  std::ranges::copy_if(network.arcs(), std::back_inserter(unlimited_arcs),
                       [&](Arc arc) { return !whole.capacity(arc); });
  const BreadthFirstTree tree = search_from_sources(network, roles, unlimited_arcs, path);
  Int128 leaving = 0;
  for (const Arc arc : network.arcs()) {
    if (tree.reaches(network.tail(arc).index()) && !tree.reaches(network.head(arc).index()))
      leaving += whole.capacity(arc).value_or(0);
  }
  return leaving;
}

template <class Int>
class MaxFlowRun {
 public:
  MaxFlowRun(const Network& network, std::span<const NodeRole> roles, const UsefulArcs& useful, Buffer<Int> capacity)
      : network_(network),
        roles_(roles),
        useful_(useful),
        capacity_(std::move(capacity)),
        fed_(roles.size(), 0),
        excess_(roles.size(), 0) {
    // The terminals collect amounts too, which saves a branch, and are then cleared.
    for (const Id arc : useful.terminal) {
      fed_[head(arc)] += capacity_[arc];
      excess_[tail(arc)] -= capacity_[arc];
    }
    for (Id node = 0; node < roles.size(); ++node)
      excess_[node] = roles[node] == NodeRole::inner ? excess_[node] + fed_[node] : 0;
    graph_.assign(count_of(roles), count_of(useful.inner), [&](Id i) {
      const ArcPair pair = useful.inner[i];
      return typename CapacityGraph<Int>::ArcState{tail(pair.arc), head(pair.arc), capacity_[pair.arc],
                                                   capacity_against(pair)};
    });
  }

  /// Fills in the flow and its value, and returns the stranded nodes, unless a limit stops it.
  std::optional<StrandedMarks> run(int exponent, Context& context, MaxFlowResult& result) {
    StrandedMarks stranded;
    if (!move_excess(result.method, graph_, excess_, context, &stranded) ||
        !return_excess(result.method, stranded, context))
      return std::nullopt;
    Flows flow;
    reserve_large(flow, capacity_.size());
    flow.resize(capacity_.size());
    write_inner_flows(flow, context.team());
    result.objective = Decimal(Int128{write_terminal_flows(flow)}, exponent);
    result.flow = Values<Arc>(std::move(flow), exponent);
    return stranded;
  }

 private:
  using Flows = std::vector<std::conditional_t<std::same_as<Int, Int128>, Int128, std::int64_t>>;

  [[nodiscard]] Id tail(Id arc) const { return network_.tail(Arc(arc)).index(); }
  [[nodiscard]] Id head(Id arc) const { return network_.head(Arc(arc)).index(); }
  [[nodiscard]] Int capacity_against(ArcPair pair) const {
    return capacity_[pair.opposite] & -Int{pair.opposite != pair.arc};
  }

  /// Leaves each node with no more excess than the sources have fed it. Augmenting paths do so by themselves.
  bool return_excess(MaxFlowMethod method, const StrandedMarks& stranded, Context& context) {
    if (std::ranges::equal(excess_, fed_, std::less_equal())) return true;
    Buffer<Int> surplus(fed_.size());
    for (Id node = 0; node < fed_.size(); ++node) surplus[node] = stranded[node] != 0 ? excess_[node] - fed_[node] : 0;
    if (!move_excess(method, graph_, surplus, context)) return false;
    for (Id node = 0; node < fed_.size(); ++node) {
      if (stranded[node] != 0) excess_[node] = surplus[node] + fed_[node];
    }
    return true;
  }

  void write_inner_flows(Flows& flow, ThreadTeam& team) const {
    team.for_chunks(count_of(useful_.inner), [&](Id begin, Id end) {
      for (Id i = begin; i < end; ++i) {
        const ArcPair pair = useful_.inner[i];
        const Int net = graph_.flow(i) - capacity_against(pair);
        const Int backwards = -net & -Int{net < 0};
        flow[pair.opposite] = backwards;
        flow[pair.arc] = net + backwards;
      }
    });
  }

  /// What is left of an excess has not come from the sources, and what is left of a deficit does not go to the sinks.
  /// Returns the value of the flow.
  Int write_terminal_flows(Flows& flow) {
    Int value = 0;
    for (const Id arc : useful_.terminal) {
      Int& at_head = excess_[head(arc)];
      Int& at_tail = excess_[tail(arc)];
      const Int not_sent = std::clamp<Int>(at_head, 0, capacity_[arc]);
      const Int not_taken = std::clamp<Int>(-at_tail, 0, capacity_[arc]);
      at_head -= not_sent;
      at_tail += not_taken;
      const Int amount = capacity_[arc] - not_sent - not_taken;
      flow[arc] = amount;
      value += roles_[head(arc)] == NodeRole::sink ? amount : 0;
    }
    return value;
  }

  const Network& network_;
  std::span<const NodeRole> roles_;
  const UsefulArcs& useful_;
  Buffer<Int> capacity_;
  Buffer<Int> fed_;
  Buffer<Int> excess_;
  CapacityGraph<Int> graph_;
};

/// Capacities are cut down to `enough`, which is more than the greatest flow. So no minimum cut changes.
template <class Whole>
std::optional<StrandedMarks> run_at_least_width(const Whole& whole, int exponent, std::span<const NodeRole> roles,
                                                const UsefulArcs& useful, Int128 enough, Context& context,
                                                MaxFlowResult& result) {
  const auto run = [&]<class Int>(IntegerWidth width, Int most) {
    result.integer_width = width;
    Buffer<Int> capacity(whole.network().arc_count());
    context.team().for_chunks(count_of(capacity), [&](Id begin, Id end) {
      for (Id arc = begin; arc < end; ++arc) {
        const auto given = whole.capacity(Arc(arc));
        capacity[arc] = given && *given < most ? static_cast<Int>(*given) : most;
      }
    });
    return MaxFlowRun<Int>(whole.network(), roles, useful, std::move(capacity)).run(exponent, context, result);
  };
  // No excess can be more than the sources give, and no deficit more than the sinks take.
  Int128 at_terminals = 0;
  for (const Id arc : useful.terminal) {
    const auto given = whole.capacity(Arc(arc));
    at_terminals += given && *given < enough ? *given : enough;
  }
  if (at_terminals < largest<std::int32_t> / 4) return run(IntegerWidth::bits32, static_cast<std::int32_t>(enough));
  if (at_terminals < largest<std::int64_t> / 4) return run(IntegerWidth::bits64, static_cast<std::int64_t>(enough));
  return run(IntegerWidth::bits128, enough);
}

void write_cut(const Network& network, std::span<const NodeRole> roles, StrandedMarks inside, ThreadTeam& team,
               MaxFlowSolution& solution) {
  solution.cut.resize(roles.size() + 1);
  std::size_t count = 0;
  for (const Node node : network.nodes()) {
    if (roles[node.index()] == NodeRole::sink) inside[node.index()] = 0;
    solution.cut[count] = node;
    count += inside[node.index()];
  }
  solution.cut.resize(count);
  const auto leaving = team.map_chunks(count_of(network.arcs()), [&](Id begin, Id end) {
    std::vector<Arc> arcs;
    for (Id index = begin; index < end; ++index) {
      const Arc arc(index);
      if (inside[network.tail(arc).index()] > inside[network.head(arc).index()]) arcs.push_back(arc);
    }
    return arcs;
  });
  for (const auto& arcs : leaving) solution.cut_arcs.insert(solution.cut_arcs.end(), arcs.begin(), arcs.end());
}

}  // namespace

template <class Whole>
void find_max_flow(const Whole& network, int exponent, const std::vector<NodeRole>& roles, Context& context,
                   MaxFlowResult& result) {
  if (result.method != MaxFlowMethod::automatic) context.announce(name_of(result.method));
  const UsefulArcs useful = useful_arcs(network.network(), roles);
  const Int128 bound = bound_on_flow(network, roles, useful, result.path);
  if (!result.path.empty()) {
    if (result.method == MaxFlowMethod::automatic) result.method = MaxFlowMethod::incremental_bfs;
    result.status = Status::unbounded;
    return;
  }
  auto stranded = run_at_least_width(network, exponent, roles, useful, bound + 1, context, result);
  result.status = stranded ? Status::optimal : Status::limit;
  if (stranded) write_cut(network.network(), roles, std::move(*stranded), context.team(), result);
}

template void find_max_flow(const FlowProblem<std::int64_t>&, int, const std::vector<NodeRole>&, Context&,
                            MaxFlowResult&);
template void find_max_flow(const RoundedCapacities&, int, const std::vector<NodeRole>&, Context&, MaxFlowResult&);
template void find_max_flow(const ScaledProblem&, int, const std::vector<NodeRole>&, Context&, MaxFlowResult&);

}  // namespace netopt
