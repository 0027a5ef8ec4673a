#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <netopt/core/values.hpp>

#include "support/decimals.hpp"

namespace netopt {

/// Keeps every digit if one power of ten serves all the numbers, and otherwise takes the nearest doubles.
template <class Key>
Values<Key> to_values(std::span<const Decimal> numbers) {
  int exponent = 0;
  for (const Decimal& number : numbers) exponent = std::min(exponent, number.exponent());
  // Numbers past 128 bits may all end in zeros.
  for (const Decimal& number : numbers) {
    if (number.significand() != 0 && !number.in_units(exponent))
      exponent = std::max(exponent, leading_place(number) - max_power_of_ten);
  }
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
