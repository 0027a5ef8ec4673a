// Which numbers of a problem bear on an answer to it. The others must not decide which digits are kept.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>

namespace netopt {

/// The magnitude of the most negative cost on an arc that can carry flow.
double greatest_gain(const FlowProblem<double>& problem);

/// The greatest cost in magnitude that the flow pays, or that any flow could earn. No optimum pays more for an arc than
/// a whole cycle of such costs, since it differs from this flow by cycles that cost nothing or less.
double relevant_cost(const FlowProblem<double>& problem, const FlowSolution& solution);

/// A capacity that was taken to be unlimited, and that the flow or the cycle exceeds.
std::optional<double> exceeded_capacity(const FlowProblem<double>& problem, const FlowSolution& solution);

/// Whether a supply or a bound carries rounding error.
bool has_computed_amounts(const FlowProblem<double>& problem);

/// The cost of the dearest arc in use, if its flow may be mere rounding error and still shows in the objective.
template <class Number>
std::optional<double> cost_of_stray_flow(const FlowProblem<Number>& problem, const FlowSolution& solution);

/// The costs, from the least up, at which a tier begins that is far above 1 and all lower costs. Arcs that cost as much
/// are most likely meant to be forbidden.
template <class Number>
std::vector<double> prohibitive_costs(const FlowProblem<Number>& problem);

/// Why a solve has failed, and which number to rescale.
template <class Number>
std::string lack_of_precision(const FlowProblem<Number>& problem, const std::string& cause);

}  // namespace netopt
