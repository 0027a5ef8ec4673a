#include "text/text_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <netopt/core/error.hpp>

#include "platform/pages.hpp"
#include "text/characters.hpp"
#include "text/foreign_formats.hpp"

namespace netopt {
namespace {

using namespace std::string_view_literals;

/// Small enough to stay in the cache between reading and parsing.
constexpr std::size_t block_size = std::size_t{1} << 19;

/// Old Macintosh files end their lines in '\r' alone. One at the very end waits, as '\n' may follow it.
void convert_lone_returns(std::string& text, std::size_t from) {
  for (std::size_t i = text.find('\r', from); i != std::string::npos && i + 1 < text.size();
       i = text.find('\r', i + 1)) {
    const bool line_feed_follows = text[i + 1] == '\n' || (text[i + 1] == '\r' && text[i + 2] == '\n');
    if (!line_feed_follows) text[i] = '\n';
  }
}

}  // namespace

TextReader::TextReader(const Input& input, std::size_t longest_line)
    : input_(input), bytes_(input), longest_line_(longest_line) {
  detect_encoding();
}

void TextReader::detect_encoding() {
  struct Mark {
    std::string_view bytes;
    std::size_t unit_size;
    bool big_endian;
  };
  static constexpr std::array<Mark, 5> marks{{{"\xef\xbb\xbf"sv, 1, false},
                                              {"\xff\xfe\0\0"sv, 4, false},
                                              {"\0\0\xfe\xff"sv, 4, true},
                                              {"\xff\xfe"sv, 2, false},
                                              {"\xfe\xff"sv, 2, true}}};
  bytes_.append_to(undecoded_, signature_length);
  refuse_foreign_bytes(input_.name(), undecoded_);
  const auto* mark = std::ranges::find_if(marks, [&](const Mark& m) { return undecoded_.starts_with(m.bytes); });
  if (mark != marks.end()) {
    undecoded_.erase(0, mark->bytes.size());
    unit_size_ = mark->unit_size;
    big_endian_ = mark->big_endian;
  } else if (undecoded_.size() >= 4 && (undecoded_[0] == 0) != (undecoded_[1] == 0)) {
    unit_size_ = 2;  // UTF-16 without a mark: our formats start with an ASCII character, of which one byte is 0.
    big_endian_ = undecoded_[0] == 0;
  }
  if (unit_size_ == 1) partial_line_.swap(undecoded_);
}

bool TextReader::decode_more(std::size_t bytes) {
  if (unit_size_ == 1) return bytes_.append_to(text_, bytes);
  const std::size_t before = text_.size();
  const bool more = bytes_.append_to(undecoded_, bytes);
  decode_wide_units();
  if (!more && !undecoded_.empty()) throw ReadError(input_.name(), 0, "the text ends in the middle of a character");
  return more || text_.size() > before;
}

void TextReader::decode_wide_units() {
  const auto unit_at = [&](std::size_t position) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_size_; ++i) {
      unit = (unit << 8) | static_cast<unsigned char>(undecoded_[position + (big_endian_ ? i : unit_size_ - 1 - i)]);
    }
    return unit;
  };
  constexpr char32_t high_surrogate = 0xd800;
  constexpr char32_t low_surrogate = 0xdc00;
  constexpr char32_t replacement = 0xfffd;
  const auto is = [](char32_t unit, char32_t surrogate) { return (unit & ~char32_t{0x3ff}) == surrogate; };

  std::size_t position = 0;
  for (; position + unit_size_ <= undecoded_.size(); position += unit_size_) {
    char32_t code = unit_at(position);
    if (unit_size_ == 2 && is(code, high_surrogate)) {
      if (position + 4 > undecoded_.size()) break;
      if (const char32_t next = unit_at(position + 2); is(next, low_surrogate)) {
        code = 0x10000 + ((code - high_surrogate) << 10) + (next - low_surrogate);
        position += 2;
      }
    }
    append_utf8(text_, code > 0x10ffff || is(code, high_surrogate) || is(code, low_surrogate) ? replacement : code);
  }
  undecoded_.erase(0, position);
}

std::string_view TextReader::next_block(std::size_t lines_read) {
  text_ = partial_line_;
  std::size_t length = 0;
  for (std::size_t searched = 0; length == 0; searched = text_.size() - 1) {
    const bool more = decode_more(block_size);
    if (!more && text_.empty()) return {};
    if (!more && text_.back() != '\n') text_ += '\n';
    convert_lone_returns(text_, searched);
    if (std::min(text_.find('\n', searched), text_.size()) > longest_line_) {
      throw ReadError(input_.name(), lines_read + 1, fmt::format("the line is longer than {} bytes", longest_line_));
    }
    const std::size_t last_end = std::string_view(text_).substr(searched).rfind('\n');
    if (last_end != std::string_view::npos) length = searched + last_end + 1;
  }
  partial_line_.assign(text_, length);
  text_.resize(length + padding);
  return {text_.data(), length};
}

std::string TextReader::read_verbatim(std::size_t most) {
  text_ = std::move(partial_line_);
  for (bool more = true; more && text_.size() < most;) {
    if (text_.size() >= block_size && text_.size() + block_size > text_.capacity()) {
      // The last read asks for a whole block.
      text_.reserve(text_.size() + std::min(most, bytes_.available()) + 2 * block_size);
      prefer_huge_pages(text_.data(), text_.capacity());
    }
    more = decode_more(std::min(most, block_size));
  }
  text_.resize(std::min(text_.size(), most));
  return std::move(text_);
}

std::string read_text(const Input& input) {
  constexpr std::size_t longest_line = std::size_t{1} << 32;  // Some formats may put a whole list on one line.
  TextReader reader(input, longest_line);
  std::string all;
  std::size_t lines = 0;
  for (std::string_view block = reader.next_block(lines); !block.empty(); block = reader.next_block(lines)) {
    lines += static_cast<std::size_t>(std::ranges::count(block, '\n'));
    all += block;
  }
  return all;
}

}  // namespace netopt
