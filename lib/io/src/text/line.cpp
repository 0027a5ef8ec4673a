#include "text/line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>

#include <netopt/core/error.hpp>

#include "support/integers.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

/// The length of the blank that `text` starts with, or 0.
std::size_t blank_length(std::string_view text) {
  constexpr char dos_end_of_file = '\x1a';
  const char c = text.front();
  if (c == ' ' || (c >= '\t' && c <= '\r') || c == dos_end_of_file) return 1;
  if (static_cast<unsigned char>(c) < 0x80) return 0;
  // What word processors and web pages leave behind: no-break and zero-width spaces, and a byte order mark.
  for (const std::string_view blank : {"\u00a0", "\xa0", "\u202f", "\u200b", "\ufeff"}) {
    if (text.starts_with(blank)) return blank.size();
  }
  return 0;
}

/// Also reads a typeset minus sign, Fortran's exponent letter D, and more digits than a Decimal holds.
std::optional<Decimal> parse_leniently(std::string_view word) {
  constexpr std::string_view typeset_minus = "\u2212";
  std::string text(word);
  if (text.starts_with(typeset_minus)) text.replace(0, typeset_minus.size(), "-");
  std::ranges::replace_if(text, [](char c) { return c == 'd' || c == 'D'; }, 'e');
  if (const auto number = Decimal::parse(text)) return number;
  double nearest = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), nearest);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(nearest)) return std::nullopt;
  return nearest;
}

}  // namespace

std::string shown(std::string_view word) {
  constexpr std::size_t longest = 48;
  std::string text = "'";
  for (const char c : word.substr(0, longest)) {
    text += c >= ' ' && c <= '~' ? std::string(1, c) : fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
  }
  return text + (word.size() > longest ? "...'" : "'");
}

bool Line::at_end() {
  while (!rest_.empty() && blank_length(rest_) > 0) rest_.remove_prefix(blank_length(rest_));
  return rest_.empty() || rest_.front() == '#';
}

std::string_view Line::peek(std::string_view separators) {
  if (at_end()) return {};
  std::size_t length = 1;
  while (length < rest_.size() && blank_length(rest_.substr(length)) == 0 &&
         separators.find(rest_[length]) == std::string_view::npos)
    ++length;
  return rest_.substr(0, length);
}

std::string_view Line::word(std::string_view what, std::string_view separators) {
  const std::string_view next = peek(separators);
  if (next.empty()) fail(fmt::format("the line ends before {}", what));
  rest_.remove_prefix(next.size());
  return next;
}

bool Line::skip_one_of(std::string_view characters) {
  if (at_end() || characters.find(rest_.front()) == std::string_view::npos) return false;
  rest_.remove_prefix(1);
  return true;
}

std::string_view Line::quoted_or_word(std::string_view what) {
  if (at_end() || (rest_.front() != '"' && rest_.front() != '\'')) return word(what);
  const std::size_t closing = rest_.find(rest_.front(), 1);
  if (closing == std::string_view::npos) fail(fmt::format("the quotes around {} are not closed", what));
  const std::string_view text = rest_.substr(1, closing - 1);
  rest_.remove_prefix(closing + 1);
  return text;
}

std::string Line::keyword(std::string_view what, std::string_view separators) {
  std::string lower(word(what, separators));
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

bool Line::skip_forbidding_word(bool maximizing) {
  if (at_end() || is_digit(peek().back())) return false;
  const std::string next = Line(*this).keyword("");
  const bool forbids =
      is_among(next, "inf +inf infinity +infinity nan -nan") || (maximizing && is_among(next, "-inf -infinity"));
  if (forbids) word("");
  return forbids;
}

Decimal Line::decimal(std::string_view what) {
  const std::string_view text = word(what);
  auto number = Decimal::parse(text);
  if (!number) number = parse_leniently(text);
  if (!number) {
    const bool comma = text.find(',') != std::string_view::npos;
    fail(fmt::format("{} must be a finite number, but is {}{}", what, shown(text),
                     comma ? " (write decimals with a point, and no thousands separators)" : ""));
  }
  constexpr int surely_in_range = 250;
  if (magnitude(number->exponent()) > surely_in_range) {
    const double nearest = number->to_double();
    if (nearest == 0 || std::isinf(nearest)) fail(fmt::format("{} {} is out of a double's range", what, shown(text)));
  }
  return *number;
}

std::int64_t Line::integer(std::string_view what, std::int64_t low, std::int64_t high) {
  const std::string_view text = peek();
  const auto value = decimal(what).to_integer();
  if (!value || *value < low || *value > high) {
    fail(fmt::format("{} must be a whole number from {} to {}, but is {}", what, low, high, shown(text)));
  }
  return *value;
}

void Line::expect_end() {
  if (!at_end()) fail(fmt::format("unexpected {} at the end of the line", shown(peek())));
}

void Line::fail(const std::string& cause) const { throw ReadError(file_, number_, cause); }

}  // namespace netopt
