// The parts of the checker. Each returns the first flaw that it finds, or nothing.
#pragma once

#include <optional>
#include <string>

#include <netopt/check/flow.hpp>

#include "support/thread_team.hpp"

namespace netopt {

using Flaw = std::optional<std::string>;

inline constexpr double default_tolerance = 1e-8;

inline constexpr const char* nothing_to_check = "the solution claims nothing that could be checked";

/// Throws `InvalidInput`.
void validate(const CheckOptions& options);
Verdict verdict_on(const Flaw& flaw, bool exact);
Flaw flaw_in_length(std::string_view what, std::size_t given, std::size_t needed);

/// Whether the numbers leave a solver no reason to round.
template <class Number>
bool has_exact_data(const FlowProblem<Number>& problem);

// These two test the flow, the objective if there is one, and optimality if that is the status.
// They need a flow for each arc, and for optimality a potential for each node.

/// For linear problems. Throws `Overflow` if the numbers are too unlike in size.
template <class Number>
Flaw flaw_in_exact_flow(const FlowProblem<Number>& problem, const FlowSolution& solution, ThreadTeam& team);
template <class Number>
Flaw flaw_in_real_flow(const FlowProblem<Number>& problem, const FlowSolution& solution, double tolerance);

template <class Number>
Flaw flaw_in_cut(const FlowProblem<Number>& problem, const std::vector<Node>& cut);
template <class Number>
Flaw flaw_in_cycle(const FlowProblem<Number>& problem, const std::vector<Arc>& cycle);

/// The least that a flow can cost if it may buy and sell at each node at the potential there, rounded down.
/// No feasible flow costs less. Empty if there is no least cost.
template <class Number>
std::optional<double> dual_bound(const FlowProblem<Number>& problem, const Values<Node>& potential);

template <class Number>
Verdict check(const FlowProblem<Number>& problem, const FlowSolution& solution, const CheckOptions& options,
              ThreadTeam& team);

}  // namespace netopt
