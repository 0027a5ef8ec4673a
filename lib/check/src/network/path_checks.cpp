#include "network/path_checks.hpp"

#include "flow/arithmetic.hpp"

namespace netopt {
namespace {

bool is_open(const auto& network, Arc arc) { return network.capacity(arc) != 0; }

DataSum length_of(const auto& network, const std::vector<Arc>& arcs) {
  return sum_of(arcs, [&](Arc arc) {
    if (!is_open(network, arc)) throw InvalidInput(fmt::format("arc {} is closed", arc.index() + 1));
    return network.cost(arc);
  });
}

Flaw flaw_in_negative_cycle(const auto& network, Node source, const auto& solution) {
  const Node start = end_of_walk(network.network(), source, solution.path);
  if (end_of_walk(network.network(), start, solution.cycle) != start) return "the cycle is not closed";
  length_of(network, solution.path);
  if (length_of(network, solution.cycle).total.value < 0) return std::nullopt;
  return "the cycle is not negative";
}

/// The open arcs whose tails are reached, and their negative lengths.
struct ReachedArcs {
  ReachedArcs(const auto& network, const auto& is_reached) {
    for (const Arc arc : network.arcs()) {
      if (!is_reached(network.tail(arc)) || !is_open(network, arc)) continue;
      arcs.push_back(arc);
      gains += std::max(0.0, -static_cast<double>(network.cost(arc)));
    }
  }

  /// By the passes of Bellman and Ford. A cycle may fall short of 0 by `slack` and by rounding on each arc.
  [[nodiscard]] bool have_no_negative_cycle(const auto& network, double slack) const {
    std::vector<long double> label(network.node_count());
    for (std::size_t pass = 0; pass <= label.size(); ++pass) {
      bool has_changed = false;
      for (const Arc arc : arcs) {
        const auto length = static_cast<double>(network.cost(arc));
        const long double by_this_arc = label[network.tail(arc).index()] + length;
        if (std::abs(label[network.tail(arc).index()]) * std::numeric_limits<long double>::epsilon() > slack)
          return false;
        long double& at_head = label[network.head(arc).index()];
        if (by_this_arc + slack >= at_head) continue;
        if (by_this_arc + slack + accumulated_roundoff * std::abs(length) >= at_head && is_computed(length)) continue;
        at_head = by_this_arc;
        has_changed = true;
      }
      if (!has_changed) return true;
    }
    return false;
  }

  std::vector<Arc> arcs;
  double gains = 0;
};

/// Calls `examine(slack_at)`, which takes the slack of an arc from the length of the path that it serves. So a far node
/// makes the test of no near one easier. The slack of a long path could hide a negative cycle, so with negative lengths
/// it is granted only if it is needed, and if there is shown to be no such cycle.
Flaw flaw_with_slack(const auto& math, const auto& network, bool may_gain, const auto& is_reached,
                     const auto& examine) {
  const auto share_of = [&](double size) { return math.share_of(size, network.node_count()); };
  if (math.tolerance == 0 || !may_gain) return examine(share_of);
  const ReachedArcs reached(network, is_reached);
  if (reached.gains == 0) return examine(share_of);
  const double least_slack = share_of(std::min(1.0, reached.gains));
  Flaw flaw = examine([&](double /*length*/) { return least_slack; });
  if (!flaw || !reached.have_no_negative_cycle(network, least_slack)) return flaw;
  return examine([&](double length) { return std::max(least_slack, share_of(length - reached.gains)); });
}

/// Last arcs could also run in a cycle of length 0 that the source never reaches.
Flaw flaw_in_tree_shape(const Network& network, const PathSolution& solution, const std::vector<Node>& suspects) {
  if (suspects.empty()) return std::nullopt;
  std::vector<Id> walked_from(network.node_count(), no_id);
  for (const Node start : suspects) {
    Node node = start;
    for (auto arc = solution.last_arc[node.index()]; arc && walked_from[node.index()] == no_id;
         arc = solution.last_arc[node.index()]) {
      walked_from[node.index()] = start.index();
      node = network.tail(*arc);
      if (walked_from[node.index()] == start.index())
        return fmt::format("the path to node {} runs in a circle", node.index() + 1);
    }
  }
  return std::nullopt;
}

template <class Math>
Flaw flaw_in_tree(const Math& math, const auto& network, Node source, const PathSolution& solution,
                  const auto& slack_at) {
  const auto distance = math.reader(solution.distance);
  const auto reached = [&](Node node) { return solution.last_arc[node.index()] || node == source; };
  if (solution.source != source || solution.last_arc.at(source.index()) || distance(source) != 0)
    return "the paths do not start at the source";

  const std::vector<double> rough = math.tolerance == 0 ? std::vector<double>() : solution.distance.to_doubles();
  std::size_t tight_last_arcs = 0;
  std::vector<Node> no_further_than_parent;
  for (const Arc arc : network.arcs()) {
    const Node tail = network.tail(arc);
    const Node head = network.head(arc);
    if (!reached(tail) || !is_open(network, arc)) continue;
    const auto length = math.of(network.cost(arc));
    const auto rise = math.sum(distance(head), -distance(tail));
    const double slack = rough.empty() ? 0 : slack_at(std::max(0.0, rough[head.index()]));
    if (!reached(head) || math.is_above(rise, length, slack)) {
      return fmt::format("arc {} gives a shorter path to node {}", arc.index() + 1, head.index() + 1);
    }
    const bool is_last = solution.last_arc[head.index()].value_or(Arc(no_id)) == arc;
    if (!is_last) continue;
    tight_last_arcs += math.is_below(rise, length, slack) ? 0 : 1;
    if (rise <= 0) no_further_than_parent.push_back(head);
  }
  ExactSum total;
  for (const Node node : network.nodes()) {
    if (!solution.last_arc[node.index()]) continue;
    total.add_product(distance(node), 1);
    --tight_last_arcs;
  }
  if (tight_last_arcs != 0) return "some node's last arc does not lead to it at its distance";
  if (Flaw flaw = flaw_in_tree_shape(network.network(), solution, no_further_than_parent)) return flaw;
  return math.flaw_in_objective(solution.objective, {.total = total.total()});
}

}  // namespace

template <class Number>
Verdict check_paths(const FlowProblem<Number>& network, Node source, const PathSolution& solution,
                    const CheckOptions& options) {
  const auto examine = [&](const auto& math) -> Flaw {
    if (!network.network().contains(source)) return "the source does not exist";
    if (solution.status == Status::unbounded) return flaw_in_negative_cycle(network, source, solution);
    if (solution.status != Status::optimal) return nothing_to_check;
    if (Flaw flaw = flaw_in_length("distances", solution.distance.size(), network.node_count())) return flaw;
    if (Flaw flaw = flaw_in_length("last arcs", solution.last_arc.size(), network.node_count())) return flaw;
    return flaw_with_slack(
        math, network, true, [&](Node node) { return solution.reaches(node); },
        [&](const auto& slack_at) { return flaw_in_tree(math, network, source, solution, slack_at); });
  };
  return judge(network, options, examine, solution.distance);
}

template <class Number>
RouteChecker<Number>::RouteChecker(const FlowProblem<Number>& network)
    : network_(network), place_(network.node_count(), no_id) {
  leaving_ = entering_ = {.first = place_, .next = std::vector<Id>(network.arc_count())};
  for (const Arc arc : network.arcs()) {
    if (!is_open(network, arc)) continue;
    leaving_.next[arc.index()] = std::exchange(leaving_.first[network.tail(arc).index()], arc.index());
    entering_.next[arc.index()] = std::exchange(entering_.first[network.head(arc).index()], arc.index());
    has_negative_costs_ = has_negative_costs_ || network.cost(arc) < 0;
  }
}

template <class Number>
bool RouteChecker<Number>::all_arcs(const ArcLists& lists, const std::vector<Node>& nodes, const auto& holds) const {
  for (const Node node : nodes) {
    for (Id arc = lists.first[node.index()]; arc != no_id; arc = lists.next[arc]) {
      if (!holds(Arc(arc))) return false;
    }
  }
  return true;
}

template <class Number>
bool RouteChecker<Number>::is_closed(const std::vector<Node>& nodes, bool forward) const {
  return all_arcs(forward ? leaving_ : entering_, nodes,
                  [&](Arc arc) { return is_searched(network_.tail(arc)) && is_searched(network_.head(arc)); });
}

template <class Number>
Flaw RouteChecker<Number>::flaw_in_optimum(const auto& math, Node source, Node target,
                                           const SinglePathSolution& solution, const auto& slack_at) const {
  if (Flaw flaw = flaw_in_length("potentials", solution.potential.size(), solution.searched.size() + 1)) return flaw;
  const auto read = math.reader(solution.potential);
  const auto potential = [&](Node node) {
    return read(SearchedNode(std::min(place_[node.index()], count_of(solution.searched))));
  };
  if (end_of_walk(network_.network(), source, solution.path) != target) return "the path does not end at the target";
  const DataSum length = length_of(network_, solution.path);
  const double slack = slack_at(std::max(0.0, length.total.value.to_double()));
  const auto is_long_enough = [&](Arc arc) {
    const auto rise = math.sum(potential(network_.head(arc)), -potential(network_.tail(arc)));
    return !math.is_above(rise, math.of(network_.cost(arc)), slack);
  };
  // Arcs among the other nodes need no test: either none is negative, or no path from the source gets there.
  const bool rest_is_safe = has_negative_costs_ ? is_searched(source) && is_closed(solution.searched, true)
                                                : all_arcs(entering_, solution.searched, is_long_enough);
  if (!rest_is_safe || !all_arcs(leaving_, solution.searched, is_long_enough))
    return "the potentials rise by more than an arc's length";
  if (!math.agrees(math.sum(potential(target), -potential(source)), length))
    return "the path is longer than the potentials call for";
  return math.flaw_in_objective(solution.objective, length);
}

template <class Number>
Verdict RouteChecker<Number>::check(Node source, Node target, const SinglePathSolution& solution,
                                    const CheckOptions& options) {
  const auto exists = [&](Node node) { return network_.network().contains(node); };
  if (!exists(source) || !exists(target) || !std::ranges::all_of(solution.searched, exists))
    return verdict_on("a node does not exist", true);
  for (const Node node : std::exchange(placed_, solution.searched)) place_[node.index()] = no_id;
  for (Id i = 0; i < placed_.size(); ++i) place_[placed_[i].index()] = i;

  const auto examine = [&](const auto& math) -> Flaw {
    if (solution.status == Status::optimal) {
      return flaw_with_slack(
          math, network_, has_negative_costs_, [&](Node node) { return is_searched(node); },
          [&](const auto& slack_at) { return flaw_in_optimum(math, source, target, solution, slack_at); });
    }
    if (solution.status == Status::unbounded) return flaw_in_negative_cycle(network_, source, solution);
    if (solution.status != Status::infeasible) return nothing_to_check;
    if (is_searched(source) != is_searched(target) && is_closed(solution.searched, is_searched(source)))
      return std::nullopt;
    return "the searched nodes do not cut the target off";
  };
  return judge(network_, options, examine, solution.potential);
}

template <ProblemNumber Number>
Verdict check(const PathProblem<Number>& problem, const PathSolution& solution, const CheckOptions& options) {
  return check_paths(problem.network, problem.source, solution, options);
}

template <ProblemNumber Number>
Verdict check(const SinglePathProblem<Number>& problem, const SinglePathSolution& solution,
              const CheckOptions& options) {
  return RouteChecker<Number>(problem.network).check(problem.source, problem.target, solution, options);
}

#define NETOPT_INSTANTIATE(Number)                                                                          \
  template class RouteChecker<Number>;                                                                      \
  template Verdict check_paths(const FlowProblem<Number>&, Node, const PathSolution&, const CheckOptions&); \
  template Verdict check(const PathProblem<Number>&, const PathSolution&, const CheckOptions&);             \
  template Verdict check(const SinglePathProblem<Number>&, const SinglePathSolution&, const CheckOptions&);
NETOPT_INSTANTIATE(std::int64_t)
NETOPT_INSTANTIATE(double)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
