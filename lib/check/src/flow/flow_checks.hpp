// The parts of the checker. Each returns the first flaw that it finds, or nothing.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <netopt/check/flow.hpp>

#include "support/thread_team.hpp"

namespace netopt {

using Flaw = std::optional<std::string>;

inline constexpr double default_tolerance = 1e-8;
/// What a method's long sums, and the rounding of computed data to 14 digits, can lose.
inline constexpr double accumulated_roundoff = 1600 * std::numeric_limits<double>::epsilon();

inline constexpr const char* nothing_to_check = "the solution claims nothing that could be checked";

/// Throws `InvalidInput`.
void validate(const CheckOptions& options);
/// For evidence that, without a flaw, proves the status.
Verdict verdict_on(const Flaw& flaw, bool exact);
/// The same verdict for evidence that does not prove the status, since the solve was stopped or rests on a search.
Verdict short_of_proof(Verdict verdict, bool has_solution);
/// A stopped solve proves no status.
Verdict for_status(const Verdict& verdict, const auto& solution) {
  const bool is_stopped = solution.status == Status::limit || solution.status == Status::failed;
  return is_stopped ? short_of_proof(verdict, solution.objective.has_value()) : verdict;
}
Flaw flaw_in_length(std::string_view what, std::size_t given, std::size_t needed);

/// A decimal as people write them, which leaves a solver no reason to round.
bool is_short_decimal(double value);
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

/// The usual case of `flaw_in_exact_flow`, many times faster. False also if a number does not fit, and says no more.
template <class Number>
bool is_optimal_in_64_bits(const FlowProblem<Number>& problem, const FlowSolution& solution, ThreadTeam& team);

template <class Number>
Flaw flaw_in_cut(const FlowProblem<Number>& problem, const std::vector<Node>& cut);
template <class Number>
Flaw flaw_in_cycle(const FlowProblem<Number>& problem, const std::vector<Arc>& cycle);

/// The Lagrangian bound of the potentials, rounded down. No feasible flow costs less. Empty unless it is finite.
template <class Number>
std::optional<double> dual_bound(const FlowProblem<Number>& problem, const Values<Node>& potential);

template <class Number>
Verdict check(const FlowProblem<Number>& problem, const FlowSolution& solution, const CheckOptions& options,
              ThreadTeam& team);

}  // namespace netopt
