#include <netopt/core/decimal.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <ostream>

#include <netopt/core/error.hpp>

#include "support/integers.hpp"
#include "support/plain_number.hpp"
#include "support/short_decimal.hpp"

namespace netopt {
namespace {

constexpr std::int64_t exact_in_double = std::int64_t{1} << 53;

[[noreturn]] void overflow() { throw Overflow("an exact number needs more than 128 bits"); }

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Removes a leading sign, and tells whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::optional<int> parse_exponent(std::string_view text) {
  constexpr int far_past_any_double = 100'000;
  const bool negative = take_sign(text);
  if (text.empty() || !is_digit(text.front())) return std::nullopt;
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value > far_past_any_double) return std::nullopt;
  return negative ? -value : value;
}

/// The double nearest to `dividend / 10^decimals`, by one division of integers. The dividend has 1 to 127 bits.
double nearest_quotient(UInt128 dividend, int decimals) {
  const int dividend_shift = 127 - bit_count(dividend);
  const int divisor_shift = std::countl_zero(power_of_five(decimals));
  const std::uint64_t divisor = power_of_five(decimals) << divisor_shift;
  dividend <<= dividend_shift;
  const auto quotient = static_cast<std::uint64_t>(dividend / divisor);
  // The quotient has more bits than a double, so its last can stand for all that follows.
  const bool has_more = quotient % 2 != 0 || UInt128{quotient} * divisor != dividend;
  const auto half = static_cast<std::int64_t>((quotient / 2) | (has_more ? 1 : 0));
  const int binary_place = 1 + divisor_shift - dividend_shift - decimals;
  return static_cast<double>(half) * std::bit_cast<double>(static_cast<std::uint64_t>(1023 + binary_place) << 52);
}

}  // namespace

ShortDecimal printed_decimal(double value) {
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific).ptr;
  const auto shortest = Decimal::parse({text.data(), end});
  if (!shortest) throw InvalidInput(fmt::format("{} is not a finite number", value));
  return {.digits = static_cast<std::int64_t>(shortest->significand()), .exponent = shortest->exponent()};
}

Decimal::Decimal(double value) : Decimal(shortest_decimal(value).widened()) {}

std::optional<Decimal> Decimal::parse(std::string_view text) {
  if (const auto plain = PlainNumber::at_start_of(text);
      plain && plain->length() == text.size() && plain->mark() != ',')
    return plain->value();
  const bool negative = take_sign(text);
  Decimal number;
  int waiting_zeros = 0;  // Zeros enter the significand only when another digit follows them.
  bool has_digit = false;
  bool has_point = false;
  for (; !text.empty() && text.front() != 'e' && text.front() != 'E'; text.remove_prefix(1)) {
    const char c = text.front();
    if (c == '.' && !has_point) {
      has_point = true;
      continue;
    }
    if (!is_digit(c)) return std::nullopt;
    has_digit = true;
    if (has_point) --number.exponent_;
    if (c == '0') {
      ++waiting_zeros;
      continue;
    }
    const auto shifted = Decimal(number.significand_, waiting_zeros + 1).in_units(0);
    if (!shifted || __builtin_add_overflow(*shifted, c - '0', &number.significand_)) return std::nullopt;
    waiting_zeros = 0;
  }
  const auto written_exponent = text.empty() ? 0 : parse_exponent(text.substr(1));
  if (!has_digit || !written_exponent) return std::nullopt;
  if (number.significand_ == 0) return Decimal();
  number.exponent_ += waiting_zeros + *written_exponent;
  return negative ? -number : number;
}

Decimal Decimal::reduced() const {
  if (significand_ == 0) return {};
  Decimal number = *this;
  for (; number.significand_ % 10 == 0; ++number.exponent_) number.significand_ /= 10;
  return number;
}

std::optional<Int128> Decimal::in_units(int exponent) const {
  const int shift = exponent_ - exponent;
  if (shift == 0 || significand_ == 0) return significand_;
  if (magnitude(shift) > max_power_of_ten) return std::nullopt;
  const Int128 factor = power_of_ten(magnitude(shift));
  if (shift < 0) return significand_ % factor == 0 ? std::optional(significand_ / factor) : std::nullopt;
  Int128 units = 0;
  return __builtin_mul_overflow(significand_, factor, &units) ? std::nullopt : std::optional(units);
}

double Decimal::to_double() const {
  // One operation on two exact doubles rounds correctly.
  constexpr int exact_powers = 18;
  if (significand_ < exact_in_double && significand_ > -exact_in_double && magnitude(exponent_) <= exact_powers) {
    const auto digits = static_cast<double>(static_cast<std::int64_t>(significand_));
    if (exponent_ == 0) return digits;
    const auto factor = static_cast<double>(static_cast<std::int64_t>(power_of_ten(magnitude(exponent_))));
    return exponent_ < 0 ? digits / factor : digits * factor;
  }
  if (significand_ == 0) return 0;
  if (exponent_ <= 0 && exponent_ >= -max_power_of_five && significand_ >= -largest<Int128>) {
    const double size = nearest_quotient(unsigned_magnitude(significand_), -exponent_);
    return significand_ < 0 ? -size : size;
  }
  const std::string text = fmt::format("{}e{}", significand_, exponent_);
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc() || exponent_ < 0) return value;
  return significand_ < 0 ? -HUGE_VAL : HUGE_VAL;
}

std::optional<std::int64_t> Decimal::to_integer() const {
  const auto units = in_units(0);
  if (!units || *units != static_cast<std::int64_t>(*units)) return std::nullopt;
  return static_cast<std::int64_t>(*units);
}

std::string Decimal::to_string() const {
  if (exponent_ == 0) return fmt::to_string(significand_);
  constexpr int longest_whole_part = 39;
  constexpr int most_leading_zeros = 8;
  const Decimal number = reduced();
  std::string text = fmt::to_string(number.significand_);
  const std::size_t sign = significand_ < 0 ? 1 : 0;
  const int point = static_cast<int>(text.size() - sign) + number.exponent_;  // Digits before the decimal point.
  if (point > longest_whole_part || point < -most_leading_zeros) {
    if (text.size() > sign + 1) text.insert(sign + 1, ".");
    return fmt::format("{}e{}", text, point - 1);
  }
  if (number.exponent_ >= 0) return text.append(static_cast<std::size_t>(number.exponent_), '0');
  if (point > 0) return text.insert(sign + static_cast<std::size_t>(point), ".");
  return text.insert(sign, "0." + std::string(static_cast<std::size_t>(-point), '0'));
}

Decimal operator-(const Decimal& value) {
  Int128 negated = 0;
  if (__builtin_sub_overflow(0, value.significand_, &negated)) overflow();
  return {negated, value.exponent_};
}

Decimal operator+(const Decimal& left, const Decimal& right) {
  if (left.significand_ == 0) return right;
  if (right.significand_ == 0) return left;
  const int exponent = std::min(left.exponent_, right.exponent_);
  const auto a = left.in_units(exponent);
  const auto b = right.in_units(exponent);
  Int128 sum = 0;
  if (!a || !b || __builtin_add_overflow(*a, *b, &sum)) overflow();
  return {sum, exponent};
}

Decimal operator*(const Decimal& left, const Decimal& right) {
  Int128 product = 0;
  if (__builtin_mul_overflow(left.significand_, right.significand_, &product)) overflow();
  return {product, left.exponent_ + right.exponent_};
}

std::weak_ordering operator<=>(const Decimal& left, const Decimal& right) {
  if (left.exponent_ == right.exponent_ || left.significand_ == 0 || right.significand_ == 0)
    return left.significand_ <=> right.significand_;
  const int exponent = std::min(left.exponent_, right.exponent_);
  const auto a = left.in_units(exponent);
  const auto b = right.in_units(exponent);
  // A number that overflows in the other's units is the greater in magnitude, so its sign decides.
  if (!a) return left.significand_ <=> 0;
  if (!b) return 0 <=> right.significand_;
  return *a <=> *b;
}

std::ostream& operator<<(std::ostream& out, const Decimal& value) { return out << value.to_string(); }

}  // namespace netopt
