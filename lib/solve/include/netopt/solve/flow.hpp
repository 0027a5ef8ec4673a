#pragma once

#include <netopt/check/flow.hpp>
#include <netopt/core/control.hpp>
#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/flow_result.hpp>
#include <netopt/ip/options.hpp>

namespace netopt {

struct FlowOptions {
  /// Only `interior_point` and `semismooth_newton` handle quadratic costs.
  FlowMethod method = FlowMethod::automatic;
  /// 0 means one for each core. The solution is the same for every number.
  int threads = 1;
  Limits limits{};
  ProgressCallback progress{};
  /// Its tolerances and its trace serve the Newton method too.
  InteriorPointOptions interior_point{};
  /// For tests and measurements: hold the methods back from what they would choose.
  IntegerWidth narrowest_integers = IntegerWidth::bits32;
  InstructionSet widest_instructions = InstructionSet::avx512;
};

/// Solves the problem and checks the answer. Throws `InvalidInput` for options that make no sense.
template <ProblemNumber Number>
FlowResult solve(const FlowProblem<Number>& problem, const FlowOptions& options = {});

}  // namespace netopt
