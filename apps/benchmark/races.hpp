#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include <netopt/netopt.hpp>

#include "instances.hpp"

namespace netopt {

using Problem = FlowProblem<std::int64_t>;

struct RaceOptions {
  InstanceChoice instances;
  int repeats = 5;
  /// A contestant that has used this much time on an instance is not repeated, and a peer is stopped.
  double patience = 10;
  /// Otherwise a peer is also stopped once another has proved faster.
  bool lets_peers_finish = false;
  /// The peers whose names start with one of these are left out.
  std::vector<std::string> absent;
  FlowOptions netopt;
  MaxFlowMethod max_flow_method = MaxFlowMethod::automatic;
  QuadraticDraw quadratic;
  /// For the races that compare several factors, in place of that of `quadratic`.
  std::string quadratic_factors = "1";
  bool with_quadratic_costs = false;
  bool with_qp_solvers = false;
  bool with_clp = false;
};

// Each prints a Markdown table, and throws if any answer is wrong or missing.

void race_linear(const RaceOptions& options);
void race_quadratic(const RaceOptions& options);
void race_preconditioners(const RaceOptions& options);
void race_max_flow(const RaceOptions& options);
void race_paths(const RaceOptions& options);
void race_assignment(const RaceOptions& options);
void race_dense(const RaceOptions& options);
void race_doubles(const RaceOptions& options);
void race_growth(const RaceOptions& options);
void race_what_if(const RaceOptions& options);
void race_reading(const RaceOptions& options);

inline Problem with_quadratic_costs(Problem problem, const QuadraticDraw& draw) {
  draw_quadratic_costs(problem, draw);
  return problem;
}

/// Throws unless the result is optimal.
Decimal optimum_of(const auto& result) {
  if (result.status == Status::optimal && result.objective) return *result.objective;
  throw Error(fmt::format("netopt ends as {}: {}", name_of(result.status), result.message));
}

inline bool is_close(double found, double expected, double tolerance) {
  return std::abs(found - expected) <= tolerance * std::max(1.0, std::abs(expected));
}

struct Timed {
  double seconds = 0;
  double objective = 0;
};

/// Runs the program `clp` with its barrier method, on a problem whose lower bounds are 0.
Timed solve_with_clp(const Problem& problem);

}  // namespace netopt
