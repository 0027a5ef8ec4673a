// Integer helpers that also serve 128 bits, which the standard library leaves out in strict mode.
#pragma once

#include <array>
#include <bit>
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

/// The number of binary digits in `value`, and 0 for 0.
constexpr int bit_count(UInt128 value) {
  const auto high = static_cast<std::uint64_t>(value >> 64);
  return high != 0 ? 128 - std::countl_zero(high) : 64 - std::countl_zero(static_cast<std::uint64_t>(value));
}

/// The magnitude, which for the least integer does not fit an Int128.
constexpr UInt128 unsigned_magnitude(Int128 value) {
  return value < 0 ? -static_cast<UInt128>(value) : static_cast<UInt128>(value);
}

/// The number of decimal digits in `value`, and 0 for 0.
inline int digit_count(Int128 value) {
  const UInt128 size = unsigned_magnitude(value);
  const int at_least = (bit_count(size) * 1233) >> 12;                               // The factor is log10(2).
  return at_least + (size >= static_cast<UInt128>(power_of_ten(at_least)) ? 1 : 0);  // NOLINT(*-sign-comparison)
}

}  // namespace netopt
