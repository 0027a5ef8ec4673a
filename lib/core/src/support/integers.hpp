// Integer helpers that also serve 128 bits, which the standard library leaves out in strict mode.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>

#include <netopt/core/decimal.hpp>

namespace netopt {

__extension__ using UInt128 = unsigned __int128;

/// A node, arc or position inside a method, where strong types would only be unwrapped again.
using Id = std::uint32_t;
inline constexpr Id no_id = std::numeric_limits<Id>::max();

constexpr Id count_of(const auto& container) { return static_cast<Id>(container.size()); }

template <class Int>
inline constexpr Int largest = std::numeric_limits<Int>::max();

template <class Number>
constexpr Number magnitude(Number value) {
  return value < 0 ? -value : value;
}

/// The greatest power of ten in an Int128.
inline constexpr int max_power_of_ten = 38;

inline Int128 power_of_ten(int exponent) {
  static constexpr auto powers = [] {
    std::array<Int128, max_power_of_ten + 1> table{1};
    for (std::size_t i = 1; i < table.size(); ++i) table.at(i) = table.at(i - 1) * 10;
    return table;
  }();
  return powers.at(static_cast<std::size_t>(exponent));
}

/// The number of decimal digits in `value`, and 0 for 0.
inline int digit_count(Int128 value) {
  int digits = 0;
  while (digits <= max_power_of_ten && (value >= power_of_ten(digits) || value <= -power_of_ten(digits))) ++digits;
  return digits;
}

}  // namespace netopt
