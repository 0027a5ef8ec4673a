#pragma once

#include <optional>
#include <string>
#include <vector>

#include <netopt/netopt.hpp>

namespace netopt {

struct InstanceChoice {
  /// Names of generated instances and of applications, DIMACS files, and .txt files that list any of these.
  std::vector<std::string> names;
  /// Multiplies the scale of each application.
  double scale = 1;
  /// Replaces the seed of each application.
  std::optional<std::int64_t> seed;
};

/// Replaces each .txt file by the names that it lists, and gives the applications their scale and seed.
std::vector<std::string> expand_lists(const InstanceChoice& choice);

/// A minimum-cost flow, in whichever numbers it has.
AnyFlowProblem load_any(const std::string& instance);

/// An instance of this kind in integers. Supplies of 1 and -1 mark the terminals of the kinds that have none.
FlowProblem<std::int64_t> load(const std::string& instance, ProblemKind kind = ProblemKind::min_cost_flow);

std::string label_of(const std::string& instance);

}  // namespace netopt
