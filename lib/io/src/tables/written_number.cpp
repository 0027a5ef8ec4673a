#include "tables/written_number.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <span>
#include <string>

#include "support/integers.hpp"
#include "support/plain_number.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

constexpr std::array minus_signs{"-", "\u2212", "\u2013", "\u2014"};
constexpr std::array currencies{"€",   "$",   "£",   "¥",   "₹",   "US$", "R$",  "EUR", "USD",
                                "GBP", "CHF", "JPY", "CNY", "INR", "CAD", "AUD", "SEK", "NOK",
                                "DKK", "PLN", "CZK", "BRL", "Fr.", "kr.", "kr",  "zł",  "Kč"};

/// Removes one of the words from the start, with the blanks beside it, and returns it.
std::string_view take_first(std::string_view& text, std::span<const char* const> words) {
  for (const std::string_view word : words) {
    if (!text.starts_with(word)) continue;
    text = trimmed(text.substr(word.size()));
    return word;
  }
  return {};
}

std::string_view take_last(std::string_view& text, std::span<const char* const> words) {
  for (const std::string_view word : words) {
    if (!text.ends_with(word)) continue;
    text = trimmed(text.substr(0, text.size() - word.size()));
    return word;
  }
  return {};
}

std::string_view take_currency(std::string_view& text) {
  if (text.empty() || (is_digit(text.front()) && is_digit(text.back()))) return {};
  const std::string_view first = take_first(text, currencies);
  return first.empty() ? take_last(text, currencies) : first;
}

bool take_brackets(std::string_view& text) {
  if (!text.starts_with('(') || !text.ends_with(')')) return false;
  text = trimmed(text.substr(1, text.size() - 2));
  return true;
}

/// Moves the leading digits of `text` to `digits`, and counts them.
std::size_t move_digits(std::string_view& text, std::string& digits) {
  const auto count = static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
  digits += text.substr(0, count);
  text.remove_prefix(count);
  return count;
}

/// Moves the digits of the whole part. Returns whether they are grouped well: not at all, in threes, or as in India.
bool move_whole_part(std::string_view& text, char mark, std::string& digits) {
  const std::size_t first = move_digits(text, digits);
  std::string_view separator;
  for (const std::string_view sign : {mark == '.' ? "," : ".", "'", "\u2019"}) {
    if (text.starts_with(sign)) separator = sign;
  }
  if (separator.empty()) separator = text.substr(0, leading_blank(text));
  if (separator.empty()) return true;
  if (first == 0 || first > 3 || digits.front() == '0') return false;
  std::size_t group = 0;
  while (text.starts_with(separator)) {
    text.remove_prefix(separator.size());
    group = move_digits(text, digits);
    if (group != 3 && (group != 2 || separator != "," || first == 3)) return false;
  }
  return group == 3 && !contains_any(text, "eE");
}

std::optional<Decimal> parse_unsigned(std::string_view text, char mark) {
  std::string plain;
  if (!move_whole_part(text, mark, plain)) return std::nullopt;
  if (text.starts_with(mark)) {
    text.remove_prefix(1);
    plain += '.';
    move_digits(text, plain);
  }
  if (!text.empty() && text.front() != 'e' && text.front() != 'E') return std::nullopt;
  plain += text;
  const auto exact = Decimal::parse(plain);
  constexpr int surely_in_range = 250;
  if (exact && magnitude(exact->exponent()) <= surely_in_range) return exact;
  double nearest = 0;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), nearest);
  if (error != std::errc() || end != plain.data() + plain.size()) return std::nullopt;
  return exact.value_or(nearest);
}

constexpr int thousands_group = 3;

/// Whether the one mark in a plain number may as well set thousands apart, as in 1.234 but not in 0.234 or 1234.567.
bool may_group_thousands(std::string_view cell, char mark) {
  constexpr std::size_t group = thousands_group;
  if (cell.starts_with('-')) cell.remove_prefix(1);
  return cell.size() > group + 1 && cell.size() <= 2 * group + 1 && cell[cell.size() - group - 1] == mark &&
         cell.front() != '0' && is_digits(cell.substr(cell.size() - group));
}

WrittenNumber parse_decorated(std::string_view cell) {
  // The sign may stand inside or outside the currency: -$5, $-5, ($5), $(5), 5- €.
  const auto take_minus = [&] {
    return take_brackets(cell) || !take_first(cell, minus_signs).empty() ||
           (cell.size() > 1 && is_digit(cell[cell.size() - 2]) && !take_last(cell, std::array{"-"}).empty());
  };
  const bool positive = !take_first(cell, std::array{"+"}).empty();
  bool negative = !positive && take_minus();
  const std::string_view currency = take_currency(cell);
  negative = negative || (!positive && take_minus());
  take_last(cell, std::array{".-", ",-", ".\u2013", ",\u2013"});  // A price with no cents.
  WrittenNumber number{parse_unsigned(cell, '.'), parse_unsigned(cell, ','), currency};
  if (negative && number.with_point) number.with_point = -*number.with_point;
  if (negative && number.with_comma) number.with_comma = -*number.with_comma;
  return number;
}

}  // namespace

WrittenNumber parse_written_number(std::string_view cell) {
  // The meanings are built in place. Copying them right after they are written would take longer than parsing.
  WrittenNumber number;
  if (cell.size() <= max_small_power_of_ten && is_digits(cell)) {
    std::int64_t whole = 0;
    for (const char digit : cell) whole = 10 * whole + (digit - '0');
    number.with_point.emplace(whole);
    number.with_comma.emplace(whole);
  } else if (const auto plain = PlainNumber::at_start_of(cell); plain && plain->length() == cell.size()) {
    const Decimal value = plain->value();
    const bool has_comma = plain->mark() == ',';
    (has_comma ? number.with_comma : number.with_point).emplace(value.significand(), value.exponent());
    if (plain->mark() == 0 || may_group_thousands(cell, plain->mark())) {
      (has_comma ? number.with_point : number.with_comma)
          .emplace(value.significand(), value.exponent() + (plain->mark() == 0 ? 0 : thousands_group));
    }
  } else {
    number = parse_decorated(cell);
  }
  return number;
}

bool is_dash(std::string_view cell) {
  if (!cell.empty() && is_digit(cell.back())) return false;
  take_currency(cell);
  return !take_first(cell, minus_signs).empty() && cell.empty();
}

}  // namespace netopt
