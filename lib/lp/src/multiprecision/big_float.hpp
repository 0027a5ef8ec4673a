// A floating-point number of 384 bits that stands in for an exact fraction, at a fixed cost for each operation.
//
// Our own: a difference in which more than 256 bits cancel is 0. That leaves 77 digits for the data and 38 for rounding
// errors, so an algorithm can be written as for exact arithmetic, with no tolerance. A general library rounds every
// result correctly, which takes several times as long and gains nothing here.
#pragma once

#include <array>
#include <compare>
#include <cstdint>

#include <netopt/core/decimal.hpp>

namespace netopt::lp {

class BigFloat {
 public:
  BigFloat() = default;
  /// The shortest decimal that reads back as the finite `value`, so 0.1 is one tenth.
  explicit BigFloat(double value);

  /// -1, 0 or 1.
  [[nodiscard]] int sign() const { return sign_; }
  [[nodiscard]] bool is_zero() const { return sign_ == 0; }
  /// The number is less than 2 to this power, and at least half of that.
  [[nodiscard]] int exponent() const { return exponent_; }
  /// The nearest double.
  [[nodiscard]] double to_double() const;
  /// Rounded towards 0. The number must be less than 2^127.
  [[nodiscard]] Int128 to_whole() const;
  /// Of a number other than 0.
  [[nodiscard]] BigFloat inverse() const;

  friend BigFloat operator-(BigFloat value) {
    value.sign_ = -value.sign_;
    return value;
  }
  friend BigFloat operator+(const BigFloat& left, const BigFloat& right);
  friend BigFloat operator-(const BigFloat& left, const BigFloat& right) { return left + -right; }
  friend BigFloat operator*(const BigFloat& left, const BigFloat& right);
  BigFloat& operator+=(const BigFloat& other) { return *this = *this + other; }
  BigFloat& operator-=(const BigFloat& other) { return *this = *this - other; }

  friend std::strong_ordering operator<=>(const BigFloat& left, const BigFloat& right) {
    return (left - right).sign() <=> 0;
  }
  friend bool operator==(const BigFloat& left, const BigFloat& right) { return (left - right).is_zero(); }
  friend BigFloat abs(const BigFloat& value) { return value.sign_ < 0 ? -value : value; }

 private:
  static constexpr int limb_bits = 64;
  static constexpr std::size_t limb_count = 6;
  static constexpr std::size_t cancelled_limbs = 4;
  using Limbs = std::array<std::uint64_t, limb_count>;

  static BigFloat of_binary(double value);
  static BigFloat of_whole(std::int64_t value);
  static Limbs shifted_down(const Limbs& limbs, int bits);
  void normalize();

  Limbs limbs_{};  ///< The binary digits after the point, the leading ones first.
  int exponent_ = 0;
  int sign_ = 0;
};

}  // namespace netopt::lp
