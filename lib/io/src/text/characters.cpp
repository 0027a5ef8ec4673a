#include "text/characters.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <vector>

namespace netopt {
namespace {

bool is_ascii_blank(char c) {
  constexpr char dos_end_of_file = '\x1a';
  return c == ' ' || (c >= '\t' && c <= '\r') || c == dos_end_of_file;
}

bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xc0U) == 0x80; }

constexpr char32_t replacement_character = U'\ufffd';

struct Character {
  char32_t code = replacement_character;
  std::size_t length = 1;  ///< In bytes.
};

/// The first character of `text`, which is not empty. A byte that starts no well-formed sequence counts as U+FFFD.
Character first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
  return length > 0 ? Character{static_cast<char32_t>(code), static_cast<std::size_t>(length)} : Character();
}

/// The length of the well-formed sequence of several bytes that `text` starts with, or 0.
std::size_t sequence_length(std::string_view text) {
  const std::size_t length = first_character(text).length;
  return length > 1 ? length : 0;
}

void for_each_character(std::string_view text, const auto& visit) {
  while (!text.empty()) {
    const Character character = first_character(text);
    visit(character.code, text.substr(0, character.length));
    text.remove_prefix(character.length);
  }
}

bool is_zero_width_space(char32_t code) { return code == U'\u200b' || code == U'\ufeff'; }

bool is_wide_blank(char32_t code) {
  return is_zero_width_space(code) || utf8proc_category(static_cast<utf8proc_int32_t>(code)) == UTF8PROC_CATEGORY_ZS;
}

/// Unicode's normalization form C. Text that is not UTF-8 stays as it is.
std::string composed(std::string text) {
  constexpr auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE);
  constexpr std::size_t most_parts_per_byte = 2;  // No canonical decomposition is longer.
  std::vector<utf8proc_int32_t> codes(most_parts_per_byte * text.size() + 1);
  auto count = utf8proc_decompose(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                                  codes.data(), std::ssize(codes), options);
  if (count < 0 || count >= std::ssize(codes)) return text;
  count = utf8proc_reencode(codes.data(), count, options);
  return count < 0 ? text : std::string(reinterpret_cast<const char*>(codes.data()), static_cast<std::size_t>(count));
}

char32_t from_windows_1252(char c) {
  constexpr std::u16string_view unlike_latin_1 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  static_assert(unlike_latin_1.size() == 0x20);
  const auto byte = static_cast<unsigned char>(c);
  return byte >= 0x80 && byte < 0xa0 ? unlike_latin_1[byte - 0x80U] : byte;
}

}  // namespace

bool is_among(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    const std::string_view entry = list.substr(0, list.find(' '));
    if (entry == word) return true;
    list.remove_prefix(std::min(entry.size() + 1, list.size()));
  }
  return false;
}

std::size_t leading_blank(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.front())) return is_ascii_blank(text.front()) ? 1 : 0;
  const Character first = first_character(text);
  return is_wide_blank(first.code) ? first.length : 0;
}

std::size_t trailing_blank(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.back())) return is_ascii_blank(text.back()) ? 1 : 0;
  constexpr std::size_t longest_sequence = 4;
  std::size_t length = 1;
  while (length < std::min(text.size(), longest_sequence) && is_continuation(text[text.size() - length])) ++length;
  return leading_blank(text.substr(text.size() - length)) == length ? length : 0;
}

std::string_view trimmed(std::string_view text) {
  while (const std::size_t length = leading_blank(text)) text.remove_prefix(length);
  while (const std::size_t length = trailing_blank(text)) text.remove_suffix(length);
  return text;
}

std::string as_displayed(std::string_view text) {
  std::string plain;
  for_each_character(text, [&](char32_t code, std::string_view bytes) {
    if (!is_zero_width_space(code)) plain += is_wide_blank(code) ? " " : bytes;
  });
  return composed(std::move(plain));
}

std::string lower_case(std::string_view text) {
  std::string lower;
  if (std::ranges::all_of(text, is_ascii)) {  // The MPS reader asks for each line.
    for (const char c : text) lower += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return lower;
  }
  for_each_character(text, [&](char32_t code, std::string_view bytes) {
    const auto small = static_cast<char32_t>(utf8proc_tolower(static_cast<utf8proc_int32_t>(code)));
    if (small == code) {
      lower += bytes;
    } else {
      append_utf8(lower, small);
    }
  });
  return lower;
}

std::string well_formed(std::string_view text) {
  std::string mended;
  for_each_character(text, [&](char32_t code, std::string_view /*bytes*/) { append_utf8(mended, code); });
  return mended;
}

void append_utf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), static_cast<std::size_t>(length));
}

std::size_t convert_windows_1252(std::string& text) {
  const std::string_view bytes = text;
  std::size_t first_stray = std::string::npos;
  std::size_t strays = 0;
  std::size_t sequences = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (is_ascii(bytes[i])) continue;
    if (const std::size_t length = sequence_length(bytes.substr(i))) {
      ++sequences;
      i += length - 1;
    } else if (strays++ == 0) {
      first_stray = i;
    }
  }
  if (strays == 0) return first_stray;
  // Windows-1252 seldom looks like UTF-8 by chance. If much of the text does, it was pieced together from both.
  const bool mixed = 4 * sequences >= strays;
  std::string converted;
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::size_t length = mixed ? sequence_length(rest) : 0;
    if (length == 0) append_utf8(converted, from_windows_1252(rest.front()));
    converted += rest.substr(0, length);
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  text = std::move(converted);
  return first_stray;
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 80);
  while (length < text.size() && length > 0 && is_continuation(text[length])) --length;
  std::string shown = "'";
  for (const char c : text.substr(0, length)) {
    const auto byte = static_cast<unsigned char>(c);
    shown += byte < 0x20 || byte == 0x7f ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return shown + (length < text.size() ? "...'" : "'");
}

}  // namespace netopt
