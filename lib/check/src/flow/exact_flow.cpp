// Complementary slackness: a feasible flow is optimal if, by some potentials, no arc that can take more has a negative
// reduced cost, and none that can take less has a positive one.
#include <fmt/format.h>

#include "flow/flow_checks.hpp"
#include "flow/rough_potentials.hpp"
#include "support/buffer.hpp"
#include "support/decimals.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

struct ArcFindings {
  Flaw flaw;
  ExactSum cost;
  std::vector<Arc> carrying;
};

template <class Number>
Flaw flaw_on_arc(const FlowProblem<Number>& problem, Arc arc, const Decimal& flow, const Decimal& rise) {
  const Decimal cost = problem.cost(arc);
  const Decimal lower = problem.lower(arc);
  const auto capacity = problem.capacity(arc);
  const auto flaw = [&](std::string_view what) {
    return fmt::format("arc {} has a flow of {}, {}", arc.index() + 1, flow.to_string(), what);
  };
  if (flow < lower) return flaw("below its lower bound");
  if (capacity && flow > Decimal(*capacity)) return flaw("above its capacity");
  const bool should_fall = flow > lower && cost > rise;
  const bool should_rise = cost < rise && (!capacity || flow < Decimal(*capacity));
  if (!should_fall && !should_rise) return std::nullopt;
  return flaw(fmt::format("but its reduced cost of {} calls for {}", rounded_sum(cost, -rise).to_string(),
                          should_rise ? "more" : "less"));
}

template <class Number>
Flaw flaw_in_totals(const FlowProblem<Number>& problem, const FlowSolution& solution,
                    const std::vector<ArcFindings>& chunks) {
  ExactSum cost;
  Buffer<Decimal> outflow(problem.node_count(), 0);
  for (const ArcFindings& findings : chunks) {
    if (findings.flaw) return findings.flaw;
    cost.add(findings.cost);
    for (const Arc arc : findings.carrying) {
      if (problem.tail(arc) == problem.head(arc)) continue;
      outflow[problem.tail(arc).index()] = outflow[problem.tail(arc).index()] + solution.flow.exact(arc);
      outflow[problem.head(arc).index()] = outflow[problem.head(arc).index()] - solution.flow.exact(arc);
    }
  }
  for (const Node node : problem.nodes()) {
    if (outflow[node.index()] == Decimal(problem.supply(node))) continue;
    return fmt::format("node {} has a supply of {}, but sends out {}", node.index() + 1, problem.supply(node),
                       outflow[node.index()].to_string());
  }
  if (const Decimal total = cost.total().value; solution.objective && *solution.objective != total) {
    return fmt::format("the objective is given as {}, but the flow costs {}", solution.objective->to_string(),
                       total.to_string());
  }
  return std::nullopt;
}

template <class Number>
Flaw find_flaw(const FlowProblem<Number>& problem, const FlowSolution& solution, ThreadTeam& team) {
  const bool optimal = solution.status == Status::optimal;
  const auto flow_on = [&](Arc arc) { return solution.flow.exact(arc); };
  const auto potential_of = [&](Node node) { return solution.potential.exact(node); };
  const RoughPotentials rough = optimal ? RoughPotentials(solution.potential) : RoughPotentials();
  const auto is_plainly_idle = [&](Arc arc) {
    return rough.is_surely_dear(static_cast<double>(problem.cost(arc)), problem.tail(arc), problem.head(arc)) &&
           problem.lower(arc) == 0 && flow_on(arc).significand() == 0;
  };
  const auto examine = [&](Id begin, Id end) {
    ArcFindings findings;
    const auto next_in_doubt = [&](Id a) {
      while (optimal && a < end && is_plainly_idle(Arc(a))) ++a;
      return a;
    };
    for (Id a = next_in_doubt(begin); a < end; a = next_in_doubt(a + 1)) {
      const Arc arc(a);
      const Decimal flow = flow_on(arc);
      const Decimal cost = problem.cost(arc);
      // The cost is compared with the rise in potential, since their difference may not fit if the cost is huge.
      const Decimal rise = optimal ? potential_of(problem.head(arc)) - potential_of(problem.tail(arc)) : cost;
      if (flow == 0 && problem.lower(arc) == 0 && cost >= rise) continue;
      findings.flaw = flaw_on_arc(problem, arc, flow, rise);
      if (findings.flaw) break;
      findings.cost.add_product(cost, flow);
      findings.carrying.push_back(arc);
    }
    return findings;
  };
  return flaw_in_totals(problem, solution, team.map_chunks(count_of(problem.arcs()), examine));
}

}  // namespace

template <class Number>
Flaw flaw_in_exact_flow(const FlowProblem<Number>& problem, const FlowSolution& solution, ThreadTeam& team) {
  return is_optimal_in_64_bits(problem, solution, team) ? std::nullopt : find_flaw(problem, solution, team);
}

template Flaw flaw_in_exact_flow(const FlowProblem<std::int64_t>&, const FlowSolution&, ThreadTeam&);
template Flaw flaw_in_exact_flow(const FlowProblem<double>&, const FlowSolution&, ThreadTeam&);

}  // namespace netopt
