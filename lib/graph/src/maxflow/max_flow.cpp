// The arcs at the terminals become excesses and deficits. A method moves what it can from the one to the other, and
// then moves what is left back to where it came from.
#include "maxflow/max_flow.hpp"

#include <algorithm>

#include "flow/normal_form.hpp"
#include "flow/scaled_problem.hpp"
#include "maxflow/move_excess.hpp"
#include "paths/path_search.hpp"
#include "traversal/traversals.hpp"

namespace netopt {
namespace {

/// Unlimited arcs either join a source to a sink, which makes the result `unbounded`, or they end at a finite cut.
/// Returns the capacity of that cut.
template <class Whole>
Int128 follow_unlimited_arcs(const Whole& whole, const std::vector<NodeRole>& roles, Context& context,
                             MaxFlowResult& result) {
  std::vector<Id> sources;
  for (Id node = 0; node < roles.size(); ++node) {
    if (roles[node] == NodeRole::source) sources.push_back(node);
  }
  const auto follow = [&](const auto& form) {
    const auto& network = form.network;
    const BreadthFirstTree tree = breadth_first_tree(
        network.adjacency(), sources, [&](Id arc) { return network.capacity[arc] == network.unlimited; });
    for (Id node = 0; node < roles.size() && result.path.empty(); ++node) {
      if (roles[node] != NodeRole::sink || !tree.reaches(node)) continue;
      result.status = Status::unbounded;
      for (const Id arc : path_in_tree(tree.last_arc, network.tail, node)) result.path.push_back(form.origin[arc]);
    }
    Int128 capacity = 0;
    for (Id arc = 0; arc < network.arc_count(); ++arc) {
      if (tree.reaches(network.tail[arc]) && !tree.reaches(network.head[arc])) capacity += network.capacity[arc];
    }
    return capacity;
  };
  return std::visit(follow, normalize(whole, IntegerWidth::bits32, context.team()));
}

template <class Whole, class Int>
class MaxFlowRun {
 public:
  /// `enough` stands for an unlimited capacity.
  MaxFlowRun(const Whole& whole, const std::vector<NodeRole>& roles, Int128 enough)
      : whole_(whole),
        network_(whole.network()),
        roles_(roles),
        enough_(enough),
        fed_(roles.size(), 0),
        excess_(roles.size(), 0) {
    inner_.reserve(network_.arc_count());
    for (const Arc arc : network_.arcs()) {
      if (role_of_tail(arc) == NodeRole::inner && role_of_head(arc) == NodeRole::inner) {
        if (tail(arc) != head(arc)) inner_.push_back(arc);
      } else if (role_of_tail(arc) != NodeRole::sink && role_of_head(arc) != NodeRole::source) {
        outer_.push_back(arc);
        if (role_of_head(arc) == NodeRole::inner) fed_[head(arc)] += capacity(arc);
        if (role_of_tail(arc) == NodeRole::inner) excess_[tail(arc)] -= capacity(arc);
      }
    }
    for (Id node = 0; node < roles.size(); ++node) excess_[node] += fed_[node];
    graph_.assign(count_of(roles), count_of(inner_), [&](Id i) {
      return typename CapacityGraph<Int>::ArcState{tail(inner_[i]), head(inner_[i]), capacity(inner_[i]), 0};
    });
  }

  void run(int exponent, Context& context, MaxFlowResult& result) {
    result.status = Status::limit;
    if (!move_excess(result.method, graph_, excess_, context)) return;
    Buffer<Id> order;
    distances_to_deficits(graph_, excess_, no_id, distance_, order);

    // What is stranded goes back: each node of the cut may now take in as much as the sources have fed it.
    const Buffer<Int> unmet = excess_;
    for (Id node = 0; node < roles_.size(); ++node)
      excess_[node] = distance_[node] == no_id ? excess_[node] - fed_[node] : 0;
    if (!move_excess(result.method, graph_, excess_, context)) return;
    for (Id node = 0; node < roles_.size(); ++node) {
      if (distance_[node] == no_id) fed_[node] = -excess_[node];
      excess_[node] = std::min<Int>(unmet[node], 0);
    }
    write_solution(exponent, result);
  }

 private:
  [[nodiscard]] Id tail(Arc arc) const { return network_.tail(arc).index(); }
  [[nodiscard]] Id head(Arc arc) const { return network_.head(arc).index(); }
  [[nodiscard]] NodeRole role_of_tail(Arc arc) const { return roles_[tail(arc)]; }
  [[nodiscard]] NodeRole role_of_head(Arc arc) const { return roles_[head(arc)]; }
  [[nodiscard]] Int capacity(Arc arc) const {
    const auto given = whole_.capacity(arc);
    return static_cast<Int>(given ? *given : enough_);
  }
  [[nodiscard]] bool in_cut(Id node) const {
    return roles_[node] == NodeRole::inner ? distance_[node] == no_id : roles_[node] == NodeRole::source;
  }

  /// Shares out `fed_` over the arcs from the sources, and the deficits over those to the sinks.
  void write_solution(int exponent, MaxFlowResult& result) {
    std::vector<std::conditional_t<std::same_as<Int, Int128>, Int128, std::int64_t>> flow;
    reserve_large(flow, network_.arc_count());
    flow.resize(network_.arc_count());
    for (Id i = 0; i < inner_.size(); ++i) flow[inner_[i].index()] = graph_.flow(i);
    Int128 value = 0;
    for (const Arc arc : outer_) {
      Int amount = capacity(arc);
      if (role_of_head(arc) == NodeRole::inner) {
        amount = std::min(amount, fed_[head(arc)]);
        fed_[head(arc)] -= amount;
      } else if (role_of_tail(arc) == NodeRole::inner) {
        const Int missing = std::min<Int>(amount, -excess_[tail(arc)]);
        excess_[tail(arc)] += missing;
        amount -= missing;
      }
      flow[arc.index()] = amount;
      if (role_of_head(arc) == NodeRole::sink) value += amount;
    }
    for (const Node node : network_.nodes()) {
      if (in_cut(node.index())) result.cut.push_back(node);
    }
    for (const Arc arc : network_.arcs()) {
      if (flow[arc.index()] == capacity(arc) && in_cut(tail(arc)) && !in_cut(head(arc))) result.cut_arcs.push_back(arc);
    }
    result.status = Status::optimal;
    result.objective = Decimal(value, exponent);
    result.flow = Values<Arc>(std::move(flow), exponent);
  }

  const Whole& whole_;
  const Network& network_;
  const std::vector<NodeRole>& roles_;
  Int128 enough_;
  Buffer<Arc> inner_;
  std::vector<Arc> outer_;  ///< From a source or to a sink.
  Buffer<Int> fed_;
  Buffer<Int> excess_;
  Buffer<Id> distance_;
  CapacityGraph<Int> graph_;
};

}  // namespace

template <class Whole>
void find_max_flow(const Whole& network, int exponent, const std::vector<NodeRole>& roles, Context& context,
                   MaxFlowResult& result) {
  if (result.method == MaxFlowMethod::automatic) result.method = MaxFlowMethod::pseudoflow;
  context.announce(name_of(result.method));
  const Network& topology = network.network();
  const bool any_unlimited = std::ranges::any_of(topology.arcs(), [&](Arc arc) { return !network.capacity(arc); });
  const Int128 enough = any_unlimited ? follow_unlimited_arcs(network, roles, context, result) + 1 : 0;
  if (result.status == Status::unbounded) return;

  // No excess can be more than the sources give, and no deficit more than the sinks take.
  Int128 widest = 0;
  Int128 at_terminals = 0;
  for (const Arc arc : topology.arcs()) {
    const auto given = network.capacity(arc);
    const Int128 capacity = given ? *given : enough;
    widest = std::max(widest, capacity);
    if (roles[topology.tail(arc).index()] == NodeRole::source || roles[topology.head(arc).index()] == NodeRole::sink)
      at_terminals += capacity;
  }
  const Int128 greatest = std::max(widest, at_terminals);
  if (greatest < largest<std::int32_t> / 4) {
    MaxFlowRun<Whole, std::int32_t>(network, roles, enough).run(exponent, context, result);
  } else if (greatest < largest<std::int64_t> / 4) {
    result.integer_width = IntegerWidth::bits64;
    MaxFlowRun<Whole, std::int64_t>(network, roles, enough).run(exponent, context, result);
  } else {
    result.integer_width = IntegerWidth::bits128;
    MaxFlowRun<Whole, Int128>(network, roles, enough).run(exponent, context, result);
  }
}

template void find_max_flow(const FlowProblem<std::int64_t>&, int, const std::vector<NodeRole>&, Context&,
                            MaxFlowResult&);
template void find_max_flow(const ScaledProblem&, int, const std::vector<NodeRole>&, Context&, MaxFlowResult&);

}  // namespace netopt
