// What the readers and writers of solutions share.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include <netopt/graph/flow_result.hpp>

namespace netopt {

/// Raised when a change would make older readers misread a JSON solution. New fields alone do not raise it.
inline constexpr int json_format_version = 1;

template <class Solution>
Solution parse_json_solution(const std::string& file, std::string_view text);

/// `text` in quotes, with JSON's escapes.
std::string json_string(std::string_view text);

/// Keeps every digit if one power of ten serves all the numbers, and otherwise takes the nearest doubles.
template <class Key>
Values<Key> to_values(std::span<const Decimal> numbers) {
  int exponent = 0;
  for (const Decimal& number : numbers) exponent = std::min(exponent, number.exponent());
  std::vector<Int128> units;
  for (const Decimal& number : numbers) {
    const auto scaled = number.in_units(exponent);
    if (!scaled) {
      std::vector<double> nearest;
      for (const Decimal& each : numbers) nearest.push_back(each.to_double());
      return Values<Key>(std::move(nearest));
    }
    units.push_back(*scaled);
  }
  return Values<Key>(std::move(units), exponent);
}

}  // namespace netopt
