#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace netopt::lp {

/// The least and the greatest absolute value of some numbers, among those that are finite and not 0.
struct Magnitudes {
  double least = std::numeric_limits<double>::infinity();
  double greatest = 0;

  void add(double number) {
    if (number == 0 || std::isinf(number)) return;
    least = std::min(least, std::abs(number));
    greatest = std::max(greatest, std::abs(number));
  }
  [[nodiscard]] double range() const { return greatest == 0 ? 1 : greatest / least; }
};

}  // namespace netopt::lp
