// The notation that all traces share.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>

#include "output/text.hpp"

namespace netopt::job {

inline std::string number_text(double number) { return fmt::format("{:.7g}", number + 0.0); }
inline std::string number_text(std::int64_t number) { return std::to_string(number); }
std::string number_text(const auto& exact) { return exact.to_string(); }

inline constexpr std::size_t most_in_a_step = 60;

/// Such as "(1, 5/2)".
std::string vector_text(const auto& numbers) {
  return "(" + listed(numbers, [](const auto& number) { return number_text(number); }, most_in_a_step) + ")";
}

std::string set_text(const auto& items, const auto& text_of) {
  return "{" + listed(items, text_of, most_in_a_step) + "}";
}

/// Files and traces count from 1.
std::string position_text(auto key) { return std::to_string(key.index() + 1); }

inline std::string class_text(bool feasible, bool degenerate) {
  return std::string(feasible ? "feasible" : "infeasible") + (degenerate ? ", degenerate" : "");
}

}  // namespace netopt::job
