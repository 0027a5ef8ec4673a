#include "graphviz/dot_text.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

namespace netopt {
namespace {

constexpr std::array<std::pair<char, std::string_view>, 4> escapes{
    {{'"', "\\\""}, {'\\', "\\\\"}, {'&', "&amp;"}, {'\n', "\\n"}}};

bool is_part_of_word(unsigned char c) { return c >= 0x80 || std::isalnum(c) != 0 || c == '_' || c == '.'; }

}  // namespace

std::string escaped(std::string_view text) {
  std::string label;
  for (const char c : text) {
    const auto* escape = std::ranges::find(escapes, c, [](const auto& pair) { return pair.first; });
    if (escape != escapes.end()) {
      label += escape->second;
    } else {
      label += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return label;
}

std::string unescaped(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const auto* escape = std::ranges::find_if(escapes, [&](const auto& pair) { return text.starts_with(pair.second); });
    if (text.starts_with("\\\n") || text.starts_with("\\\r\n")) {
      text.remove_prefix(text.find('\n') + 1);
    } else {
      plain += escape == escapes.end() ? text.front() : escape->first;
      text.remove_prefix(escape == escapes.end() ? 1 : escape->second.size());
    }
  }
  return plain;
}

bool DotToken::is(std::string_view lower_case) const {
  return kind != Kind::quoted &&
         std::ranges::equal(text, lower_case, [](unsigned char a, char b) { return std::tolower(a) == b; });
}

std::string_view DotScanner::take(std::size_t length) {
  const std::string_view taken = rest_.substr(0, length);
  rest_.remove_prefix(taken.size());
  line_ += static_cast<std::size_t>(std::ranges::count(taken, '\n'));
  return taken;
}

void DotScanner::skip_blanks_and_comments() {
  while (true) {
    take(rest_.find_first_not_of(" \t\r\n"));
    if (rest_.starts_with("//") || rest_.starts_with('#')) {
      take(rest_.find('\n'));
    } else if (rest_.starts_with("/*")) {
      take(rest_.find("*/", 2));
      take(2);
    } else {
      return;
    }
  }
}

/// Of a string in quotes or in angle brackets.
std::size_t DotScanner::closing_position() const {
  const bool is_html = rest_.front() == '<';
  int depth = 1;
  for (std::size_t i = 1; i < rest_.size(); ++i) {
    if (is_html && rest_[i] == '<') ++depth;
    if (rest_[i] == (is_html ? '>' : '"') && --depth == 0) return i;
    if (!is_html && rest_[i] == '\\') ++i;
  }
  return std::string_view::npos;
}

DotToken DotScanner::next() {
  using enum DotToken::Kind;
  skip_blanks_and_comments();
  const std::size_t line = line_;
  if (rest_.empty()) return {end, "", line};
  if (rest_.starts_with("->") || rest_.starts_with("--")) return {symbol, std::string(take(2)), line};
  if (rest_.front() == '"' || rest_.front() == '<') {
    const std::size_t closing = closing_position();
    if (closing == std::string_view::npos) return {unclosed, std::string(take(1)), line};
    return {quoted, unescaped(take(closing + 1).substr(1, closing - 1)), line};
  }
  const auto* stop = std::find_if_not(rest_.begin() + (rest_.front() == '-' ? 1 : 0), rest_.end(), is_part_of_word);
  const auto length = static_cast<std::size_t>(stop - rest_.begin());
  return {length == 0 ? symbol : word, std::string(take(std::max<std::size_t>(length, 1))), line};
}

bool starts_a_graph(std::string_view text) {
  DotScanner scanner(text);
  DotToken token = scanner.next();
  if (token.is("strict")) token = scanner.next();
  if (!token.is("graph") && !token.is("digraph")) return false;
  return scanner.next().is("{") || scanner.next().is("{");
}

}  // namespace netopt
