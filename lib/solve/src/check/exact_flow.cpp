// A feasible flow is optimal if, by some potentials, no arc that can take more has a negative reduced cost, and none
// that can take less has a positive one.
#include <fmt/core.h>

#include "check/flow_checks.hpp"
#include "support/buffer.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

struct ArcFindings {
  Flaw flaw;
  ExactSum cost;
  std::vector<Arc> carrying;
};

/// `Exact` is Int128 where all numbers have 64 bits, so that no sum here can overflow, and otherwise Decimal.
template <class Exact, class Number>
Flaw flaw_on_arc(const FlowProblem<Number>& problem, Arc arc, const Exact& flow, const Exact& reduced_cost) {
  const Exact lower = problem.lower(arc);
  const auto capacity = problem.capacity(arc);
  const auto flaw = [&](std::string_view what) {
    return fmt::format("arc {} has a flow of {}, {}", arc.index() + 1, Decimal(flow).to_string(), what);
  };
  if (flow < lower) return flaw("below its lower bound");
  if (capacity && flow > Exact(*capacity)) return flaw("above its capacity");
  const bool should_fall = flow > lower && reduced_cost > 0;
  const bool should_rise = reduced_cost < 0 && (!capacity || flow < Exact(*capacity));
  if (!should_fall && !should_rise) return std::nullopt;
  return flaw(fmt::format("but its reduced cost of {} calls for {}", Decimal(reduced_cost).to_string(),
                          should_rise ? "more" : "less"));
}

template <class Exact, class Number>
Flaw find_flaw(const FlowProblem<Number>& problem, const FlowSolution& solution, const auto& flow_on,
               const auto& potential_of, ThreadTeam& team) {
  const bool optimal = solution.status == Status::optimal;
  const auto examine = [&](Id begin, Id end) {
    ArcFindings findings;
    for (Id a = begin; a < end; ++a) {
      const Arc arc(a);
      const Exact flow = flow_on(arc);
      const Exact cost = problem.cost(arc);
      const Exact reduced_cost =
          optimal ? cost + (potential_of(problem.tail(arc)) - potential_of(problem.head(arc))) : 0;
      if (flow == 0 && problem.lower(arc) == 0 && reduced_cost >= 0) continue;  // Most arcs are idle, and rightly so.
      findings.flaw = flaw_on_arc(problem, arc, flow, reduced_cost);
      if (findings.flaw) break;
      findings.cost.add_product(cost, flow);
      findings.carrying.push_back(arc);
    }
    return findings;
  };

  ExactSum cost;
  Buffer<Exact> outflow(problem.node_count(), 0);
  for (const ArcFindings& findings : team.map_chunks(count_of(problem.arcs()), examine)) {
    if (findings.flaw) return findings.flaw;
    cost.add(findings.cost);
    for (const Arc arc : findings.carrying) {
      if (problem.tail(arc) == problem.head(arc)) continue;
      outflow[problem.tail(arc).index()] = outflow[problem.tail(arc).index()] + flow_on(arc);
      outflow[problem.head(arc).index()] = outflow[problem.head(arc).index()] - flow_on(arc);
    }
  }
  for (const Node node : problem.nodes()) {
    if (outflow[node.index()] == Exact(problem.supply(node))) continue;
    return fmt::format("node {} has a supply of {}, but sends out {}", node.index() + 1, problem.supply(node),
                       Decimal(outflow[node.index()]).to_string());
  }
  if (const Decimal total = cost.total().value; solution.objective && *solution.objective != total) {
    return fmt::format("the objective is given as {}, but the flow costs {}", solution.objective->to_string(),
                       total.to_string());
  }
  return std::nullopt;
}

}  // namespace

template <class Number>
Flaw flaw_in_exact_flow(const FlowProblem<Number>& problem, const FlowSolution& solution, ThreadTeam& team) {
  if constexpr (std::integral<Number>) {
    const auto flow = solution.flow.integers();
    const auto potential = solution.potential.integers();
    if (flow.size() == solution.flow.size() && potential.size() == solution.potential.size()) {
      return find_flaw<Int128>(
          problem, solution, [&](Arc arc) { return Int128{flow[arc.index()]}; },
          [&](Node node) { return Int128{potential[node.index()]}; }, team);
    }
  }
  return find_flaw<Decimal>(
      problem, solution, [&](Arc arc) { return solution.flow.exact(arc); },
      [&](Node node) { return solution.potential.exact(node); }, team);
}

template Flaw flaw_in_exact_flow(const FlowProblem<std::int64_t>&, const FlowSolution&, ThreadTeam&);
template Flaw flaw_in_exact_flow(const FlowProblem<double>&, const FlowSolution&, ThreadTeam&);

}  // namespace netopt
