#include <netopt/core/fraction.hpp>

#include <cmath>
#include <ostream>
#include <utility>

#include <netopt/core/error.hpp>

#include "support/big_integer.hpp"

namespace netopt {

struct Fraction::Ratio {
  BigInteger top;
  BigInteger bottom;
};

const BigInteger& FractionParts::top(const Fraction& value) {
  static const BigInteger zero = 0;
  return value.ratio_ ? value.ratio_->top : zero;
}

const BigInteger& FractionParts::bottom(const Fraction& value) {
  static const BigInteger one = 1;
  return value.ratio_ ? value.ratio_->bottom : one;
}

Fraction FractionParts::join(BigInteger top, BigInteger bottom) {
  Fraction joined;
  if (top.is_zero()) return joined;
  if (bottom != 1) {
    const BigInteger common = gcd(abs(top), abs(bottom)) * bottom.sign();
    top /= common;
    bottom /= common;
  }
  joined.ratio_ = std::make_shared<const Fraction::Ratio>(Fraction::Ratio{std::move(top), std::move(bottom)});
  return joined;
}

namespace {

constexpr auto top = FractionParts::top;
constexpr auto bottom = FractionParts::bottom;

}  // namespace

Fraction::Fraction(const Decimal& value) {
  if (value.significand() == 0) return;
  const BigInteger digits(value.significand());
  const BigInteger power = pow(BigInteger(10), static_cast<unsigned>(std::abs(value.exponent())));
  *this = value.exponent() >= 0 ? FractionParts::join(digits * power) : FractionParts::join(digits, power);
}

int Fraction::sign() const { return top(*this).sign(); }
Fraction Fraction::numerator() const { return FractionParts::join(top(*this)); }
Fraction Fraction::denominator() const { return FractionParts::join(bottom(*this)); }

Fraction Fraction::floor() const {
  const BigInteger towards_zero = top(*this) / bottom(*this);
  return FractionParts::join(sign() < 0 && bottom(*this) != 1 ? towards_zero - 1 : towards_zero);
}

Fraction Fraction::nearest(const Fraction& limit) const {
  if (limit < 1) throw InvalidInput("a denominator is at least 1");
  if (denominator() <= limit) return *this;
  // The last two convergents are p0 / q0 and p1 / q1.
  Fraction p0 = 0;
  Fraction q0 = 1;
  Fraction p1 = 1;
  Fraction q1 = 0;
  for (Fraction rest = *this; rest.floor() * q1 + q0 <= limit; rest = 1 / (rest - rest.floor())) {
    p0 = std::exchange(p1, rest.floor() * p1 + p0);
    q0 = std::exchange(q1, rest.floor() * q1 + q0);
  }
  const Fraction part = ((limit - q0) / q1).floor();
  const Fraction between = (part * p1 + p0) / (part * q1 + q0);
  return abs(between - *this) < abs(p1 / q1 - *this) ? between : p1 / q1;
}

double Fraction::to_double() const {
  if (sign() == 0) return 0;
  // A quotient of 62 or 63 bits, whose last stands for all that was cut off, rounds as the whole fraction does.
  const int shift = 62 + static_cast<int>(msb(bottom(*this))) - static_cast<int>(msb(abs(top(*this))));
  BigInteger quotient;
  BigInteger remainder;
  divide_qr(abs(top(*this)) << std::max(shift, 0), bottom(*this) << std::max(-shift, 0), quotient, remainder);
  const std::uint64_t bits = quotient.convert_to<std::uint64_t>() | (remainder.is_zero() ? 0U : 1U);
  return sign() * std::ldexp(static_cast<double>(bits), -shift);
}

std::string Fraction::to_string() const { return top(*this).str() + (is_whole() ? "" : "/" + bottom(*this).str()); }

Fraction operator-(const Fraction& value) {
  Fraction negated;
  if (value.ratio_)
    negated.ratio_ = std::make_shared<const Fraction::Ratio>(Fraction::Ratio{-top(value), bottom(value)});
  return negated;
}

Fraction operator+(const Fraction& left, const Fraction& right) {
  if (!left.ratio_) return right;
  if (!right.ratio_) return left;
  if (bottom(left) == bottom(right)) return FractionParts::join(top(left) + top(right), bottom(left));
  return FractionParts::join(top(left) * bottom(right) + top(right) * bottom(left), bottom(left) * bottom(right));
}

Fraction operator*(const Fraction& left, const Fraction& right) {
  if (!left.ratio_ || !right.ratio_) return {};
  return FractionParts::join(top(left) * top(right), bottom(left) * bottom(right));
}

Fraction operator/(const Fraction& left, const Fraction& right) {
  if (!right.ratio_) throw InvalidInput("a fraction is divided by 0");
  return FractionParts::join(top(left) * bottom(right), bottom(left) * top(right));
}

std::strong_ordering operator<=>(const Fraction& left, const Fraction& right) {
  if (left.sign() != right.sign()) return left.sign() <=> right.sign();
  return (top(left) * bottom(right)).compare(top(right) * bottom(left)) <=> 0;
}

std::ostream& operator<<(std::ostream& out, const Fraction& value) { return out << value.to_string(); }

}  // namespace netopt
