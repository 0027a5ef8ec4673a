#include "dimacs/plain_arcs.hpp"

#include <bit>
#include <charconv>
#include <cstring>

#include "support/integers.hpp"

namespace netopt {
namespace {

struct Digits {
  std::int64_t value;
  int count;
};

/// Converts the digits at `text`, up to eight at once, with no branch on how many there are.
Digits leading_digits(const char* text) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, text, sizeof bytes);
  if constexpr (std::endian::native == std::endian::big) bytes = __builtin_bswap64(bytes);
  bytes ^= 0x3030303030303030;  // A digit is now a byte below 10.
  const std::uint64_t others = ((bytes + 0x7676767676767676) | bytes) & 0x8080808080808080;
  const int count = std::countr_zero(others) / 8;
  if (count == 0) return {.value = 0, .count = 0};
  bytes <<= 64 - 8 * count;
  bytes = (bytes * 10 + (bytes >> 8)) & 0x00ff00ff00ff00ff;
  bytes = (bytes * 100 + (bytes >> 16)) & 0x0000ffff0000ffff;
  bytes = (bytes * 10000 + (bytes >> 32)) & 0xffffffff;
  return {.value = static_cast<std::int64_t>(bytes), .count = count};
}

bool is_space_or_tab(char c) { return c == ' ' || c == '\t'; }

/// Moves `at` past blanks and an integer, if both are there.
bool scan_integer(const char*& at, std::int64_t& value) {
  if (!is_space_or_tab(*at)) return false;
  while (is_space_or_tab(*++at)) {
  }
  const bool negative = *at == '-';
  if (negative) ++at;
  const Digits first = leading_digits(at);
  at += first.count;
  value = first.value;
  if (first.count == 8) {
    const Digits second = leading_digits(at);
    if (second.count == 8) return false;
    at += second.count;
    value = value * static_cast<std::int64_t>(power_of_ten(second.count)) + second.value;
  }
  if (negative) value = -value;
  return first.count > 0;
}

bool skip_to_line_end(const char*& at) {
  while (is_space_or_tab(*at) || *at == '\r') ++at;
  return *at == '\n';
}

/// Returns the `plain_numbers` of the line.
std::size_t scan_arc(const char*& at, const char* end, ScannedLine& line) {
  if (*at != 'a') return 0;
  ++at;
  for (std::size_t i = 0; i < line.numbers.size(); ++i) {
    if (i == 3 && (*at == '\n' || *at == '\r')) return skip_to_line_end(at) ? 3 : 0;
    if (!scan_integer(at, line.numbers[i])) return 0;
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
