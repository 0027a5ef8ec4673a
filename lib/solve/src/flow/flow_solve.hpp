// The parts of `solve` that a warm solve shares with a cold one.
#pragma once

#include <cmath>

#include <netopt/solve/flow_solver.hpp>

#include "support/context.hpp"

namespace netopt {

/// Throws `InvalidInput` for options that make no sense.
Context context_for(const FlowOptions& options);

/// Runs a method on the whole problem. Those for quadratic costs start near `guess`, unless that is empty.
template <class Number>
FlowResult solve_by_method(const FlowProblem<Number>& problem, const WarmStart& guess, const FlowOptions& options,
                           Context& context);

/// For the linear problems that are steps of another solve, whose answer is checked instead.
FlowSolution solve_unchecked(const FlowProblem<double>& problem, Context& context);

enum class StartEffort : std::uint8_t { feasible_flow, linear_optimum };

/// The unchecked proof that a quadratic problem has no optimum, or else `optimal` with a feasible flow. If there are
/// potentials too, it is an optimum without the quadratic costs.
template <class Number>
FlowResult find_start(const FlowProblem<Number>& problem, StartEffort effort, const FlowOptions& options,
                      Context& context);

/// Checks an answer that was found in another way. One that does not pass becomes `failed`.
template <class Number>
FlowResult certified(const FlowProblem<Number>& problem, FlowResult answer, const FlowOptions& options,
                     Context& context);

/// What a guess says about a node or an arc, and 0 where it says nothing of use.
template <class Key>
double guessed(const Values<Key>& guess, Key key) {
  const double value = key.index() < guess.size() ? guess[key] : 0;
  return std::isfinite(value) ? value : 0;
}

}  // namespace netopt
