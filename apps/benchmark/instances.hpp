#pragma once

#include <string>
#include <vector>

#include <netopt/netopt.hpp>

namespace netopt {

/// Replaces each .txt file by the names that it lists.
std::vector<std::string> expand_lists(const std::vector<std::string>& instances);

/// A file or a generated instance of this kind. Supplies of 1 and -1 mark the terminals of the kinds that have none.
FlowProblem<std::int64_t> load(const std::string& instance, ProblemKind kind = ProblemKind::min_cost_flow);

std::string label_of(const std::string& instance);

}  // namespace netopt
