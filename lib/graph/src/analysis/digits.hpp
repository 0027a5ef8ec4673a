// Between doubles and whole multiples of a power of ten.
#pragma once

#include <algorithm>

#include <netopt/core/decimal.hpp>

#include "flow/scaled_problem.hpp"
#include "support/integers.hpp"

namespace netopt {

/// Whether the problem has numbers that a solve must round, so that its solutions come as doubles.
inline bool is_rounded(const FlowProblem<std::int64_t>& /*problem*/) { return false; }
inline bool is_rounded(const FlowProblem<double>& problem) {
  return ScaledProblem(problem, ScaledProblem::HugeCapacities::keep).rounding().any();
}

/// The exponent of the least power of ten above the magnitude of `number`.
inline int leading_place(const Decimal& number) { return number.exponent() + digit_count(number.significand()); }

/// The nearest whole number of units of `10^exponent`, which must fit 128 bits.
inline Int128 nearest_units(const Decimal& number, int exponent) {
  if (exponent <= number.exponent()) return number.in_units(exponent).value_or(0);
  const Int128 unit = power_of_ten(std::min(exponent - number.exponent(), max_power_of_ten));
  return (number.significand() + (number.significand() > 0 ? unit : -unit) / 2) / unit;
}

/// The nearest multiple of `10^place`.
inline Decimal rounded_at(const Decimal& number, int place) {
  return place <= number.exponent() ? number : Decimal(nearest_units(number, place), place);
}

}  // namespace netopt
