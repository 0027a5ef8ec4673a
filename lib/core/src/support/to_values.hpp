#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <netopt/core/values.hpp>

namespace netopt {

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
