// The proofs for minimum spanning trees, and for arborescences by Edmonds's dual.
#include <boost/pending/disjoint_sets.hpp>

#include "network/laminar_family.hpp"
#include "network/selection_support.hpp"

namespace netopt {
namespace {

class Components {
 public:
  explicit Components(const Network& network) : network_(network), sets_(network.node_count()) {}

  bool joins_two(Arc arc) {
    return sets_.find_set(std::size_t{network_.tail(arc).index()}) !=
           sets_.find_set(std::size_t{network_.head(arc).index()});
  }
  /// Throws `InvalidInput` if the arc closes a cycle.
  void add(Arc arc) {
    if (!joins_two(arc)) throw InvalidInput(fmt::format("arc {} closes a cycle", arc.index() + 1));
    sets_.union_set(std::size_t{network_.tail(arc).index()}, std::size_t{network_.head(arc).index()});
  }

 private:
  const Network& network_;
  boost::disjoint_sets_with_storage<> sets_;
};

/// The cycle optimality condition: the ends of every arc are joined by chosen arcs that cost no more.
template <class Number>
Flaw flaw_in_spanning_tree(const auto& math, const FlowProblem<Number>& network, const Selection& solution) {
  const DataSum total = cost_of(network, solution.arcs);
  const auto cost = [&](Arc arc) { return network.cost(arc); };
  std::vector<Arc> chosen = solution.arcs;
  std::vector<Arc> all(network.arcs().begin(), network.arcs().end());
  std::ranges::sort(chosen, {}, cost);
  std::ranges::sort(all, {}, cost);
  Components components(network.network());
  const double slack = math.share_of(total.size(), network.node_count());
  auto next = chosen.begin();
  for (const Arc arc : all) {
    for (; next != chosen.end() && !math.is_above(math.of(cost(*next)), math.of(cost(arc)), slack); ++next)
      components.add(*next);
    if (components.joins_two(arc)) return fmt::format("arc {} belongs in the tree", arc.index() + 1);
  }
  return math.flaw_in_objective(solution.objective, total);
}

/// Every arborescence enters each set without the root, so it costs at least the sum of their prices, if no arc pays
/// for more than its cost. It enters a single node just once, so that price may be negative.
template <class Math, class Number>
Flaw flaw_in_arborescence(const Math& math, const ArborescenceProblem<Number>& problem, const Selection& solution) {
  const FlowProblem<Number>& network = problem.network;
  const DataSum total = cost_of(network, solution.arcs);
  if (Flaw flaw = flaw_in_length("arcs", solution.arcs.size(), network.node_count() - 1)) return flaw;
  auto entered = marks_of(std::vector{problem.root}, network.node_count());
  Components components(network.network());
  for (const Arc arc : solution.arcs) {
    if (entered[network.head(arc).index()]++ != 0)
      return fmt::format("arc {} enters a node that is reached already", arc.index() + 1);
    components.add(arc);
  }
  const auto price = math.reader(solution.set_price);
  const LaminarFamily<typename Math::Value> sets(solution, network.node_count(), price);
  if (sets.hold(problem.root)) return "a set holds the root";
  typename Math::Value bound = 0;
  for (const NodeSet set : solution.set_price.keys()) {
    if (sets.size(set) == 0 || (sets.size(set) > 1 && price(set) < 0)) return "a set cannot have its price";
    bound = bound + price(set);
  }
  const double slack = math.share_of(total.size(), network.node_count());
  for (const Arc arc : network.arcs()) {
    const Node head = network.head(arc);
    if (head == problem.root || head == network.tail(arc)) continue;
    const auto paid = sets.price_around(head, head) - sets.price_around(head, network.tail(arc));
    if (math.is_above(paid, math.of(network.cost(arc)), slack))
      return fmt::format("arc {} costs less than the sets that it enters", arc.index() + 1);
  }
  if (!math.agrees(bound, total)) return "the prices leave room for a cheaper arborescence";
  return math.flaw_in_objective(solution.objective, total);
}

Flaw flaw_in_unreachable(const Network& network, Node root, const std::vector<Node>& nodes) {
  const auto inside = marks_of(nodes, network.node_count());
  const auto enters = [&](Arc arc) { return inside[network.head(arc).index()] > inside[network.tail(arc).index()]; };
  if (nodes.empty() || std::ranges::count(nodes, root) > 0 || std::ranges::any_of(network.arcs(), enters))
    return "the nodes are not cut off from the root";
  return std::nullopt;
}

}  // namespace

template <ProblemNumber Number>
Verdict check(const SpanningTreeProblem<Number>& problem, const Selection& solution, const CheckOptions& options) {
  const auto examine = [&](const auto& math) -> Flaw {
    return solution.status == Status::optimal ? flaw_in_spanning_tree(math, problem.network, solution)
                                              : nothing_to_check;
  };
  return judge(problem.network, options, examine, solution.potential);
}

template <ProblemNumber Number>
Verdict check(const ArborescenceProblem<Number>& problem, const Selection& solution, const CheckOptions& options) {
  const auto examine = [&](const auto& math) -> Flaw {
    if (solution.status == Status::infeasible)
      return flaw_in_unreachable(problem.network.network(), problem.root, solution.nodes);
    return solution.status == Status::optimal ? flaw_in_arborescence(math, problem, solution) : nothing_to_check;
  };
  return judge(problem.network, options, examine, solution.set_price);
}

NETOPT_INSTANTIATE_CHECK(SpanningTreeProblem)
NETOPT_INSTANTIATE_CHECK(ArborescenceProblem)

}  // namespace netopt
