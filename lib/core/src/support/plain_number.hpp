// Numbers as programs print them, which is what nearly all of a large file consists of. Digits are converted eight at a
// time within one register (SWAR), as in Lemire, "Number parsing at a gigabyte per second" (2021).
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

#include "support/short_decimal.hpp"

namespace netopt {

/// The eight bytes at `text`, with the first as the least significant.
inline std::uint64_t eight_bytes(const char* text) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, text, sizeof bytes);
  return std::endian::native == std::endian::big ? __builtin_bswap64(bytes) : bytes;
}

struct Digits {
  std::int64_t value;
  int count;
};

/// Converts the digits among the eight bytes at `text`, with no branch on how many there are.
inline Digits leading_digits(const char* text) {
  std::uint64_t bytes = eight_bytes(text) ^ 0x3030303030303030;  // A digit is now a byte below 10.
  const std::uint64_t others = ((bytes + 0x7676767676767676) | bytes) & 0x8080808080808080;
  const int count = std::countr_zero(others) / 8;
  if (count == 0) return {.value = 0, .count = 0};
  bytes <<= 64 - 8 * count;
  bytes = (bytes * 10 + (bytes >> 8)) & 0x00ff00ff00ff00ff;
  bytes = (bytes * 100 + (bytes >> 16)) & 0x0000ffff0000ffff;
  bytes = (bytes * 10000 + (bytes >> 32)) & 0xffffffff;
  return {.value = static_cast<std::int64_t>(bytes), .count = count};
}

/// Such as `-12`, `0.5`, `3,25` or `1.25e-03`, with up to 19 significant digits.
class PlainNumber {
 public:
  /// The number that `text` starts with, if it is one of these.
  static std::optional<PlainNumber> at_start_of(std::string_view text) {
    PlainNumber number;
    std::string_view rest = text;
    number.is_negative_ = take(rest, '-');
    const std::size_t whole_digits = number.take_digits(rest);
    if (whole_digits == 0) return std::nullopt;
    if (rest.starts_with('.') || rest.starts_with(',')) {
      number.mark_ = rest.front();
      rest.remove_prefix(1);
      number.exponent_ = -static_cast<int>(number.take_digits(rest));
    }
    if ((take(rest, 'e') || take(rest, 'E')) && !number.take_exponent(rest)) return std::nullopt;
    number.length_ = text.size() - rest.size();
    return number.overflows_ || number.length_ > longest ? std::nullopt : std::optional(number);
  }

  /// Without trailing zeros. It is well within the range of a double.
  [[nodiscard]] Decimal value() const {
    if (digits_ == 0) return {};
    std::uint64_t digits = digits_;
    const int zeros = remove_trailing_zeros(digits);
    return {is_negative_ ? -Int128{digits} : Int128{digits}, exponent_ + zeros};
  }
  /// In bytes.
  [[nodiscard]] std::size_t length() const { return length_; }
  /// The point or the comma, or 0 if there is neither.
  [[nodiscard]] char mark() const { return mark_; }

 private:
  static constexpr std::size_t longest = 64;

  static bool take(std::string_view& text, char c) {
    const bool is_there = text.starts_with(c);
    text.remove_prefix(is_there ? 1 : 0);
    return is_there;
  }
  static bool starts_with_digit(std::string_view text) { return !text.empty() && text[0] >= '0' && text[0] <= '9'; }

  void append(Digits more) {
    overflows_ |= __builtin_mul_overflow(digits_, small_power_of_ten(more.count), &digits_);
    overflows_ |= __builtin_add_overflow(digits_, more.value, &digits_);
  }

  /// Returns how many there were.
  std::size_t take_digits(std::string_view& text) {
    const std::size_t before = text.size();
    while (text.size() >= 8) {
      const Digits more = leading_digits(&text.front());
      append(more);
      text.remove_prefix(more.count);
      if (more.count < 8) return before - text.size();
    }
    for (; starts_with_digit(text); text.remove_prefix(1)) append({.value = text.front() - '0', .count = 1});
    return before - text.size();
  }

  /// Of one or two digits.
  bool take_exponent(std::string_view& text) {
    const bool is_negative = !take(text, '+') && take(text, '-');
    if (!starts_with_digit(text)) return false;
    int written = 0;
    for (int i = 0; i < 2 && starts_with_digit(text); ++i, text.remove_prefix(1))
      written = 10 * written + (text.front() - '0');
    exponent_ += is_negative ? -written : written;
    return !starts_with_digit(text);
  }

  std::uint64_t digits_ = 0;
  std::size_t length_ = 0;
  int exponent_ = 0;
  char mark_ = 0;
  bool is_negative_ = false;
  bool overflows_ = false;
};

}  // namespace netopt
