// Assignments and matchings are optimal if their dual prices cover every arc and add up to their value.
#include "network/laminar_family.hpp"
#include "network/selection_support.hpp"

namespace netopt {
namespace {

/// Which nodes the arcs touch. Throws `InvalidInput` if any is touched twice.
std::vector<std::uint8_t> paired_nodes(const Network& network, const std::vector<Arc>& arcs) {
  marks_of(arcs, network.arc_count());
  std::vector<std::uint8_t> paired(network.node_count());
  for (const Arc arc : arcs) {
    for (const Node end : {network.tail(arc), network.head(arc)}) {
      if (paired[end.index()]++ != 0) throw InvalidInput(fmt::format("node {} has two partners", end.index() + 1));
    }
  }
  return paired;
}

struct Sides {
  template <class Number>
  explicit Sides(const AssignmentProblem<Number>& problem)
      : is_left(marks_of(problem.left, problem.network.node_count())) {
    const auto left = std::ranges::count(is_left, 1);
    const auto right = std::ssize(is_left) - left;
    may_stay_single = {problem.unequal_sides && right > left, problem.unequal_sides && left > right};
  }

  [[nodiscard]] bool needs_partner(Node node) const { return !may_stay_single.at(is_left[node.index()]); }

  std::vector<std::uint8_t> is_left;
  std::array<bool, 2> may_stay_single{};  ///< On the right, and on the left.
};

/// Hall's condition: nodes that all need a partner cannot have fewer neighbours than they are.
Flaw flaw_in_hall_violator(const Network& network, const Sides& sides, const std::vector<Node>& members) {
  const auto is_member = marks_of(members, network.node_count());
  if (!std::ranges::all_of(members, [&](Node node) { return sides.needs_partner(node); }))
    return "one of the nodes needs no partner";
  std::vector<std::uint8_t> is_neighbour(network.node_count());
  for (const Arc arc : network.arcs()) {
    is_neighbour[network.head(arc).index()] |= is_member[network.tail(arc).index()];
    is_neighbour[network.tail(arc).index()] |= is_member[network.head(arc).index()];
  }
  if (std::ranges::count(is_neighbour, 1) < std::ranges::count(is_member, 1)) return std::nullopt;
  return "the nodes have enough possible partners";
}

/// No pair is cheaper than the rise in potential from left to right, and a chosen pair costs just that.
template <class Math, class Number>
Flaw flaw_in_assignment(const Math& math, const AssignmentProblem<Number>& problem, const Sides& sides,
                        const Selection& solution) {
  using Value = typename Math::Value;
  const FlowProblem<Number>& network = problem.network;
  if (Flaw flaw = flaw_in_length("potentials", solution.potential.size(), network.node_count())) return flaw;
  const auto paired = paired_nodes(network.network(), solution.arcs);
  const auto potential = math.reader(solution.potential);
  const auto rise = [&](Arc arc) -> Value {
    const Value along = potential(network.head(arc)) - potential(network.tail(arc));
    return sides.is_left[network.tail(arc).index()] != 0 ? along : -along;
  };
  const auto cost = [&](Arc arc) -> Value {
    return math.of(problem.maximize ? -network.cost(arc) : network.cost(arc));
  };
  const DataSum total = cost_of(network, solution.arcs);
  const double slack = math.share_of(total.size(), 2 * network.node_count());
  for (const Arc arc : network.arcs()) {
    if (sides.is_left[network.tail(arc).index()] == sides.is_left[network.head(arc).index()])
      return "an arc does not join the two sides";
    if (math.is_above(rise(arc), cost(arc), slack))
      return fmt::format("arc {} is better than the potentials allow", arc.index() + 1);
  }
  for (const Arc arc : solution.arcs) {
    if (math.is_below(rise(arc), cost(arc), slack))
      return fmt::format("arc {} is worse than the potentials call for", arc.index() + 1);
  }
  // On the larger side, those left single must be the least wanted.
  const auto dearness = [&](Node node) -> Value {
    return sides.is_left[node.index()] != 0 ? -potential(node) : potential(node);
  };
  std::optional<Value> dearest;
  for (const Node node : network.nodes()) {
    if (!sides.needs_partner(node)) dearest = std::max(dearness(node), dearest.value_or(dearness(node)));
  }
  for (const Node node : network.nodes()) {
    if (paired[node.index()] != 0) continue;
    if (sides.needs_partner(node) || math.is_below(dearness(node) - dearest.value_or(0), 0, slack)) {
      return fmt::format("node {} should have a partner", node.index() + 1);
    }
  }
  return math.flaw_in_objective(solution.objective, total);
}

/// Edmonds's dual: prices on nodes and on odd sets cover every arc, and add up to no more than the matching.
template <class Math, class Number>
Flaw flaw_in_matching(const Math& math, const FlowProblem<Number>& network, const Selection& solution) {
  using Value = typename Math::Value;
  if (Flaw flaw = flaw_in_length("potentials", solution.potential.size(), network.node_count())) return flaw;
  paired_nodes(network.network(), solution.arcs);
  const auto potential = math.reader(solution.potential);
  const auto price = math.reader(solution.set_price);
  const LaminarFamily<Value> sets(solution, network.node_count(), price);
  Value bound = 0;
  for (const Node node : network.nodes()) {
    if (potential(node) < 0) return "a potential is negative";
    bound = bound + potential(node);
  }
  for (const NodeSet set : solution.set_price.keys()) {
    if (price(set) < 0) return "the price of a set is negative";
    bound = bound + price(set) * math.of(static_cast<std::int64_t>(sets.size(set) / 2));
  }
  const DataSum weight = cost_of(network, solution.arcs);
  const double slack = math.share_of(weight.size(), network.node_count());
  for (const Arc arc : network.arcs()) {
    if (network.tail(arc) == network.head(arc)) continue;
    const Value cover = potential(network.tail(arc)) + potential(network.head(arc)) +
                        sets.price_around(network.tail(arc), network.head(arc));
    if (math.is_below(cover, math.of(network.cost(arc)), slack))
      return fmt::format("the prices do not cover arc {}", arc.index() + 1);
  }
  if (!math.agrees(bound, weight)) return "the prices leave room for a better matching";
  return math.flaw_in_objective(solution.objective, weight);
}

}  // namespace

template <ProblemNumber Number>
Verdict check(const AssignmentProblem<Number>& problem, const Selection& solution, const CheckOptions& options) {
  const auto examine = [&](const auto& math) -> Flaw {
    const Sides sides(problem);
    if (solution.status == Status::infeasible)
      return flaw_in_hall_violator(problem.network.network(), sides, solution.nodes);
    return solution.status == Status::optimal ? flaw_in_assignment(math, problem, sides, solution) : nothing_to_check;
  };
  return judge(problem.network, options, examine, solution.potential);
}

/// Koenig: as many nodes as there are pairs touch every arc.
template <ProblemNumber Number>
Verdict check(const BipartiteMatchingProblem<Number>& problem, const Selection& solution,
              const CheckOptions& /*options*/) {
  const Network& network = problem.network.network();
  const auto examine = [&](const auto& math) -> Flaw {
    if (solution.status != Status::optimal) return nothing_to_check;
    paired_nodes(network, solution.arcs);
    const auto covered = marks_of(solution.nodes, network.node_count());
    for (const Arc arc : network.arcs()) {
      if (covered[network.tail(arc).index()] + covered[network.head(arc).index()] == 0)
        return fmt::format("no node covers arc {}", arc.index() + 1);
    }
    if (solution.nodes.size() > solution.arcs.size()) return "the cover has more nodes than there are pairs";
    return math.flaw_in_objective(solution.objective, {.total = {.value = std::ssize(solution.arcs)}});
  };
  return judge(problem.network, {.tolerance = 0}, examine, solution.potential);
}

template <ProblemNumber Number>
Verdict check(const MatchingProblem<Number>& problem, const Selection& solution, const CheckOptions& options) {
  const auto examine = [&](const auto& math) -> Flaw {
    return solution.status == Status::optimal ? flaw_in_matching(math, problem.network, solution) : nothing_to_check;
  };
  return judge(problem.network, options, examine, solution.potential, solution.set_price);
}

NETOPT_INSTANTIATE_CHECK(AssignmentProblem)
NETOPT_INSTANTIATE_CHECK(BipartiteMatchingProblem)
NETOPT_INSTANTIATE_CHECK(MatchingProblem)

}  // namespace netopt
