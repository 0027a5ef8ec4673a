// A flow is greatest if some cut between the sources and the sinks is full one way and empty the other.
#include <netopt/check/network.hpp>

#include "flow/arithmetic.hpp"
#include "support/buffer.hpp"

namespace netopt {
namespace {

template <class Number>
Flaw flaw_in_unlimited_path(const MaxFlowProblem<Number>& problem, const std::vector<Arc>& path) {
  const Network& network = problem.network.network();
  if (path.empty() || !network.contains(path.front())) return "the solution has no path";
  const Node start = network.tail(path.front());
  const Node end = end_of_walk(network, start, path);
  if (std::ranges::count(problem.sources, start) == 0 || std::ranges::count(problem.sinks, end) == 0) {
    return "the path does not lead from a source to a sink";
  }
  if (std::ranges::any_of(path, [&](Arc arc) { return problem.network.capacity(arc).has_value(); }))
    return "the path has a capacity";
  return std::nullopt;
}

template <class Math, class Number>
Flaw flaw_in_max_flow(const Math& math, const MaxFlowProblem<Number>& problem, const MaxFlowSolution& solution) {
  using Value = typename Math::Value;
  const FlowProblem<Number>& network = problem.network;
  if (Flaw flaw = flaw_in_length("flows", solution.flow.size(), network.arc_count())) return flaw;
  const auto inside = marks_of(solution.cut, network.node_count());
  const auto is_source = marks_of(problem.sources, network.node_count());
  const auto is_sink = marks_of(problem.sinks, network.node_count());
  const auto flow_on = math.reader(solution.flow);

  std::vector<Arc> leaving;
  std::ranges::copy_if(network.arcs(), std::back_inserter(leaving),
                       [&](Arc arc) { return inside[network.tail(arc).index()] > inside[network.head(arc).index()]; });
  const DataSum cut = sum_of(leaving, [&](Arc arc) { return network.capacity(arc).value_or(0); });
  const double slack = math.share_of(cut.size(), network.node_count() + network.arc_count());

  Buffer<Value> outflow(network.node_count(), 0);
  for (const Arc arc : network.arcs()) {
    const Id tail = network.tail(arc).index();
    const Id head = network.head(arc).index();
    const Value flow = flow_on(arc);
    const auto capacity = network.capacity(arc);
    const auto flaw = [&](std::string_view what) { return fmt::format("arc {} {}", arc.index() + 1, what); };
    if (math.is_below(flow, 0, slack) || (capacity && math.is_above(flow, math.of(*capacity), slack)))
      return flaw("has a flow outside its bounds");
    outflow[tail] = math.sum(outflow[tail], flow);
    outflow[head] = math.sum(outflow[head], -flow);
    if (inside[tail] < inside[head] && math.is_above(flow, 0, slack)) return flaw("brings flow back into the cut");
    if (inside[tail] > inside[head] && (!capacity || math.is_below(flow, math.of(*capacity), slack)))
      return flaw("leaves the cut, but is not full");
  }
  for (Id node = 0; node < outflow.size(); ++node) {
    if (is_source[node] > inside[node] || is_sink[node] + inside[node] == 2)
      return fmt::format("node {} is on the wrong side of the cut", node + 1);
    if (is_source[node] + is_sink[node] == 0 && math.is_above(magnitude(outflow[node]), 0, slack))
      return fmt::format("node {} is out of balance", node + 1);
  }
  if (leaving != solution.cut_arcs) return "the arcs of the cut are not those that leave its nodes";
  return math.flaw_in_objective(solution.objective, cut);
}

}  // namespace

template <ProblemNumber Number>
Verdict check(const MaxFlowProblem<Number>& problem, const MaxFlowSolution& solution, const CheckOptions& options) {
  const auto examine = [&](const auto& math) -> Flaw {
    if (solution.status == Status::unbounded) return flaw_in_unlimited_path(problem, solution.path);
    return solution.status == Status::optimal ? flaw_in_max_flow(math, problem, solution) : nothing_to_check;
  };
  return judge(problem.network, options, examine, solution.flow);
}

template Verdict check(const MaxFlowProblem<std::int64_t>&, const MaxFlowSolution&, const CheckOptions&);
template Verdict check(const MaxFlowProblem<double>&, const MaxFlowSolution&, const CheckOptions&);

}  // namespace netopt
