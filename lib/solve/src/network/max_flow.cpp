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

  using enum ScaledProblem::HugeCapacities;
  MaxFlowResult result;
  for (const auto huge : {treat_as_unlimited, keep}) {
    const WholeNumbers<Number> whole(network, huge);
    result = {};
    result.method = options.method;
    result.rounding.amount = whole.rounding().amount;
    find_max_flow(whole.get(), whole.units().amount, roles, context, result);
    if (std::ranges::none_of(result.path, [&](Arc arc) { return network.capacity(arc).has_value(); })) break;
  }
  certify(result, context, [&](const CheckOptions& how) { return check(problem, result, how); });
  return result;
}

NETOPT_INSTANTIATE_SOLVE(MaxFlowProblem, MaxFlowResult, MaxFlowMethod)

}  // namespace netopt
