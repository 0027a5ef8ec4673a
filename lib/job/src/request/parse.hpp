// Numbers and names as options spell them. Each function throws `InvalidInput`, which names the flag.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <concepts>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include <netopt/core/error.hpp>

namespace netopt::job {

template <class Number>
Number parse_number(std::string_view flag, const std::string& text) {
  Number value{};
  const char* const end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), end, value);
  if (parsed.ec == std::errc() && parsed.ptr == end) return value;
  throw InvalidInput(
      fmt::format("{}: expected a {}number, but found '{}'", flag, std::integral<Number> ? "whole " : "", text));
}

/// Returns the position of `text` among the choices.
inline std::size_t parse_choice(std::string_view flag, const std::string& text, std::span<const std::string> choices) {
  const auto found = std::ranges::find(choices, text);
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  throw InvalidInput(fmt::format("{}: expected one of {}, but found '{}'", flag, fmt::join(choices, ", "), text));
}

/// The type of number that a variable holds, optional or not.
template <class Variable>
using NumberIn = typename decltype(std::optional(Variable()))::value_type;

/// Empty for an optional number, and for a limit that is as large as can be.
template <class Variable>
std::string default_text(const Variable& value) {
  if constexpr (std::same_as<Variable, NumberIn<Variable>>) {
    if (value < std::numeric_limits<Variable>::max()) return fmt::format("{}", value);
  }
  return "";
}

}  // namespace netopt::job
