// Complementary slackness: a feasible flow is optimal if, by some potentials, no arc that can take more has a negative
// reduced cost, and none that can take less has a positive one.
#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "flow/flow_checks.hpp"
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

/// `Exact` is Int128 where all numbers have 64 bits, so that no sum here can overflow, and otherwise Decimal.
template <class Exact, class Number>
Flaw flaw_on_arc(const FlowProblem<Number>& problem, Arc arc, const Exact& flow, const Exact& rise) {
  const Exact cost = problem.cost(arc);
  const Exact lower = problem.lower(arc);
  const auto capacity = problem.capacity(arc);
  const auto flaw = [&](std::string_view what) {
    return fmt::format("arc {} has a flow of {}, {}", arc.index() + 1, Decimal(flow).to_string(), what);
  };
  if (flow < lower) return flaw("below its lower bound");
  if (capacity && flow > Exact(*capacity)) return flaw("above its capacity");
  const bool should_fall = flow > lower && cost > rise;
  const bool should_rise = cost < rise && (!capacity || flow < Exact(*capacity));
  if (!should_fall && !should_rise) return std::nullopt;
  return flaw(fmt::format("but its reduced cost of {} calls for {}", rounded_sum(cost, -rise).to_string(),
                          should_rise ? "more" : "less"));
}

/// `is_plainly_idle` spares most arcs the exact arithmetic. It may hold only for one with no flow, a lower bound of 0
/// and a reduced cost that is not negative.
template <class Exact, class Number>
Flaw find_flaw(const FlowProblem<Number>& problem, const FlowSolution& solution, const auto& flow_on,
               const auto& potential_of, const auto& is_plainly_idle, ThreadTeam& team) {
  const bool optimal = solution.status == Status::optimal;
  const auto examine = [&](Id begin, Id end) {
    ArcFindings findings;
    const auto next_in_doubt = [&](Id a) {
      while (optimal && a < end && is_plainly_idle(Arc(a))) ++a;
      return a;
    };
    for (Id a = next_in_doubt(begin); a < end; a = next_in_doubt(a + 1)) {
      const Arc arc(a);
      const Exact flow = flow_on(arc);
      const Exact cost = problem.cost(arc);
      // The cost is compared with the rise in potential, since their difference may not fit if the cost is huge.
      const Exact rise = optimal ? potential_of(problem.head(arc)) - potential_of(problem.tail(arc)) : cost;
      if (flow == 0 && problem.lower(arc) == 0 && cost >= rise) continue;
      findings.flaw = flaw_on_arc(problem, arc, flow, rise);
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
      const auto is_plainly_idle = [&](Arc arc) {
        std::int64_t rise = 0;
        return flow[arc.index()] == 0 && problem.lower(arc) == 0 &&
               !__builtin_sub_overflow(potential[problem.head(arc).index()], potential[problem.tail(arc).index()],
                                       &rise) &&
               problem.cost(arc) >= rise;
      };
      return find_flaw<Int128>(
          problem, solution, [&](Arc arc) { return Int128{flow[arc.index()]}; },
          [&](Node node) { return Int128{potential[node.index()]}; }, is_plainly_idle, team);
    }
  }
  // A floating-point filter. Each double is within half a unit in its last place of the number that it stands for, and
  // so is each sum, which this bound covers many times over.
  constexpr double filter_error = 1e-14;
  const std::vector<double> rough =
      solution.status == Status::optimal ? solution.potential.to_doubles() : std::vector<double>();
  const auto is_plainly_idle = [&](Arc arc) {
    const auto cost = static_cast<double>(problem.cost(arc));
    const double at_tail = rough[problem.tail(arc).index()];
    const double at_head = rough[problem.head(arc).index()];
    const double doubt =
        filter_error * (std::abs(cost) + std::abs(at_tail) + std::abs(at_head)) + std::numeric_limits<double>::min();
    return cost + at_tail - at_head > doubt && problem.lower(arc) == 0 && solution.flow.exact(arc).significand() == 0;
  };
  return find_flaw<Decimal>(
      problem, solution, [&](Arc arc) { return solution.flow.exact(arc); },
      [&](Node node) { return solution.potential.exact(node); }, is_plainly_idle, team);
}

template Flaw flaw_in_exact_flow(const FlowProblem<std::int64_t>&, const FlowSolution&, ThreadTeam&);
template Flaw flaw_in_exact_flow(const FlowProblem<double>&, const FlowSolution&, ThreadTeam&);

}  // namespace netopt
