// The shortest decimal that reads back as a given double, without a detour through text.
//
// As in Giulietti's Schubfach (2020), the interval of numbers that round to the double is scaled so that it holds at
// least one integer and at most one multiple of 100. For doubles of ordinary size that takes one exact product of 128
// bits, and no table of approximate powers.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "support/integers.hpp"

namespace netopt {

/// The greatest powers of five and ten in 63 bits.
inline constexpr int max_power_of_five = 27;
inline constexpr int max_small_power_of_ten = 18;

inline std::uint64_t power_of_five(int exponent) {
  static constexpr auto powers = [] {
    std::array<std::uint64_t, max_power_of_five + 1> table{1};
    for (std::size_t i = 1; i < table.size(); ++i) table.at(i) = table.at(i - 1) * 5;
    return table;
  }();
  return powers[static_cast<std::size_t>(exponent)];
}

inline std::int64_t small_power_of_ten(int exponent) {
  return static_cast<std::int64_t>(power_of_five(exponent) << exponent);
}

/// Returns how many there were. `digits` is not 0.
template <class Int>
int remove_trailing_zeros(Int& digits) {
  if (digits % 10 != 0) return 0;
  int zeros = 0;
  const auto remove = [&](Int power, int count) {
    const bool divides = digits % power == 0;
    digits = divides ? digits / power : digits;
    zeros += divides ? count : 0;
    return divides;
  };
  while (remove(100'000'000, 8)) {
  }
  remove(10'000, 4);
  remove(100, 2);
  remove(10, 1);
  return zeros;
}

/// `digits * 10^exponent`, where 64 bits are enough.
struct ShortDecimal {
  std::int64_t digits = 0;
  int exponent = 0;

  [[nodiscard]] Decimal widened() const { return {digits, exponent}; }
};

/// The same as `shortest_decimal`, by way of `std::to_chars`. Throws `InvalidInput` unless the value is finite.
ShortDecimal printed_decimal(double value);

/// A whole number below 2^53 has the exponent 0, and any other number has no trailing zeros.
inline ShortDecimal shortest_decimal(double value) {
  if (std::abs(value) < 0x1p53 && value == static_cast<double>(static_cast<std::int64_t>(value)))
    return {.digits = static_cast<std::int64_t>(value)};

  constexpr int fraction_bits = 52;
  constexpr std::uint64_t hidden_bit = std::uint64_t{1} << fraction_bits;
  const auto bits = std::bit_cast<std::uint64_t>(std::abs(value));
  const int binary_place = static_cast<int>(bits >> fraction_bits) - 1023;
  const int decimals = 16 - ((binary_place * 78'913) >> 18);  // The factor is log10(2).
  const int shift = fraction_bits + 2 - binary_place - decimals;
  if (decimals > max_power_of_five || shift < 3) return printed_decimal(value);

  // In units of 10^-decimals / 2^shift, in which the next double is `4 * quarter` away. Below a power of two it is half
  // as far. Neither end of the interval is a whole number of decimals.
  const bool is_power_of_two = bits % hidden_bit == 0;
  const std::uint64_t quarter = power_of_five(decimals);
  const UInt128 scaled = UInt128{(bits % hidden_bit + hidden_bit) << 2} * quarter;
  const std::uint64_t half = 2 * quarter;
  const auto below = static_cast<std::uint64_t>((scaled - (is_power_of_two ? quarter : half)) >> shift);
  const auto last = static_cast<std::uint64_t>((scaled + half) >> shift);
  const auto with_sign = [&](std::uint64_t digits) {
    return value < 0 ? -static_cast<std::int64_t>(digits) : static_cast<std::int64_t>(digits);
  };
  if (std::uint64_t hundreds = last / 100; hundreds * 100 > below) {
    const int zeros = 2 + remove_trailing_zeros(hundreds);
    return {.digits = with_sign(hundreds), .exponent = zeros - decimals};
  }
  const bool may_be_tied = std::countr_zero(bits) + 2 >= shift - 1;
  if (is_power_of_two || may_be_tied) return printed_decimal(value);
  const auto halves = static_cast<std::uint64_t>(scaled >> (shift - 1));
  const bool has_ten = last / 10 * 10 > below;
  return {.digits = with_sign(has_ten ? (halves + 10) / 20 : (halves + 1) / 2),
          .exponent = (has_ten ? 1 : 0) - decimals};
}

}  // namespace netopt
