#pragma once

#include <cmath>
#include <cstdint>
#include <optional>

#include "support/short_decimal.hpp"

namespace netopt {

/// A power of ten, such as a cent. A double of up to 15 digits is counted in it by one multiplication.
class DecimalUnit {
 public:
  DecimalUnit() = default;
  /// No number is a count of a unit above 1, or of one so small that its inverse is not a double.
  explicit DecimalUnit(int exponent)
      : inverse_(exponent > 0 || exponent < finest_exponent
                     ? NAN
                     : std::ldexp(static_cast<double>(power_of_five(-exponent)), -exponent)) {}

  /// Whether a count of this size has at most 15 digits.
  [[nodiscard]] bool reaches(double value) const { return std::abs(value * inverse_) < least_of_16_digits; }
  /// For a value that it `reaches`.
  [[nodiscard]] std::int64_t nearest_count(double value) const {
    return static_cast<std::int64_t>(value * inverse_ + std::copysign(0.5, value));
  }
  /// Empty unless the decimal that `value` stands for is a whole count of at most 15 digits.
  [[nodiscard]] std::optional<std::int64_t> count(double value) const {
    if (!reaches(value)) return std::nullopt;
    const std::int64_t nearest = nearest_count(value);
    return static_cast<double>(nearest) / inverse_ == value ? std::optional(nearest) : std::nullopt;
  }

 private:
  static constexpr int finest_exponent = -22;
  static constexpr double least_of_16_digits = 1e15;

  double inverse_ = 1;
};

}  // namespace netopt
