#include "maxflow/max_flow.hpp"

#include "maxflow/rounded_capacities.hpp"
#include "network/frame.hpp"

namespace netopt {
namespace {

template <class Number>
std::vector<NodeRole> roles_in(const MaxFlowProblem<Number>& problem) {
  const Network& network = problem.network.network();
  std::vector<NodeRole> roles(network.node_count(), NodeRole::inner);
  for (const Node source : problem.sources) {
    require_node(network, source, "a source");
    roles[source.index()] = NodeRole::source;
  }
  for (const Node sink : problem.sinks) {
    require_node(network, sink, "a sink");
    if (roles[sink.index()] == NodeRole::source)
      throw InvalidInput(fmt::format("node {} is both a source and a sink", sink.index()));
    roles[sink.index()] = NodeRole::sink;
  }
  return roles;
}

/// Empty unless the flow turns out so great that the rounding of all capacities together is within the tolerance.
std::optional<MaxFlowResult> max_flow_in_one_unit(const FlowProblem<double>& network,
                                                  const std::vector<NodeRole>& roles, MaxFlowMethod method,
                                                  Context& context) {
  const auto rounded = RoundedCapacities::of(network, roles);
  if (!rounded) return std::nullopt;
  MaxFlowResult result;
  result.method = method;
  result.rounding.amount = rounded->rounding();
  find_max_flow(*rounded, rounded->exponent(), roles, context, result);
  const double total_rounding = rounded->rounding() * static_cast<double>(network.node_count() + network.arc_count());
  if (result.objective && total_rounding > rounded_tolerance * result.objective->to_double()) return std::nullopt;
  return result;
}

template <class Number>
MaxFlowResult max_flow_of(const FlowProblem<Number>& network, const std::vector<NodeRole>& roles, MaxFlowMethod method,
                          Context& context) {
  if constexpr (std::floating_point<Number>) {
    if (auto result = max_flow_in_one_unit(network, roles, method, context)) return std::move(*result);
  }
  // Huge capacities count as unlimited until a path has nothing else. From then on the last cut bounds what is
  // relevant.
  for (double relevant = 0;;) {
    const WholeNumbers<Number> whole(network, HUGE_VAL, relevant);
    MaxFlowResult result;
    result.method = method;
    result.rounding.amount = whole.rounding().amount;
    find_max_flow(whole.get(), whole.units().amount, roles, context, result);
    if (std::ranges::any_of(result.path, [&](Arc arc) { return network.capacity(arc).has_value(); })) {
      relevant = HUGE_VAL;
      continue;
    }
    if (!whole.loses_amount_digits() || result.status != Status::optimal) return result;
    relevant = capacity_of(network, result.cut_arcs).to_double();
    if (!whole.gains_digits_below_capacity(relevant)) return result;
  }
}

}  // namespace

template <ProblemNumber Number>
MaxFlowResult solve(const MaxFlowProblem<Number>& problem, const SolveOptions<MaxFlowMethod>& options) {
  Context context = context_for(options);
  require_no_lower_bounds(problem.network);
  MaxFlowResult result = max_flow_of(problem.network, roles_in(problem), options.method, context);
  certify(result, problem.network, context, [&](const CheckOptions& how) { return check(problem, result, how); });
  return result;
}

NETOPT_INSTANTIATE_SOLVE(MaxFlowProblem, MaxFlowResult, MaxFlowMethod)

}  // namespace netopt
