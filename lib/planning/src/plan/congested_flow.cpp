// A model with congestion is a convex flow problem. The arcs of a lane have its free-flow cost, and the delay as a
// curve.
#include "plan/congested_flow.hpp"

#include <fmt/format.h>

#include <cmath>
#include <exception>

#include <netopt/core/error.hpp>
#include <netopt/planning/explain.hpp>
#include <netopt/solve/convex_flow.hpp>

namespace netopt {
namespace {

/// What congestion adds to the cost of all flow on the lane. It throws `Overflow` where that is too great for a double.
Curve delay_curve(const NetworkModel& model, Arc lane, const Congestion& congestion) {
  constexpr double greatest_delay = 1e150;  // Leaves room for its square.
  const auto of_one_unit = [&model, lane, &congestion, cost = model.lane(lane).cost.to_double()](double flow) {
    const double delay = cost * congestion.relative_delay(flow);
    if (delay <= greatest_delay) return delay;
    throw Overflow(
        fmt::format("precision ran out: the delay on {} is too great at a flow of {:.6g}. Check its practical capacity "
                    "and its congestion power",
                    label(model, lane), flow));
  };
  return {.value = [of_one_unit](double flow) { return flow * of_one_unit(flow); },
          .slope = [of_one_unit, &congestion](double flow) { return (congestion.power + 1) * of_one_unit(flow); }};
}

ConvexFlowProblem convex_problem(const NetworkModel& model, const Expansion& expansion) {
  ConvexFlowProblem problem{.network = expansion.network.problem_in_doubles()};
  problem.curves.resize(expansion.transport_arc_count);
  for (const Arc arc : model.arcs()) {
    const Lane& lane = model.lane(arc);
    if (!lane.congestion || lane.congestion->factor == 0 || lane.cost == 0) continue;
    for (const std::optional<Arc> way : {std::optional(arc), expansion.way_back[arc.index()]}) {
      if (way && lane.congestion->power > 0) {
        problem.curves[way->index()] = delay_curve(model, arc, *lane.congestion);
      } else if (way) {  // The delay is a constant.
        ArcData<double> data = problem.network.arc(*way);
        data.cost = lane.congested_cost(0).to_double();
        problem.network.set_arc(*way, data);
      }
    }
  }
  return problem;
}

/// The solver nests what a curve throws in an error that speaks of arcs.
FlowResult solve_with_own_errors(const ConvexFlowProblem& problem, const WarmStart& start,
                                 const ConvexFlowOptions& options) {
  try {
    return solve(problem, start, options);
  } catch (const InvalidInput& error) {
    std::rethrow_if_nested(error);
    throw;
  }
}

}  // namespace

FlowResult solve_congested(const NetworkModel& model, const Expansion& expansion, const WarmStart& start,
                           const FlowOptions& options) {
  if (options.method == FlowMethod::network_simplex || options.method == FlowMethod::cost_scaling)
    refuse_congestion(model, fmt::format("the method {}, which is for linear costs", name_of(options.method)));
  try {
    FlowResult result = solve_with_own_errors(convex_problem(model, expansion), start,
                                              {.tolerance = options.interior_point.gap_tolerance,
                                               .limits = options.limits,
                                               .progress = options.progress,
                                               .subproblems = options});
    if (result.status == Status::optimal) result.bound.reset();
    return result;
  } catch (const Overflow& error) {
    return {{{.status = Status::failed}, false, false, error.what(), FlowMethod::interior_point}};
  }
}

}  // namespace netopt
