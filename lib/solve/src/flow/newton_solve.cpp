#include "flow/newton_solve.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>
#include <vector>

#include "flow/flow_solve.hpp"
#include "flow/relevance.hpp"
#include "flow/restore.hpp"
#include "laplacian/laplacian.hpp"
#include "newton/newton_flow.hpp"
#include "support/tolerance_scales.hpp"

namespace netopt {
namespace {

/// Whoever sets an option that only the interior-point method has is asking for that method.
bool names_a_variant(const InteriorPointOptions& asked) {
  const auto variant_of = [](const InteriorPointOptions& o) {
    return std::tuple(o.direction, o.centering, o.corrections, o.barrier_rule, o.barrier_factor, o.initial_barrier,
                      o.step_mode, o.step_factor, o.trial_step_factor, o.dynamic_step, o.sift_arcs, o.start.potentials,
                      o.start.flows, o.start.slacks, o.start.potential_threshold, o.start.flow_threshold,
                      o.start.slack_threshold, o.linear_system.preconditioner, o.linear_system.tree,
                      o.linear_system.diagonal_share, o.linear_system.tolerance, o.floor, o.iteration_limit,
                      o.stall_factor, o.stall_iterations, o.project_steps);
  };
  return variant_of(asked) != variant_of({});
}

/// Whether the network is little more than a forest and one hub, as a single store over many periods is. Newton's
/// method needs many steps on such long chains, and the systems of the interior point factor without fill-in.
bool is_forest_around_a_hub(const Network& network) {
  constexpr std::size_t most_arcs_for_each_node = 4;  // Both ways to its parent, and both ways to the hub.
  if (network.arc_count() > most_arcs_for_each_node * network.node_count()) return false;
  std::vector<Id> degree(network.node_count());
  for (const Arc arc : network.arcs()) {
    ++degree[network.tail(arc).index()];
    ++degree[network.head(arc).index()];
  }
  const auto hub = static_cast<Id>(std::ranges::max_element(degree) - degree.begin());
  Buffer<Id> tail;
  Buffer<Id> head;
  for (const Arc arc : network.arcs()) {
    if (network.tail(arc).index() == hub || network.head(arc).index() == hub) continue;
    tail.push_back(network.tail(arc).index());
    head.push_back(network.head(arc).index());
  }
  constexpr Id nodes_for_each_cycle = 32;
  const Id nodes = count_of(degree);
  return Laplacian({.node_count = nodes, .tail = tail, .head = head}).edge_count() <=
         nodes + nodes / nodes_for_each_cycle;
}

/// Whether only the exact tests can tell that there is an optimum. Within the tolerances, a lack of one unit among
/// great amounts would pass, and so would a cycle of unlimited arcs that earns next to nothing.
template <class Number>
bool needs_exact_tests(const FlowProblem<Number>& problem) {
  constexpr double great_amount = 1e9;
  return amount_range_of(problem).greatest > great_amount || std::ranges::any_of(problem.arcs(), [&](Arc arc) {
           return problem.cost(arc) < 0 && problem.quadratic(arc) == 0 && !problem.capacity(arc);
         });
}

template <class Key>
Buffer<double> doubles_of(const Values<Key>& values) {
  Buffer<double> doubles(values.size());
  if (const std::span integers = values.integers(); !integers.empty()) {
    std::ranges::transform(integers, doubles.begin(), [](std::int64_t value) { return static_cast<double>(value); });
  } else if (const std::span given = values.doubles(); !given.empty()) {
    std::ranges::transform(given, doubles.begin(), [](double value) { return std::isfinite(value) ? value : 0; });
  } else {
    for (const Key key : values.keys()) doubles[key.index()] = values[key];
  }
  return doubles;
}

std::optional<FlowResult> unless_failed(FlowResult result) {
  return result.status == Status::failed ? std::nullopt : std::optional(std::move(result));
}

template <class Number>
std::optional<FlowResult> run_newton(const FlowProblem<Number>& problem, NewtonStart start, const FlowOptions& options,
                                     Context& context) {
  NewtonSolution found = solve_by_newton(problem, std::move(start), options.interior_point, context);
  if (found.status == Status::failed) return std::nullopt;
  FlowResult result;
  result.status = found.status;
  result.method = FlowMethod::semismooth_newton;
  try {
    if (!found.flow.empty()) result.objective = real_cost(problem, found.flow);
  } catch (const Overflow&) {
    return std::nullopt;
  }
  result.flow = Values<Arc>(std::move(found.flow));
  result.potential = Values<Node>(std::move(found.potential));
  if (cost_of_stray_flow(problem, result)) return std::nullopt;
  return unless_failed(certified(problem, std::move(result), options, context));
}

}  // namespace

template <class Number>
std::optional<FlowResult> try_newton(const FlowProblem<Number>& problem, const WarmStart& guess,
                                     const FlowOptions& options, Context& context) {
  const bool is_our_choice = options.method == FlowMethod::automatic && !names_a_variant(options.interior_point);
  if (!is_our_choice && options.method != FlowMethod::semismooth_newton) return std::nullopt;

  const bool has_guess = !guess.flow.empty() || !guess.potential.empty();
  // So small a network takes a few milliseconds either way, and the interior point copes with wilder numbers.
  constexpr std::size_t few_arcs = 1000;
  const auto suits_interior_point = [&] {
    return is_our_choice && (problem.arc_count() < few_arcs || is_forest_around_a_hub(problem.network()));
  };

  const auto without_optimum = [&](FlowResult tested) {
    tested.method = FlowMethod::semismooth_newton;
    return unless_failed(certified(problem, std::move(tested), options, context));
  };
  if (has_guess) {
    if (needs_exact_tests(problem)) {
      FlowResult tested = find_start(problem, StartEffort::feasible_flow, options, context);
      if (tested.status != Status::optimal) return without_optimum(std::move(tested));
    }
    NewtonStart start{
        .kind = NewtonStart::Kind::guess, .flow = doubles_of(guess.flow), .potential = doubles_of(guess.potential)};
    if (auto result = run_newton(problem, std::move(start), options, context)) return result;
  }
  if (suits_interior_point()) return std::nullopt;
  FlowResult linear = find_start(problem, StartEffort::linear_optimum, options, context);
  if (linear.status != Status::optimal) return without_optimum(std::move(linear));
  NewtonStart start{
      .kind = linear.potential.empty() ? NewtonStart::Kind::feasible_flow : NewtonStart::Kind::linear_optimum,
      .flow = doubles_of(linear.flow),
      .potential = doubles_of(linear.potential)};
  linear = {};
  return run_newton(problem, std::move(start), options, context);
}

template std::optional<FlowResult> try_newton(const FlowProblem<std::int64_t>&, const WarmStart&, const FlowOptions&,
                                              Context&);
template std::optional<FlowResult> try_newton(const FlowProblem<double>&, const WarmStart&, const FlowOptions&,
                                              Context&);

}  // namespace netopt
