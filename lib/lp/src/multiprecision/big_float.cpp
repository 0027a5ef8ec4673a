#include "multiprecision/big_float.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "support/dot_product.hpp"
#include "support/integers.hpp"

namespace netopt::lp {

BigFloat::BigFloat(double value) {
  if (roundoff_of(value) == 0) {
    *this = of_binary(value);
    return;
  }
  const Decimal decimal = Decimal(value).reduced();
  BigFloat scale = of_whole(1);
  BigFloat power = of_whole(10);
  for (int left = std::abs(decimal.exponent()); left > 0; left /= 2, power = power * power) {
    if (left % 2 == 1) scale = scale * power;
  }
  *this =
      of_whole(static_cast<std::int64_t>(decimal.significand())) * (decimal.exponent() < 0 ? scale.inverse() : scale);
}

BigFloat BigFloat::of_binary(double value) {
  BigFloat number;
  number.limbs_[0] = static_cast<std::uint64_t>(std::ldexp(std::frexp(std::abs(value), &number.exponent_), limb_bits));
  number.sign_ = static_cast<int>(value > 0) - static_cast<int>(value < 0);
  return number;
}

BigFloat BigFloat::of_whole(std::int64_t value) {
  BigFloat number;
  number.limbs_[0] = static_cast<std::uint64_t>(std::abs(value));
  number.exponent_ = limb_bits;
  number.sign_ = value < 0 ? -1 : 1;
  number.normalize();
  return number;
}

double BigFloat::to_double() const {
  const std::uint64_t sticky = limbs_[1] == 0 ? 0 : 1;  // Breaks what would otherwise look like a tie.
  return sign_ * std::ldexp(static_cast<double>(limbs_[0] | sticky), exponent_ - limb_bits);
}

Int128 BigFloat::to_whole() const {
  if (exponent_ <= 0) return 0;
  return sign_ * static_cast<Int128>(((UInt128{limbs_[0]} << limb_bits) | limbs_[1]) >> (2 * limb_bits - exponent_));
}

/// Each step of Newton's method doubles the 52 bits of the first guess.
BigFloat BigFloat::inverse() const {
  BigFloat fraction = *this;
  fraction.exponent_ = 0;
  BigFloat guess = of_binary(1 / fraction.to_double());
  const BigFloat two = of_whole(2);
  for (int step = 0; step < 3; ++step) guess = guess * (two - fraction * guess);
  guess.exponent_ -= exponent_;
  return guess;
}

BigFloat::Limbs BigFloat::shifted_down(const Limbs& limbs, int bits) {
  Limbs shifted{};
  const auto whole = static_cast<std::size_t>(bits / limb_bits);
  for (std::size_t i = whole; i < limb_count; ++i) {
    const UInt128 above = i > whole ? limbs[i - whole - 1] : 0;
    shifted[i] = static_cast<std::uint64_t>(((above << limb_bits) | limbs[i - whole]) >> (bits % limb_bits));
  }
  return shifted;
}

void BigFloat::normalize() {
  std::size_t whole = 0;
  while (whole < cancelled_limbs && limbs_[whole] == 0) ++whole;
  if (whole == cancelled_limbs) {
    *this = {};
    return;
  }
  const int bits = std::countl_zero(limbs_[whole]);
  if (whole == 0 && bits == 0) return;
  const auto limb = [&](std::size_t i) -> UInt128 { return i < limb_count ? limbs_[i] : 0; };
  for (std::size_t i = 0; i < limb_count; ++i)
    limbs_[i] =
        static_cast<std::uint64_t>(((limb(i + whole) << limb_bits) | limb(i + whole + 1)) >> (limb_bits - bits));
  exponent_ -= static_cast<int>(whole) * limb_bits + bits;
}

BigFloat operator+(const BigFloat& left, const BigFloat& right) {
  if (left.is_zero()) return right;
  if (right.is_zero()) return left;
  const bool left_leads =
      left.exponent_ == right.exponent_ ? left.limbs_ >= right.limbs_ : left.exponent_ > right.exponent_;
  BigFloat sum = left_leads ? left : right;
  const BigFloat& lesser = left_leads ? right : left;
  const BigFloat::Limbs aligned = BigFloat::shifted_down(lesser.limbs_, sum.exponent_ - lesser.exponent_);
  const bool adds = left.sign_ == right.sign_;
  Int128 carry = 0;
  for (std::size_t i = BigFloat::limb_count; i-- > 0;) {
    carry += adds ? Int128{sum.limbs_[i]} + aligned[i] : Int128{sum.limbs_[i]} - aligned[i];
    sum.limbs_[i] = static_cast<std::uint64_t>(carry);
    carry >>= BigFloat::limb_bits;
  }
  if (carry > 0) {
    sum.limbs_ = BigFloat::shifted_down(sum.limbs_, 1);
    sum.limbs_[0] |= std::uint64_t{1} << (BigFloat::limb_bits - 1);
    ++sum.exponent_;
  }
  sum.normalize();
  return sum;
}

/// The products that fall wholly below the last limb are left out.
BigFloat operator*(const BigFloat& left, const BigFloat& right) {
  BigFloat product;
  if (left.is_zero() || right.is_zero()) return product;
  std::array<std::uint64_t, BigFloat::limb_count + 1> limbs{};
  for (std::size_t i = BigFloat::limb_count; i-- > 0;) {
    UInt128 carry = 0;
    for (std::size_t j = BigFloat::limb_count - i; j-- > 0;) {
      carry += UInt128{left.limbs_[i]} * right.limbs_[j] + limbs[i + j + 1];
      limbs[i + j + 1] = static_cast<std::uint64_t>(carry);
      carry >>= BigFloat::limb_bits;
    }
    limbs[i] = static_cast<std::uint64_t>(carry);
  }
  std::copy_n(limbs.begin(), BigFloat::limb_count, product.limbs_.begin());
  product.exponent_ = left.exponent_ + right.exponent_;
  product.sign_ = left.sign_ * right.sign_;
  product.normalize();
  return product;
}

}  // namespace netopt::lp
