// What the readers and writers of solutions share.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include <netopt/planning/plan.hpp>

#include "support/to_values.hpp"

namespace netopt {

/// Raised when a change would make older readers misread a JSON solution. New fields alone do not raise it.
inline constexpr int json_format_version = 1;

template <class Solution>
Solution parse_json_solution(const std::string& file, std::string_view text);

struct SavedPlan {
  FlowSolution solution{};  ///< By lane and by site.
  FlowSolution proof{};
  Balance balance = Balance::exact;
  std::vector<Node> shortfall_cut{};
  /// The names, if the file has them.
  std::vector<std::string> sites{};
  std::vector<std::string> from{};
  std::vector<std::string> to{};
};

SavedPlan parse_json_plan(const std::string& file, std::string_view text);

}  // namespace netopt
