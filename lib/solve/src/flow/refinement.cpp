#include "flow/refinement.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "flow/flow_solve.hpp"
#include "flow/restore.hpp"
#include "support/decimals.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

double difference(const Decimal& left, const Decimal& right) { return rounded_sum(left, -right).to_double(); }

/// What each node has still to send.
std::vector<double> residual_supplies(const ScaledProblem& scaled, const Values<Arc>& flow) {
  const FlowProblem<double>& problem = scaled.original();
  std::vector<ExactSum> excess(problem.node_count());
  ExactSum total;
  for (const Node node : problem.nodes()) {
    excess[node.index()].add_product(problem.supply(node), 1);
    total.add_product(problem.supply(node), 1);
  }
  for (const Arc arc : problem.arcs()) {
    excess[problem.tail(arc).index()].add_product(flow.exact(arc), -1);
    excess[problem.head(arc).index()].add_product(flow.exact(arc), 1);
  }
  if (scaled.has_computed_amounts()) {  // They need not sum to 0, and the greatest has the greatest error.
    const Node greatest =
        std::ranges::max(problem.nodes(), {}, [&](Node node) { return std::abs(problem.supply(node)); });
    excess[greatest.index()].add_product(total.total().value, -1);
  }
  std::vector<double> supplies;
  supplies.reserve(excess.size());
  for (const ExactSum& each : excess) supplies.push_back(each.total().value.to_double());
  return supplies;
}

/// The problem of the change to `flow`. No flow need fall by more than all that was rounded away.
FlowProblem<double> residual_problem(const ScaledProblem& scaled, const Values<Arc>& flow) {
  const FlowProblem<double>& problem = scaled.original();
  FlowProblem<double> residual;
  double lost = 0;
  for (const double supply : residual_supplies(scaled, flow)) {
    residual.add_node({.supply = supply});
    lost += std::abs(supply);
  }
  const auto lost_of = [&](double bound, Int128 kept) {
    return std::abs(difference(bound, Decimal(kept, scaled.units().amount)));
  };
  for (const Arc arc : problem.arcs()) {
    lost += lost_of(problem.lower(arc), scaled.lower(arc));
    if (const auto kept = scaled.capacity(arc)) lost += lost_of(problem.capacity(arc).value_or(0), *kept);
  }
  const double reach = Decimal(1, leading_place(lost) + 1).to_double();
  for (const Arc arc : problem.arcs()) {
    ArcData<double> data = problem.arc(arc);
    data.lower = std::max(difference(data.lower, flow.exact(arc)), -reach);
    if (data.capacity) data.capacity = difference(*data.capacity, flow.exact(arc));
    residual.add_arc(problem.tail(arc), problem.head(arc), data);
  }
  return residual;
}

FlowSolution with_flow(FlowSolution solution, const FlowProblem<double>& problem, std::vector<double> flow) {
  if (solution.objective) solution.objective = real_cost(problem, flow);
  solution.flow = Values<Arc>(std::move(flow));
  return solution;
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): each level has far smaller numbers.
FlowSolution refine_amounts(const ScaledProblem& scaled, const FlowSolution& rough, Context& context) {
  const FlowProblem<double>& problem = scaled.original();
  FlowSolution change = solve_unchecked(residual_problem(scaled, rough.flow), context);
  if (change.flow.empty()) return change;
  std::vector<double> flow;
  for (const Arc arc : problem.arcs()) {
    const double sum = rounded_sum(rough.flow.exact(arc), change.flow.exact(arc)).to_double();
    flow.push_back(std::clamp(sum, problem.lower(arc), problem.capacity(arc).value_or(HUGE_VAL)));
  }
  return with_flow(std::move(change), problem, std::move(flow));
}

// NOLINTNEXTLINE(misc-no-recursion): each level has far smaller numbers.
FlowSolution refine_costs(const ScaledProblem& scaled, FlowSolution rough, Context& context) {
  const FlowProblem<double>& problem = scaled.original();
  // All that was rounded away around a cycle cannot outweigh a greater reduced cost.
  const Int128 decisive = 2 * Int128{problem.node_count()};
  FlowProblem<double> ties = problem;
  for (const Arc arc : problem.arcs()) {
    const Decimal rise = rough.potential.exact(problem.head(arc)) - rough.potential.exact(problem.tail(arc));
    ArcData<double> data = problem.arc(arc);
    if (magnitude(scaled.cost(arc) - rise.in_units(scaled.units().cost).value_or(0)) > decisive) {
      data = {.capacity = rough.flow[arc], .lower = rough.flow[arc]};
    } else {
      data.cost = difference(problem.cost(arc), rise);
    }
    ties.set_arc(arc, data);
  }
  FlowSolution choice = solve_unchecked(ties, context);
  if (choice.status == Status::unbounded) return choice;
  return choice.status == Status::optimal ? with_flow(std::move(rough), problem, choice.flow.to_doubles()) : rough;
}

template <class Number>
FlowProblem<Number> above_leading_digits(FlowProblem<Number> problem, const Values<Arc>& flow) {
  constexpr int trusted_digits = 10;  // Of the greatest flow.
  const double greatest = std::ranges::max(flow.to_doubles());
  const int place = std::max(0, leading_place(greatest) - trusted_digits);
  for (const Arc arc : problem.arcs()) {
    if (flow[arc] <= 0) continue;
    const Decimal below(truncated_units(flow.exact(arc), place) - 1, place);
    ArcData<Number> data = problem.arc(arc);
    if (below <= data.lower || (std::integral<Number> && !below.to_integer())) continue;
    data.lower = std::integral<Number> ? static_cast<Number>(below.to_integer().value_or(0))
                                       : static_cast<Number>(below.to_double());
    problem.set_arc(arc, data);
  }
  return problem;
}

template FlowProblem<std::int64_t> above_leading_digits(FlowProblem<std::int64_t>, const Values<Arc>&);
template FlowProblem<double> above_leading_digits(FlowProblem<double>, const Values<Arc>&);

}  // namespace netopt
