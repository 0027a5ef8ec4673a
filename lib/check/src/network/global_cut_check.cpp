// No cut is below k if, taking the nodes in any order, each can get k from those before it: any cut has a first node
// that is on the other side from all before. That flow is found here by plain augmenting paths. In the order of a
// breadth-first search those are mostly short.
#include "network/selection_support.hpp"

namespace netopt {
namespace {

template <class Value, class Number>
class ConnectivityTest {
 public:
  ConnectivityTest(const FlowProblem<Number>& network, Context& context)
      : context_(context),
        network_(network),
        incident_(network.node_count()),
        flow_(network.arc_count(), 0),
        reached_by_(network.node_count()),
        is_earlier_(network.node_count()) {
    for (const Arc arc : network.arcs()) {
      incident_[network.tail(arc).index()].push_back(arc);
      incident_[network.head(arc).index()].push_back(arc);
    }
  }

  /// Flow stays in place from one node to the next, as it runs only between nodes that are then both earlier ones.
  /// Each node asks for `wanted`, and must get `least`.
  bool has_no_cut_below(const Value& least, const Value& wanted) {
    if (least <= 0) return true;
    std::vector<Node> order{Node(0)};
    is_earlier_[0] = true;
    for (std::size_t i = 0; i < order.size(); ++i) {
      for (const Arc arc : incident_[order[i].index()]) {
        const Node node = other_end(arc, order[i]);
        if (is_earlier_[node.index()]) continue;
        for (Value sent = 0; sent < least;) {
          const auto more = augment(node, wanted - sent);
          if (!more) return false;
          sent = sent + *more;
        }
        is_earlier_[node.index()] = true;
        order.push_back(node);
      }
    }
    return order.size() == network_.node_count();
  }

 private:
  [[nodiscard]] Node other_end(Arc arc, Node node) const {
    return network_.tail(arc) == node ? network_.head(arc) : network_.tail(arc);
  }

  [[nodiscard]] Value room(Arc arc, Node from, const Value& wanted) const {
    const auto capacity = network_.capacity(arc);
    const Value along = network_.tail(arc) == from ? flow_[arc.index()] : -flow_[arc.index()];
    if (!capacity) return wanted;
    const auto limit = static_cast<Value>(*capacity);
    return limit >= wanted + along ? wanted : limit - along;
  }

  /// Sends up to `wanted` from `start` to the nearest earlier node.
  std::optional<Value> augment(Node start, Value wanted) {
    std::vector<Node> queue{start};
    for (std::size_t i = 0; i < queue.size() && !is_earlier_[queue.back().index()]; ++i) {
      for (const Arc arc : incident_[queue[i].index()]) {
        context_.spend();
        const Node node = other_end(arc, queue[i]);
        if (node == start || reached_by_[node.index()].seen || room(arc, queue[i], wanted) <= 0) continue;
        reached_by_[node.index()] = {.arc = arc, .seen = true};
        queue.push_back(node);
        if (is_earlier_[node.index()]) break;
      }
    }
    for (const Node node : queue) reached_by_[node.index()].seen = false;
    if (!is_earlier_[queue.back().index()]) return std::nullopt;
    const auto walk_back = [&](const auto& visit) {
      for (Node node = queue.back(); node != start;) {
        const Arc arc = reached_by_[node.index()].arc;
        node = other_end(arc, node);
        visit(arc, node);
      }
    };
    walk_back([&](Arc arc, Node from) { wanted = room(arc, from, wanted); });
    walk_back([&](Arc arc, Node from) {
      flow_[arc.index()] = flow_[arc.index()] + (network_.tail(arc) == from ? wanted : -wanted);
    });
    return wanted;
  }

  struct Step {
    Arc arc{};
    bool seen = false;
  };

  Context& context_;
  const FlowProblem<Number>& network_;
  std::vector<std::vector<Arc>> incident_;
  std::vector<Value> flow_;
  std::vector<Step> reached_by_;
  std::vector<bool> is_earlier_;
};

template <class Math, class Number>
bool is_least_cut(const Math& math, const FlowProblem<Number>& network, const DataSum& cut, Context& context) {
  if (math.tolerance > 0) {
    return ConnectivityTest<double, Number>(network, context)
        .has_no_cut_below((1 - math.tolerance) * cut.size(), cut.size());
  }
  const auto value = math.of(cut.total.value);
  return ConnectivityTest<typename Math::Value, Number>(network, context).has_no_cut_below(value, value);
}

template <class Math, class Number>
Flaw flaw_in_global_cut(const Math& math, const FlowProblem<Number>& network, const Selection& solution,
                        Context& context) {
  const auto inside = marks_of(solution.nodes, network.node_count());
  if (solution.nodes.empty() || std::ranges::count(inside, 0) == 0) return "one side of the cut is empty";
  std::vector<Arc> crossing;
  for (const Arc arc : network.arcs()) {
    if (inside[network.tail(arc).index()] == inside[network.head(arc).index()]) continue;
    if (!network.capacity(arc)) return fmt::format("arc {} of the cut is unlimited", arc.index() + 1);
    crossing.push_back(arc);
  }
  if (crossing != solution.arcs) return "the arcs are not those between the two sides";
  const DataSum cut = sum_of(crossing, [&](Arc arc) { return network.capacity(arc).value_or(0); });
  if (Flaw flaw = math.flaw_in_objective(solution.objective, cut)) return flaw;
  return is_least_cut(math, network, cut, context) ? Flaw() : "there is a smaller cut";
}

}  // namespace

template <ProblemNumber Number>
Verdict check(const GlobalCutProblem<Number>& problem, const Selection& solution, const CheckOptions& options,
              Context& context) {
  const auto examine = [&](const auto& math) -> Flaw {
    return solution.status == Status::optimal ? flaw_in_global_cut(math, problem.network, solution, context)
                                              : nothing_to_check;
  };
  return judge(problem.network, options, examine, solution.potential);
}

template <ProblemNumber Number>
Verdict check(const GlobalCutProblem<Number>& problem, const Selection& solution, const CheckOptions& options) {
  Context no_limits;
  return check(problem, solution, options, no_limits);
}

NETOPT_INSTANTIATE_CHECK(GlobalCutProblem)
template Verdict check(const GlobalCutProblem<std::int64_t>&, const Selection&, const CheckOptions&, Context&);
template Verdict check(const GlobalCutProblem<double>&, const Selection&, const CheckOptions&, Context&);

}  // namespace netopt
