// Characters of UTF-8 text, whatever the locale.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace netopt {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

constexpr bool is_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

constexpr bool contains_any(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != std::string_view::npos;
}

/// Whether `word` is in a list whose entries are set apart by spaces.
bool is_among(std::string_view word, std::string_view list);

/// The length of the blank that `text` starts or ends with, or 0. No-break and zero-width spaces are blanks too.
std::size_t leading_blank(std::string_view text);
std::size_t trailing_blank(std::string_view text);
std::string_view trimmed(std::string_view text);
/// One spelling for texts that look the same: with no special spaces, and in Unicode's normalization form C, which
/// joins letters to their accents.
std::string as_displayed(std::string_view text);

std::string lower_case(std::string_view text);

/// With U+FFFD for each byte that is not UTF-8.
std::string well_formed(std::string_view text);

void append_utf8(std::string& text, char32_t code);

/// Makes UTF-8 of text that is in Windows-1252, wholly or in places. Returns the position of the first byte that was
/// not UTF-8, or `npos`.
std::size_t convert_windows_1252(std::string& text);

/// Whether these bytes start a zipped or binary spreadsheet.
constexpr bool is_workbook(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0");
}

/// UTF-8 text as a message may show it: in quotes, not too long, and with no control characters.
std::string in_quotes(std::string_view text);

}  // namespace netopt
