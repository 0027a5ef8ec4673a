#include "maxflow/max_flow.hpp"

#include "network/frame.hpp"

namespace netopt {

template <ProblemNumber Number>
MaxFlowResult solve(const MaxFlowProblem<Number>& problem, const SolveOptions<MaxFlowMethod>& options) {
  Context context = context_for(options);
  const FlowProblem<Number>& network = problem.network;
  require_no_lower_bounds(network);
  std::vector<NodeRole> roles(network.node_count(), NodeRole::inner);
  for (const Node source : problem.sources) {
    require_node(network.network(), source, "a source");
    roles[source.index()] = NodeRole::source;
  }
  for (const Node sink : problem.sinks) {
    require_node(network.network(), sink, "a sink");
    if (roles[sink.index()] == NodeRole::source)
      throw InvalidInput(fmt::format("node {} is both a source and a sink", sink.index()));
    roles[sink.index()] = NodeRole::sink;
  }

  // Huge capacities count as unlimited until a path has nothing else. From then on the last cut bounds what is
  // relevant.
  MaxFlowResult result;
  for (double relevant = 0;;) {
    const WholeNumbers<Number> whole(network, HUGE_VAL, relevant);
    result = {};
    result.method = options.method;
    result.rounding.amount = whole.rounding().amount;
    find_max_flow(whole.get(), whole.units().amount, roles, context, result);
    if (std::ranges::any_of(result.path, [&](Arc arc) { return network.capacity(arc).has_value(); })) {
      relevant = HUGE_VAL;
      continue;
    }
    if (!whole.loses_amount_digits() || result.status != Status::optimal) break;
    relevant = capacity_of(network, result.cut_arcs).to_double();
    if (!whole.gains_digits_below_capacity(relevant)) break;
  }
  certify(result, network, context, [&](const CheckOptions& how) { return check(problem, result, how); });
  return result;
}

NETOPT_INSTANTIATE_SOLVE(MaxFlowProblem, MaxFlowResult, MaxFlowMethod)

}  // namespace netopt
