// Assignment by the Hungarian method or as a minimum-cost flow, and bipartite matching as a maximum flow.
#include <netopt/solve/flow.hpp>

#include "network/frame.hpp"
#include "selection/hungarian.hpp"

namespace netopt {
namespace {

class Bipartition {
 public:
  Bipartition(const Network& network, const std::vector<Node>& left)
      : network_(network), is_left_(network.node_count()) {
    for (const Node node : left) {
      require_node(network, node, "one of the left nodes");
      is_left_[node.index()] = 1;
    }
    for (const Arc arc : network.arcs()) {
      if (is_left(network.tail(arc)) == is_left(network.head(arc)))
        throw InvalidInput(fmt::format("arc {} does not join the two sides", arc.index()));
    }
  }

  [[nodiscard]] bool is_left(Node node) const { return is_left_[node.index()] != 0; }
  [[nodiscard]] std::span<const std::uint8_t> marks() const { return is_left_; }
  [[nodiscard]] std::int64_t left_surplus() const { return 2 * std::ranges::count(is_left_, 1) - std::ssize(is_left_); }

  /// The same nodes and arcs, with every arc from left to right.
  template <class Number>
  [[nodiscard]] FlowProblem<Number> rightward(const auto& arc_data) const {
    FlowProblem<Number> problem;
    problem.add_nodes(network_.node_count());
    problem.reserve_arcs(network_.arc_count() + network_.node_count());
    for (const Arc arc : network_.arcs()) {
      Node left = network_.tail(arc);
      Node right = network_.head(arc);
      if (!is_left(left)) std::swap(left, right);
      problem.add_arc(left, right, arc_data(arc));
    }
    return problem;
  }

 private:
  const Network& network_;
  std::vector<std::uint8_t> is_left_;
};

/// One more node makes up for unequal sides: it is everyone's partner at no cost.
template <class Number>
FlowProblem<Number> as_flow(const AssignmentProblem<Number>& problem, const Bipartition& sides) {
  const auto cost = [&](Arc arc) {
    return ArcData<Number>{.cost = problem.maximize ? -problem.network.cost(arc) : problem.network.cost(arc)};
  };
  FlowProblem<Number> flow = sides.rightward<Number>(cost);
  for (const Node node : problem.network.nodes()) flow.set_supply(node, sides.is_left(node) ? 1 : -1);
  const std::int64_t surplus = sides.left_surplus();
  if (surplus == 0) return flow;
  const Node spare = flow.add_node({.supply = static_cast<Number>(-surplus)});
  for (const Node node : problem.network.nodes()) {
    if (sides.is_left(node) && surplus > 0) flow.add_arc(node, spare);
    if (!sides.is_left(node) && surplus < 0) flow.add_arc(spare, node);
  }
  return flow;
}

/// The first `count` values.
Values<Node> first_of(const Values<Node>& values, std::size_t count) {
  if (values.size() == count) return values;
  const int exponent = values.exact(Node(0)).exponent();
  std::vector<Int128> units(count);
  for (const Node node : IndexRange<Node>(count)) units[node.index()] = values.exact(node).significand();
  return Values<Node>(std::move(units), exponent);
}

template <class Number>
void assign_by_flow(const AssignmentProblem<Number>& problem, const Bipartition& sides,
                    const SolveOptions<AssignmentMethod>& options, AssignmentResult& result) {
  const FlowMethod method =
      result.method == AssignmentMethod::cost_scaling ? FlowMethod::cost_scaling : FlowMethod::network_simplex;
  const FlowResult flow =
      solve(as_flow(problem, sides),
            {.method = method, .threads = options.threads, .limits = options.limits, .progress = options.progress});
  result.status = flow.status;
  result.message = flow.message;
  result.iterations = flow.iterations;
  result.integer_width = flow.integer_width;
  result.rounding = flow.rounding;
  if (flow.status == Status::infeasible) {
    // The left nodes of the cut have all their partners in it, and the right nodes outside have all theirs outside.
    const bool on_left = sides.left_surplus() <= 0;
    for (const Node node : problem.network.nodes()) {
      if (sides.is_left(node) == on_left && std::ranges::binary_search(flow.cut, node) == on_left)
        result.nodes.push_back(node);
    }
  }
  if (flow.status != Status::optimal) return;
  std::ranges::copy_if(problem.network.arcs(), std::back_inserter(result.arcs),
                       [&](Arc arc) { return flow.flow[arc] != 0; });
  result.objective = problem.maximize ? -flow.objective.value_or(0) : flow.objective;
  result.potential = first_of(flow.potential, problem.network.node_count());
}

/// By the Hungarian method. Returns false if a huge cost binds, so that only the refinement of flows can weigh the
/// rest.
template <class Number>
bool assign_by_paths(const AssignmentProblem<Number>& problem, const Bipartition& sides, Context& context,
                     AssignmentResult& result) {
  const FlowProblem<Number>& network = problem.network;
  const auto gain = [&](Arc arc) { return problem.maximize ? network.cost(arc) : -network.cost(arc); };
  for (double relevant = HUGE_VAL;;) {
    const WholeNumbers<Number> whole(network, relevant);
    result.rounding.cost = whole.rounding().cost;
    result.integer_width = IntegerWidth::bits32;
    const Pairing pairing{.is_left = sides.marks(),
                          .rows_on_left = sides.left_surplus() <= 0,
                          .maximize = problem.maximize,
                          .cost_exponent = whole.units().cost};
    hungarian_method(whole.get(), pairing, context, result);
    if (!whole.loses_cost_digits() || result.status != Status::optimal) return true;
    relevant =
        std::max(greatest_of(network.arcs(), gain), greatest_of(result.arcs, [&](Arc arc) { return -gain(arc); }));
    if (whole.cost_window().gains_digits_below(relevant)) continue;
    if (!whole.cost_window().hides_choices()) return true;
    static_cast<Selection&>(result) = {};
    return false;
  }
}

/// In a large sparse problem each of the Hungarian method's last searches covers most of the network.
AssignmentMethod method_for(const Network& network) {
  constexpr std::size_t many_nodes = 50'000;
  constexpr std::size_t low_degree = 16;
  const bool is_large = network.node_count() >= many_nodes;
  const bool is_sparse = network.arc_count() / low_degree < network.node_count();
  return is_large && is_sparse ? AssignmentMethod::network_simplex : AssignmentMethod::hungarian;
}

}  // namespace

template <ProblemNumber Number>
AssignmentResult solve(const AssignmentProblem<Number>& problem, const SolveOptions<AssignmentMethod>& options) {
  Context context = context_for(options);
  const Bipartition sides(problem.network.network(), problem.left);
  const std::int64_t surplus = sides.left_surplus();
  AssignmentResult result;
  result.method =
      options.method == AssignmentMethod::automatic ? method_for(problem.network.network()) : options.method;
  context.announce(name_of(result.method));
  if (surplus != 0 && !problem.unequal_sides) {
    result.status = Status::infeasible;
    std::ranges::copy_if(problem.network.nodes(), std::back_inserter(result.nodes),
                         [&](Node node) { return sides.is_left(node) == (surplus > 0); });
  } else if (result.method != AssignmentMethod::hungarian || !assign_by_paths(problem, sides, context, result)) {
    if (result.method == AssignmentMethod::hungarian) result.method = AssignmentMethod::network_simplex;
    assign_by_flow(problem, sides, options, result);
  }
  certify(result, problem.network, context, [&](const CheckOptions& how) { return check(problem, result, how); });
  return result;
}

template <ProblemNumber Number>
BipartiteMatchingResult solve(const BipartiteMatchingProblem<Number>& problem,
                              const SolveOptions<MaxFlowMethod>& options) {
  Context context = context_for(options);
  const Network& network = problem.network.network();
  const Bipartition sides(network, problem.left);
  // With room for two between the sides, a least cut has only arcs at the source and the sink.
  MaxFlowProblem<std::int64_t> pairing{
      .network = sides.rightward<std::int64_t>([](Arc) { return ArcData<std::int64_t>{.capacity = 2}; })};
  pairing.sources = {pairing.network.add_node()};
  pairing.sinks = {pairing.network.add_node()};
  for (const Node node : network.nodes()) {
    sides.is_left(node) ? pairing.network.add_arc(pairing.sources.front(), node, {.capacity = 1})
                        : pairing.network.add_arc(node, pairing.sinks.front(), {.capacity = 1});
  }
  const MaxFlowResult flow = solve(pairing, options);

  BipartiteMatchingResult result{{{.status = flow.status, .objective = flow.objective}}};
  result.message = flow.message;
  result.method = flow.method;
  result.iterations = flow.iterations;
  if (flow.status == Status::optimal) {
    for (const Arc arc : network.arcs()) {
      if (flow.flow[arc] != 0) result.arcs.push_back(arc);
    }
    for (const Node node : network.nodes()) {
      if (sides.is_left(node) != std::ranges::binary_search(flow.cut, node)) result.nodes.push_back(node);
    }
  }
  certify(result, problem.network, context, [&](const CheckOptions& how) { return check(problem, result, how); });
  return result;
}

NETOPT_INSTANTIATE_SOLVE(AssignmentProblem, AssignmentResult, AssignmentMethod)
NETOPT_INSTANTIATE_SOLVE(BipartiteMatchingProblem, BipartiteMatchingResult, MaxFlowMethod)

}  // namespace netopt
