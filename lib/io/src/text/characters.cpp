#include "text/characters.hpp"

#include <fmt/core.h>

#include <array>

namespace netopt {
namespace {

constexpr std::array<std::string_view, 7> wide_blanks{"\u00a0", "\u2007", "\u2009", "\u200b",
                                                      "\u202f", "\u3000", "\ufeff"};

bool is_ascii_blank(char c) {
  constexpr char dos_end_of_file = '\x1a';
  return c == ' ' || (c >= '\t' && c <= '\r') || c == dos_end_of_file;
}

bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xc0U) == 0x80; }

/// The length of the well-formed sequence of several bytes that `text` starts with, or 0.
std::size_t sequence_length(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  const std::size_t length = 2 + static_cast<std::size_t>(first >= 0xe0) + static_cast<std::size_t>(first >= 0xf0);
  if (first < 0xc2 || first > 0xf4 || text.size() < length) return 0;
  if (!std::ranges::all_of(text.substr(1, length - 1), is_continuation)) return 0;
  const auto second = static_cast<unsigned char>(text[1]);
  const bool overlong = (first == 0xe0 && second < 0xa0) || (first == 0xf0 && second < 0x90);
  const bool no_character = (first == 0xed && second >= 0xa0) || (first == 0xf4 && second >= 0x90);
  return overlong || no_character ? 0 : length;
}

char32_t from_windows_1252(char c) {
  constexpr std::u16string_view unlike_latin_1 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  static_assert(unlike_latin_1.size() == 0x20);
  const auto byte = static_cast<unsigned char>(c);
  return byte >= 0x80 && byte < 0xa0 ? unlike_latin_1[byte - 0x80U] : byte;
}

struct Accent {
  std::string_view mark;
  std::string_view letters;
  std::u16string_view composed;
};

constexpr std::array<Accent, 13> accents{{
    {"\u0300", "AEIOUaeiou", u"ÀÈÌÒÙàèìòù"},
    {"\u0301", "ACEILNORSUYZaceilnorsuyz", u"ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýź"},
    {"\u0302", "ACEGHIJOSUWYaceghijosuwy", u"ÂĈÊĜĤÎĴÔŜÛŴŶâĉêĝĥîĵôŝûŵŷ"},
    {"\u0303", "AINOUainou", u"ÃĨÑÕŨãĩñõũ"},
    {"\u0304", "AEIOUaeiou", u"ĀĒĪŌŪāēīōū"},
    {"\u0306", "AEGIOUaegiou", u"ĂĔĞĬŎŬăĕğĭŏŭ"},
    {"\u0307", "CEGIZcegz", u"ĊĖĠİŻċėġż"},
    {"\u0308", "AEIOUYaeiouy", u"ÄËÏÖÜŸäëïöüÿ"},
    {"\u030a", "AUau", u"ÅŮåů"},
    {"\u030b", "OUou", u"ŐŰőű"},
    {"\u030c", "CDELNRSTZcdelnrstz", u"ČĎĚĽŇŘŠŤŽčďěľňřšťž"},
    {"\u0327", "CGKLNRSTcgklnrst", u"ÇĢĶĻŅŖŞŢçģķļņŗşţ"},
    {"\u0328", "AEIUaeiu", u"ĄĘĮŲąęįų"},
}};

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
  const auto* found = std::ranges::find_if(wide_blanks, [&](auto blank) { return text.starts_with(blank); });
  return found == wide_blanks.end() ? 0 : found->size();
}

std::size_t trailing_blank(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii(text.back())) return is_ascii_blank(text.back()) ? 1 : 0;
  const auto* found = std::ranges::find_if(wide_blanks, [&](auto blank) { return text.ends_with(blank); });
  return found == wide_blanks.end() ? 0 : found->size();
}

std::string_view trimmed(std::string_view text) {
  while (const std::size_t length = leading_blank(text)) text.remove_prefix(length);
  while (const std::size_t length = trailing_blank(text)) text.remove_suffix(length);
  return text;
}

std::string as_displayed(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const auto* accent = std::ranges::find_if(accents, [&](const Accent& a) { return text.starts_with(a.mark); });
    const std::size_t letter =
        accent == accents.end() || plain.empty() ? std::string::npos : accent->letters.find(plain.back());
    std::size_t length = 1;
    if (letter != std::string::npos) {
      plain.pop_back();
      append_utf8(plain, accent->composed[letter]);
      length = accent->mark.size();
    } else if (leading_blank(text) > 1) {
      if (!text.starts_with("\u200b") && !text.starts_with("\ufeff")) plain += ' ';
      length = leading_blank(text);
    } else {
      plain += text.front();
    }
    text.remove_prefix(length);
  }
  return plain;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  char previous = 0;
  for (char& c : lower) {
    const auto byte = static_cast<unsigned char>(c);
    const bool latin_capital = previous == '\xc3' && byte >= 0x80 && byte <= 0x9e && byte != 0x97;
    previous = c;
    if (latin_capital || (c >= 'A' && c <= 'Z')) c = static_cast<char>(byte + 0x20);
  }
  return lower;
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int trailing = 1 + static_cast<int>(code >= 0x800) + static_cast<int>(code >= 0x10000);
  text += static_cast<char>((0xff80U >> trailing) | (code >> (6 * trailing)));
  for (int i = trailing - 1; i >= 0; --i) text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3fU));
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
