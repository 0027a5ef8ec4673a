// Quadratic minimum-cost flow by the proximal point method, whose subproblems are solved in the dual by a semismooth
// Newton method (Rockafellar 1976; Li, Sun and Toh 2020). Node relaxation (Bertsekas, Hosein and Tseng 1987) comes
// before each step, as in the truncated nonsmooth Newton methods of Gräser and Kornhuber (2009). The number of steps
// has no polynomial bound, and is a few dozen in practice. docs/quadratic-flow.md has the formulas.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <netopt/core/status.hpp>
#include <netopt/graph/flow_problem.hpp>
#include <netopt/ip/options.hpp>

#include "support/buffer.hpp"
#include "support/context.hpp"

namespace netopt {

/// In the caller's order and units. What is missing at the end of an array counts as 0.
struct NewtonStart {
  enum class Kind : std::uint8_t {
    feasible_flow,   ///< Only shows which arcs can carry the supplies.
    linear_optimum,  ///< That of the problem without its quadratic costs.
    guess,           ///< Most likely the optimum of a problem that differs in a few numbers.
  };

  Kind kind = Kind::feasible_flow;
  Buffer<double> flow{};
  Buffer<double> potential{};
};

/// At a limit the flow keeps its bounds, but may be out of balance.
struct NewtonSolution {
  Status status = Status::failed;
  std::vector<double> flow{};
  std::vector<double> potential{};
};

/// The method proves no problem infeasible or unbounded. It fails on those, and wherever it stalls.
template <class Number>
NewtonSolution solve_by_newton(const FlowProblem<Number>& problem, NewtonStart start,
                               const InteriorPointOptions& options, Context& context);

}  // namespace netopt
