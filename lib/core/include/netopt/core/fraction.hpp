// Exact fractions of any size: what the step-by-step methods compute in.
#pragma once

#include <compare>
#include <concepts>
#include <iosfwd>
#include <memory>
#include <string>

#include <netopt/core/decimal.hpp>

namespace netopt {

class Fraction {
 public:
  Fraction() = default;
  Fraction(const Decimal& value);
  Fraction(std::integral auto value) : Fraction(Decimal(value)) {}
  /// The shortest decimal that reads back as `value`, so 0.1 is one tenth. Throws `InvalidInput` unless finite.
  Fraction(double value) : Fraction(Decimal(value)) {}

  /// -1, 0 or 1.
  [[nodiscard]] int sign() const;
  /// In lowest terms, and with the sign on the numerator.
  [[nodiscard]] Fraction numerator() const;
  [[nodiscard]] Fraction denominator() const;
  [[nodiscard]] bool is_whole() const { return denominator() == 1; }
  [[nodiscard]] Fraction floor() const;
  /// The nearest fraction whose denominator is at most `limit`, found by continued fractions.
  [[nodiscard]] Fraction nearest(const Fraction& limit) const;

  [[nodiscard]] double to_double() const;
  /// Such as "-15/7" or "3".
  [[nodiscard]] std::string to_string() const;

  friend Fraction operator-(const Fraction& value);
  friend Fraction operator+(const Fraction& left, const Fraction& right);
  friend Fraction operator-(const Fraction& left, const Fraction& right) { return left + -right; }
  friend Fraction operator*(const Fraction& left, const Fraction& right);
  /// Throws `InvalidInput` for a divisor of 0.
  friend Fraction operator/(const Fraction& left, const Fraction& right);
  Fraction& operator+=(const Fraction& other) { return *this = *this + other; }
  Fraction& operator-=(const Fraction& other) { return *this = *this - other; }
  Fraction& operator*=(const Fraction& other) { return *this = *this * other; }
  Fraction& operator/=(const Fraction& other) { return *this = *this / other; }

  friend std::strong_ordering operator<=>(const Fraction& left, const Fraction& right);
  friend bool operator==(const Fraction& left, const Fraction& right) { return std::is_eq(left <=> right); }
  friend Fraction abs(const Fraction& value) { return value.sign() < 0 ? -value : value; }
  friend std::ostream& operator<<(std::ostream& out, const Fraction& value);

 private:
  struct Ratio;
  friend struct FractionParts;

  /// Empty for 0.
  std::shared_ptr<const Ratio> ratio_;
};

}  // namespace netopt
