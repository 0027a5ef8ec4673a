// Doubles as the decimals that they stand for, and decimals too unlike in size for exact arithmetic.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include <netopt/core/decimal.hpp>
#include <netopt/core/values.hpp>

#include "support/integers.hpp"

namespace netopt {

/// Every decimal this short survives the trip through a double.
inline constexpr int written_digits = std::numeric_limits<double>::digits10;
/// The methods keep so many digits of each kind of number. A billion such numbers still sum within 128 bits.
inline constexpr int widest_span = 27;

/// The exponent of the least power of ten above the magnitude of `number`.
inline int leading_place(const Decimal& number) { return number.exponent() + digit_count(number.significand()); }

/// Whether this is a fraction with more digits than people write, like 1/3. Its last digits are rounding error.
inline bool is_computed(const Decimal& number) {
  return number.exponent() < 0 && magnitude(number.significand()) >= power_of_ten(written_digits);
}

/// The whole units of `10^place` in `number`, which must fit 128 bits.
inline Int128 truncated_units(const Decimal& number, int place) {
  if (number.exponent() >= place) return number.in_units(place).value_or(0);
  return place - number.exponent() > max_power_of_ten ? 0
                                                      : number.significand() / power_of_ten(place - number.exponent());
}

/// Exact if that takes no more than 37 digits. Further ones are dropped.
inline Decimal rounded_sum(const Decimal& left, const Decimal& right) {
  if (left.significand() == 0 || right.significand() == 0) return left + right;
  const int place = std::max(std::min(left.exponent(), right.exponent()),
                             std::max(leading_place(left), leading_place(right)) - (max_power_of_ten - 1));
  return {truncated_units(left, place) + truncated_units(right, place), place};
}

/// Subtracts values before it rounds them, so that an offset which they share costs no digits.
template <class Key>
class Differences {
 public:
  explicit Differences(const Values<Key>& values) : values_(values) {
    if (values.is_exact() && !values.empty()) unit_ = std::pow(10.0L, values.exact(Key(0)).exponent());
  }

  /// The value at `to` less that at `from`.
  [[nodiscard]] double rise(Key from, Key to) const {
    Int128 units = 0;
    if (!values_.is_exact() ||
        __builtin_sub_overflow(values_.exact(to).significand(), values_.exact(from).significand(), &units)) {
      return values_[to] - values_[from];
    }
    return static_cast<double>(static_cast<long double>(units) * unit_);
  }

 private:
  const Values<Key>& values_;
  long double unit_ = 1;
};

}  // namespace netopt
