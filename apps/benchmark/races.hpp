#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <netopt/netopt.hpp>

namespace netopt {

using Problem = FlowProblem<std::int64_t>;

struct RaceOptions {
  /// Names of generated instances, DIMACS files, and .txt files that list either.
  std::vector<std::string> instances;
  int repeats = 5;
  /// A contestant that has used this much time on an instance is not repeated.
  double patience = 10;
  FlowOptions netopt;
  MaxFlowMethod max_flow_method = MaxFlowMethod::automatic;
  std::string quadratic_factors = "1";
  double quadratic_share = 1;
  bool with_clp = false;
  bool with_quadratic_costs = false;
};

// Each prints a Markdown table, and throws if any answer is wrong or missing.

void race_linear(const RaceOptions& options);
void race_quadratic(const RaceOptions& options);
void race_preconditioners(const RaceOptions& options);
void race_max_flow(const RaceOptions& options);
void race_paths(const RaceOptions& options);
void race_assignment(const RaceOptions& options);
void race_what_if(const RaceOptions& options);
void race_reading(const RaceOptions& options);

struct Timed {
  double seconds = 0;
  double objective = 0;
};

/// Runs the program `clp` with its barrier method, on a problem whose lower bounds are 0.
Timed solve_with_clp(const Problem& problem);

}  // namespace netopt
