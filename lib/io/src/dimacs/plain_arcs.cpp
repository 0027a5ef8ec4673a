#include "dimacs/plain_arcs.hpp"

#include <charconv>

#include "support/decimals.hpp"
#include "support/plain_number.hpp"

namespace netopt {
namespace {

bool is_space_or_tab(char c) { return c == ' ' || c == '\t'; }

/// Returns whether there were any.
bool skip_spaces(const char*& at) {
  if (!is_space_or_tab(*at)) return false;
  while (is_space_or_tab(*++at)) {
  }
  return true;
}

/// Moves `at` past an integer, if one is there.
bool scan_integer(const char*& at, std::int64_t& value) {
  const bool negative = *at == '-';
  if (negative) ++at;
  const Digits first = leading_digits(at);
  at += first.count;
  value = first.value;
  if (first.count == 8) {
    const Digits second = leading_digits(at);
    if (second.count == 8) return false;
    at += second.count;
    value = value * small_power_of_ten(second.count) + second.value;
  }
  if (negative) value = -value;
  return first.count > 0;
}

/// Moves `at` past a cost or a bound, if one is there.
bool scan_term(const char*& at, const char* end, double& value, bool& has_fractions) {
  const char* const start = at;
  if (std::int64_t whole = 0; scan_integer(at, whole) && *at <= ' ') {
    value = static_cast<double>(whole);
    return true;
  }
  at = start;
  const auto plain = PlainNumber::at_start_of({start, end});
  if (!plain || plain->mark() == ',') return false;
  at += plain->length();
  const Decimal number = plain->value();
  value = number.to_double();
  has_fractions = has_fractions || number.exponent() < 0;
  return number.exponent() < 0 || leading_place(number) <= written_digits;
}

bool skip_to_line_end(const char*& at) {
  while (is_space_or_tab(*at) || *at == '\r') ++at;
  return *at == '\n';
}

/// Returns the `plain_numbers` of the line.
std::uint8_t scan_arc(const char*& at, const char* end, ScannedLine& line) {
  if (*at != 'a') return 0;
  ++at;
  for (std::int64_t& node : line.ends) {
    if (!skip_spaces(at) || !scan_integer(at, node)) return 0;
  }
  for (std::size_t i = 0; i < line.terms.size(); ++i) {
    if (i == 1 && (*at == '\n' || *at == '\r')) return skip_to_line_end(at) ? 3 : 0;
    if (!skip_spaces(at) || !scan_term(at, end, line.terms[i], line.has_fractions)) return 0;
  }
  if (skip_to_line_end(at)) return 5;
  if (!is_space_or_tab(at[-1]) || *at < '0' || *at > '9') return 0;
  const auto parsed = std::from_chars(at, end, line.quadratic);
  at = parsed.ptr;
  return parsed.ec == std::errc() && skip_to_line_end(at) ? 5 : 0;
}

}  // namespace

void scan_lines(std::string_view text, std::vector<ScannedLine>& lines) {
  lines.clear();
  for (const char* at = text.data(); at != text.data() + text.size(); ++at) {
    const char* const start = at;
    ScannedLine& line = lines.emplace_back();
    line.plain_numbers = scan_arc(at, text.data() + text.size(), line);
    while (*at != '\n') ++at;
    line.text = {start, at};
  }
}

}  // namespace netopt
