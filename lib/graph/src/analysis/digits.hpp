// Between doubles and whole multiples of a power of ten.
#pragma once

#include <algorithm>

#include <netopt/core/decimal.hpp>

#include "flow/scaled_problem.hpp"
#include "support/decimals.hpp"

namespace netopt {

/// Whether the problem has numbers that a solve must round, so that its solutions come as doubles.
inline bool is_rounded(const FlowProblem<std::int64_t>& /*problem*/) { return false; }
inline bool is_rounded(const FlowProblem<double>& problem) {
  return ScaledProblem(problem, {.capacity = HUGE_VAL}).rounding().any();
}

/// The nearest whole number of units of `10^exponent`, which must fit 128 bits.
inline Int128 nearest_units(const Decimal& number, int exponent) {
  if (exponent <= number.exponent()) return number.in_units(exponent).value_or(0);
  const Int128 unit = power_of_ten(std::min(exponent - number.exponent(), max_power_of_ten));
  return (number.significand() + (number.significand() > 0 ? unit : -unit) / 2) / unit;
}

/// The same, but no further from 0 than `limit`.
inline Int128 nearest_units(const Decimal& number, int exponent, Int128 limit) {
  if (magnitude(number) < Decimal(limit, exponent)) return nearest_units(number, exponent);
  return number < 0 ? -limit : limit;
}

/// The nearest multiple of `10^place`.
inline Decimal rounded_at(const Decimal& number, int place) {
  return place <= number.exponent() ? number : Decimal(nearest_units(number, place), place);
}

}  // namespace netopt
