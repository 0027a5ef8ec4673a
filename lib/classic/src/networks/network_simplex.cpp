// The network simplex method (Dantzig, 1951) on (T, L, U), with Bland's rule (1977): the first arc that may enter does,
// and the first that may leave. Each pivot computes the flows and potentials afresh, in O(n + m).
#include <algorithm>
#include <numeric>

#include <netopt/core/error.hpp>

#include "networks/exact_network.hpp"
#include "support/to_values.hpp"
#include "trees/disjoint_sets.hpp"

namespace netopt::classic {
namespace {

enum class Part : std::uint8_t { tree, lower, upper };

struct CycleArc {
  Id arc;
  bool is_forward;
};

/// All that follows from a basis. T has a tree in each connected part, whose root has the potential 0.
class BasicFlow {
 public:
  BasicFlow(const ExactNetwork& network, const std::vector<Part>& parts, Id first_root)
      : network_(network), parts_(parts), parent_arc_(network.node_count(), no_id), depth_(network.node_count()) {
    step_.potential.resize(network.node_count());
    step_.flow.resize(network.arcs.size());
    find_flow(hang_trees(first_root));
    classify();
  }

  [[nodiscard]] const TreeStep& step() const { return step_; }

  /// The cycle that an arc closes with the tree, in the order in which new flow would run.
  [[nodiscard]] std::vector<CycleArc> cycle_of(Id arc) const {
    const bool rises = parts_[arc] == Part::lower;
    Id ahead = rises ? network_.arcs[arc].head : network_.arcs[arc].tail;
    Id behind = other_end(arc, ahead);
    std::vector<CycleArc> cycle{{arc, rises}};
    std::vector<CycleArc> way_down;
    while (ahead != behind) {
      const bool climbs = depth_[ahead] >= depth_[behind];
      Id& node = climbs ? ahead : behind;
      const Id up = parent_arc_[node];
      (climbs ? cycle : way_down).push_back({up, (network_.arcs[up].tail == node) == climbs});
      node = other_end(up, node);
    }
    cycle.insert(cycle.end(), way_down.rbegin(), way_down.rend());
    return cycle;
  }

  [[nodiscard]] std::optional<Decimal> room(CycleArc link) const {
    const ExactArc& arc = network_.arcs[link.arc];
    if (!link.is_forward) return step_.flow[link.arc] - arc.lower;
    return arc.upper ? std::optional(*arc.upper - step_.flow[link.arc]) : std::nullopt;
  }

 private:
  [[nodiscard]] Id other_end(Id arc, Id node) const { return network_.arcs[arc].tail + network_.arcs[arc].head - node; }

  /// Sets the potentials from the roots down, and returns the nodes in that order.
  std::vector<Id> hang_trees(Id root) {
    std::vector<std::vector<Id>> links(network_.node_count());
    for (const Id arc : network_.order) {
      if (parts_[arc] != Part::tree) continue;
      links[network_.arcs[arc].tail].push_back(arc);
      links[network_.arcs[arc].head].push_back(arc);
    }
    std::vector<Id> nodes;
    std::vector<bool> is_hung(network_.node_count());
    for (std::size_t next = 0; next < network_.node_count(); ++next) {
      if (next == nodes.size()) {
        while (is_hung[root]) root = (root + 1) % network_.node_count();
        nodes.push_back(root);
      }
      const Id node = nodes[next];
      is_hung[node] = true;
      for (const Id arc : links[node]) {
        if (arc == parent_arc_[node]) continue;
        const Id child = nodes.emplace_back(other_end(arc, node));
        const Decimal& cost = network_.arcs[arc].cost;
        parent_arc_[child] = arc;
        depth_[child] = depth_[node] + 1;
        step_.potential[child] = step_.potential[node] + (network_.arcs[arc].head == child ? cost : -cost);
      }
    }
    return nodes;
  }

  /// Peels the leaves.
  void find_flow(std::vector<Id> nodes) {
    std::vector<Decimal> excess = network_.supply;
    const auto send = [&](Id arc, const Decimal& amount) {
      const auto& [tail, head, cost, lower, upper] = network_.arcs[arc];
      step_.flow[arc] = amount;
      step_.cost = step_.cost + cost * amount;
      excess[tail] = excess[tail] - amount;
      excess[head] = excess[head] + amount;
    };
    for (const Id arc : network_.order) {
      const ExactArc& data = network_.arcs[arc];
      if (parts_[arc] != Part::tree) send(arc, parts_[arc] == Part::upper ? data.upper.value_or(0) : data.lower);
    }
    for (; !nodes.empty(); nodes.pop_back()) {
      const Id node = nodes.back();
      if (const Id arc = parent_arc_[node]; arc != no_id)
        send(arc, network_.arcs[arc].tail == node ? Decimal(excess[node]) : -excess[node]);
    }
    step_.flow_feasible = std::ranges::all_of(excess, [](const Decimal& left) { return left == 0; });
  }

  void classify() {
    for (const Id arc : network_.order) {
      const auto& [tail, head, cost, lower, upper] = network_.arcs[arc];
      if (parts_[arc] == Part::tree) {
        const Decimal& flow = step_.flow[arc];
        step_.tree.emplace_back(arc);
        step_.flow_feasible = step_.flow_feasible && lower <= flow && flow <= upper.value_or(flow);
        step_.flow_degenerate = step_.flow_degenerate || flow == lower || flow == upper;
        continue;
      }
      const Decimal reduced = cost + step_.potential[tail] - step_.potential[head];
      if (parts_[arc] == Part::upper) step_.at_upper.emplace_back(arc);
      step_.potential_degenerate = step_.potential_degenerate || reduced == 0;
      if (!step_.entering && (parts_[arc] == Part::upper ? reduced > 0 : reduced < 0)) step_.entering = Arc(arc);
    }
    step_.potential_feasible = !step_.entering;
  }

  const ExactNetwork& network_;
  const std::vector<Part>& parts_;
  std::vector<Id> parent_arc_;
  std::vector<Id> depth_;
  TreeStep step_;
};

/// Pivots from a feasible basis.
FlowSolution optimize(const ExactNetwork& network, std::vector<Part>& parts, bool is_auxiliary,
                      const NetworkOptions& options, Context& context) {
  std::vector<Id> rank(network.arcs.size());
  for (Id position = 0; position < rank.size(); ++position) rank[network.order[position]] = position;
  while (true) {
    const BasicFlow basic(network, parts, is_auxiliary ? network.node_count() - 1 : 0);
    TreeStep step = basic.step();
    step.is_auxiliary = is_auxiliary;
    const std::vector<CycleArc> cycle =
        step.entering ? basic.cycle_of(step.entering->index()) : std::vector<CycleArc>();
    std::optional<CycleArc> tightest;
    for (const CycleArc link : cycle) {
      const auto room = basic.room(link);
      if (!room || (tightest && std::pair(step.theta, rank[tightest->arc]) < std::pair(*room, rank[link.arc])))
        continue;
      tightest = link;
      step.theta = *room;
      step.leaving = Arc(link.arc);
    }
    if (options.observer) options.observer(step);

    if (!step.entering) {
      return {.status = Status::optimal,
              .objective = step.cost,
              .flow = to_values<Arc>(step.flow),
              .potential = to_values<Node>(step.potential)};
    }
    if (!tightest) {
      FlowSolution endless{.status = Status::unbounded, .flow = to_values<Arc>(step.flow)};
      for (const CycleArc link : cycle) endless.cycle.emplace_back(link.arc);
      return endless;
    }
    if (context.must_stop())
      return {.status = Status::limit, .objective = step.cost, .flow = to_values<Arc>(step.flow)};
    parts[step.entering->index()] = Part::tree;
    parts[tightest->arc] = tightest->is_forward ? Part::upper : Part::lower;
    context.count_iterations(1);
  }
}

/// Adds the first arcs that join two trees. Returns false if T had a cycle or needed any.
bool complete_tree(const ExactNetwork& network, std::vector<Part>& parts) {
  DisjointSets trees(network.node_count());
  bool was_spanning = true;
  for (const bool in_tree : {true, false}) {
    for (const Id arc : network.order) {
      if ((parts[arc] == Part::tree) != in_tree) continue;
      const bool joins = trees.unite(network.arcs[arc].tail, network.arcs[arc].head);
      was_spanning = was_spanning && joins == in_tree;
      if (joins) parts[arc] = Part::tree;
    }
  }
  return was_spanning;
}

std::vector<Part> given_basis(const ExactNetwork& network, const NetworkOptions& options) {
  const std::vector<bool> in_tree = network.marked(options.tree);
  const std::vector<bool> is_full = network.marked(options.at_upper);
  std::vector<Part> parts(network.arcs.size(), Part::lower);
  for (Id arc = 0; arc < parts.size(); ++arc) {
    if (is_full[arc] && (in_tree[arc] || !network.arcs[arc].upper))
      throw InvalidInput("a full arc must have a capacity, and be outside the tree");
    if (is_full[arc] || in_tree[arc]) parts[arc] = is_full[arc] ? Part::upper : Part::tree;
  }
  if (!complete_tree(network, parts)) throw InvalidInput("the arcs of the basis are not a spanning tree");
  return parts;
}

/// A new node takes or gives what each node has left while all arcs are at their lower bounds. Only its arcs cost.
ExactNetwork auxiliary_network(ExactNetwork network) {
  const Id added = network.node_count();
  std::vector<Decimal> excess = network.supply;
  for (ExactArc& arc : network.arcs) {
    arc.cost = 0;
    excess[arc.tail] = excess[arc.tail] - arc.lower;
    excess[arc.head] = excess[arc.head] + arc.lower;
  }
  network.supply.push_back(-std::reduce(excess.begin(), excess.end(), Decimal()));
  for (Id node = 0; node < added; ++node) {
    network.order.push_back(count_of(network.arcs));
    network.arcs.push_back(excess[node] > 0 ? ExactArc{node, added, 1} : ExactArc{added, node, 1});
  }
  // The new node counts as the first.
  std::ranges::stable_sort(network.order, {}, [&](Id arc) {
    return std::pair((network.arcs[arc].tail + 1) % (added + 1), (network.arcs[arc].head + 1) % (added + 1));
  });
  return network;
}

}  // namespace

FlowSolution network_simplex(const ExactNetwork& network, const NetworkOptions& options, Context& context) {
  std::vector<Part> parts;
  if (!options.tree.empty() || !options.at_upper.empty()) {
    parts = given_basis(network, options);
    TreeStep given = BasicFlow(network, parts, 0).step();
    if (given.flow_feasible) return optimize(network, parts, false, options, context);
    given.entering.reset();
    if (options.observer) options.observer(given);
  }

  const ExactNetwork auxiliary = auxiliary_network(network);
  FlowSolution no_flow{.status = Status::infeasible};
  if (auxiliary.supply.back() != 0) {
    for (Id node = 0; node < network.node_count(); ++node) no_flow.cut.emplace_back(node);
    return no_flow;
  }
  parts.assign(network.arcs.size(), Part::lower);
  parts.resize(auxiliary.arcs.size(), Part::tree);
  const FlowSolution first = optimize(auxiliary, parts, true, options, context);
  if (first.status != Status::optimal) return {.status = first.status};
  if (first.objective > 0) {
    for (Id node = 0; node < network.node_count(); ++node) {
      if (first.potential[Node(node)] < 0) no_flow.cut.emplace_back(node);
    }
    return no_flow;
  }
  parts.resize(network.arcs.size());
  complete_tree(network, parts);
  return optimize(network, parts, false, options, context);
}

}  // namespace netopt::classic
