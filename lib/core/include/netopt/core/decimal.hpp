// Exact decimal numbers: what objectives, flows and prices are reported in.
#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

namespace netopt {

__extension__ using Int128 = __int128;

/// The number `significand * 10^exponent`. Arithmetic is exact, or throws `Overflow`.
class Decimal {
 public:
  constexpr Decimal() = default;
  constexpr Decimal(std::integral auto value) : significand_(value) {}
  constexpr Decimal(Int128 significand, int exponent = 0) : significand_(significand), exponent_(exponent) {}
  /// The shortest decimal that reads back as `value`, so 0.1 is one tenth. Throws `InvalidInput` unless finite.
  Decimal(double value);

  /// Reads `-12`, `+.5` or `1.25e-3`. Empty if the text is anything else, or has more digits than 128 bits hold.
  static std::optional<Decimal> parse(std::string_view text);

  [[nodiscard]] constexpr Int128 significand() const { return significand_; }
  [[nodiscard]] constexpr int exponent() const { return exponent_; }

  /// The same number with no trailing zeros in its significand.
  [[nodiscard]] Decimal reduced() const;
  /// The number in units of `10^exponent`. Empty if that is not a whole number of 128 bits.
  [[nodiscard]] std::optional<Int128> in_units(int exponent) const;

  /// The nearest double.
  [[nodiscard]] double to_double() const;
  /// Empty unless this is a whole number of 64 bits.
  [[nodiscard]] std::optional<std::int64_t> to_integer() const;
  /// Every digit, in a form that is also a JSON number.
  [[nodiscard]] std::string to_string() const;

  explicit operator double() const { return to_double(); }

  friend Decimal operator-(const Decimal& value);
  friend Decimal operator+(const Decimal& left, const Decimal& right);
  friend Decimal operator-(const Decimal& left, const Decimal& right) { return left + -right; }
  friend Decimal operator*(const Decimal& left, const Decimal& right);
  friend std::weak_ordering operator<=>(const Decimal& left, const Decimal& right);
  friend bool operator==(const Decimal& left, const Decimal& right) { return std::is_eq(left <=> right); }
  friend std::ostream& operator<<(std::ostream& out, const Decimal& value);

 private:
  Int128 significand_ = 0;
  int exponent_ = 0;
};

}  // namespace netopt
