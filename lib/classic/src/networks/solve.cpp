#include <fmt/format.h>

#include <netopt/check/flow.hpp>
#include <netopt/check/network.hpp>
#include <netopt/classic/networks.hpp>
#include <netopt/core/error.hpp>

#include "networks/exact_network.hpp"
#include "support/record_verdict.hpp"

namespace netopt::classic {
namespace {

template <class Method>
auto checked(const auto& problem, Method method, const NetworkOptions& options, const auto& run) {
  if (method != Method::network_simplex && !options.tree.empty())
    throw InvalidInput(fmt::format("{} does not start from a basis", name_of(method)));
  Context context(options.limits);
  using Solution = decltype(run(context));
  NetworkResult<Solution, Method> result{{run(context)}};
  const Verdict verdict = check(problem, result);
  record_verdict(verdict, result);
  if (result.status == Status::limit) {
    result.message = context.stop_reason();
  } else if (!verdict.proved) {
    result = {{Solution(), false, false, "the answer did not pass its check: " + verdict.flaw}};
  }
  result.method = method;
  result.iterations = context.iterations();
  result.seconds = context.seconds();
  result.integer_width = IntegerWidth::bits128;
  return result;
}

}  // namespace

template <ProblemNumber Number>
FlowResult network_simplex(const FlowProblem<Number>& problem, const NetworkOptions& options) {
  return checked(problem, FlowMethod::network_simplex, options,
                 [&](Context& context) { return network_simplex(ExactNetwork(problem), options, context); });
}

template <ProblemNumber Number>
PathResult shortest_paths(const PathProblem<Number>& problem, PathMethod method, const NetworkOptions& options) {
  if (!options.at_upper.empty()) throw InvalidInput("the basis of shortest paths has no full arcs");
  return checked(problem, method, options, [&](Context& context) {
    const ExactNetwork network(problem.network);
    switch (method) {
      case PathMethod::network_simplex: return path_simplex(network, problem.source, options, context);
      case PathMethod::dijkstra: return dijkstra(network, problem.source, options, context);
      case PathMethod::bellman_ford: return bellman_ford(network, problem.source, options, context);
      default:
        throw InvalidInput("the steps of network-simplex, dijkstra and bellman-ford can be shown, and no others");
    }
  });
}

template <ProblemNumber Number>
MaxFlowResult edmonds_karp(const MaxFlowProblem<Number>& problem, const NetworkOptions& options) {
  return checked(problem, MaxFlowMethod::edmonds_karp, options, [&](Context& context) {
    return edmonds_karp(ExactNetwork(problem.network), problem.sources, problem.sinks, options, context);
  });
}

#define NETOPT_INSTANTIATE(Number)                                                                   \
  template FlowResult network_simplex(const FlowProblem<Number>&, const NetworkOptions&);            \
  template PathResult shortest_paths(const PathProblem<Number>&, PathMethod, const NetworkOptions&); \
  template MaxFlowResult edmonds_karp(const MaxFlowProblem<Number>&, const NetworkOptions&);
NETOPT_INSTANTIATE(std::int64_t)
NETOPT_INSTANTIATE(double)
#undef NETOPT_INSTANTIATE

}  // namespace netopt::classic
