#include "program/lp_tokens.hpp"

#include <algorithm>
#include <array>

#include "program/draft.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

using enum LpKind;

struct Heading {
  std::string_view words;
  LpKind kind;
  std::string_view feature{};
};

/// Of two that start alike, the longer is first.
constexpr auto headings = std::to_array<Heading>({
    {"minimize multi-objectives", unsupported, "multiple objectives"},
    {"maximize multi-objectives", unsupported, "multiple objectives"},
    {"minimize", minimize},
    {"minimise", minimize},
    {"minimum", minimize},
    {"min", minimize},
    {"maximize", maximize},
    {"maximise", maximize},
    {"maximum", maximize},
    {"max", maximize},
    {"subject to", constraints},
    {"such that", constraints},
    {"s.t.", constraints},
    {"st.", constraints},
    {"st", constraints},
    {"bounds", bounds},
    {"bound", bounds},
    {"general constraints", unsupported, "general constraints"},
    {"generals", general},
    {"general", general},
    {"gen", general},
    {"integers", general},
    {"integer", general},
    {"int", general},
    {"binaries", binary},
    {"binary", binary},
    {"bin", binary},
    {"semi-continuous", unsupported, "semi-continuous variables"},
    {"semis", unsupported, "semi-continuous variables"},
    {"semi", unsupported, "semi-continuous variables"},
    {"sos", unsupported, "special ordered sets"},
    {"lazy constraints", unsupported, "lazy constraints"},
    {"user cuts", unsupported, "user cuts"},
    {"pwlobj", unsupported, "piecewise linear objectives"},
    {"pwl", unsupported, "piecewise linear constraints"},
    {"scenario", unsupported, "scenarios"},
    {"end", end},
});

constexpr auto ends_name = [] {
  std::array<bool, 256> ends{};
  for (const char c : std::string_view(" \t\n\v\f\r+-*^<>=:[]\\")) ends.at(static_cast<unsigned char>(c)) = true;
  return ends;
}();

bool is_name_character(char c) { return !ends_name.at(static_cast<unsigned char>(c)); }
char at(std::string_view text, std::size_t position) { return position < text.size() ? text[position] : '\n'; }

std::size_t past_spaces(std::string_view text, std::size_t position) {
  while (at(text, position) == ' ' || at(text, position) == '\t') ++position;
  return position;
}

/// The length of `words` at the start of `text`, or 0.
std::size_t match(std::string_view text, std::string_view words) {
  std::size_t length = 0;
  for (const char& c : words) {
    if (c != ' ' && !is_keyword(text.substr(length, 1), {&c, 1})) return 0;
    length = c == ' ' ? past_spaces(text, length) : length + 1;
  }
  return is_name_character(at(text, length)) || at(text, length) == '[' ? 0 : length;
}

/// The "e" of "2e1" is an exponent, and that of "2ex" starts a name.
std::size_t number_length(std::string_view text) {
  std::size_t length = 0;
  while (is_digit(at(text, length)) || at(text, length) == '.') ++length;
  if (at(text, length) != 'e' && at(text, length) != 'E') return length;
  std::size_t exponent = length + (at(text, length + 1) == '+' || at(text, length + 1) == '-' ? 2 : 1);
  while (is_digit(at(text, exponent))) length = ++exponent;
  return length;
}

/// A name may have subscripts, as in "x[1,2]".
std::size_t name_length(std::string_view text) {
  for (std::size_t length = 0;;) {
    while (is_name_character(at(text, length))) ++length;
    if (at(text, length) != '[') return length;
    const std::size_t close = text.find_first_of("] \t\n", length);
    if (at(text, close) != ']') return length;
    length = close + 1;
  }
}

/// The kind and length of the operator that starts with these characters.
std::pair<LpKind, std::size_t> operator_of(char first, char second) {
  if (first == '-' && second == '>') return {symbol, 2};
  if (first == '+' || first == '-') return {sign, 1};
  if (first == '<' || first == '>') return {first == '<' ? at_most : at_least, second == '=' ? 2 : 1};
  if (first == '=' && (second == '<' || second == '>')) return {second == '<' ? at_most : at_least, 2};
  if (first == '=') return {equal, second == '=' ? 2 : 1};
  return {symbol, 1};
}

}  // namespace

bool is_lp_keyword(std::string_view word) {
  const auto starts = [&](const Heading& heading) {
    return is_keyword(word, heading.words.substr(0, heading.words.find(' ')));
  };
  // HiGHS reads a number from the start of "inflow" or "nano".
  return std::ranges::any_of(headings, starts) || is_keyword(word, "free") || is_keyword(word.substr(0, 3), "inf") ||
         is_keyword(word.substr(0, 3), "nan");
}

LpToken LpTokens::take() {
  const LpToken taken = token_;
  advance();
  return taken;
}

bool LpTokens::take_symbol(std::string_view text) {
  if (token_.kind != symbol || token_.text != text) return false;
  advance();
  return true;
}

void LpTokens::cut(LpKind kind, std::size_t length) {
  token_.kind = kind;
  token_.text = rest_.substr(0, length);
  rest_.remove_prefix(length);
}

void LpTokens::skip_blanks_and_comments() {
  while (!rest_.empty() && (is_blank(rest_.front()) || rest_.front() == '\\')) {
    if (rest_.front() == '\n' && rest_.size() > 1) {
      ++token_.line;
      token_.starts_line = true;
      line_ = rest_.substr(1);
    }
    rest_.remove_prefix(rest_.front() == '\\' ? std::min(rest_.find('\n'), rest_.size()) : 1);
  }
}

void LpTokens::advance() {
  const LpToken previous = token_;
  token_.starts_line = previous.text.empty() || previous.starts_section();
  token_.is_label = token_.is_ambiguous = false;
  skip_blanks_and_comments();
  token_.indent = line_.size() - rest_.size();
  if (previous.kind == minimize || previous.kind == maximize) indents_objective_ = token_.indent > section_indent_;
  token_.starts_line |= rest_.empty();
  const char first = at(rest_, 0);
  const bool is_numeric = is_digit(first) || (first == '.' && is_digit(at(rest_, 1)));
  if (rest_.empty()) {
    cut(end_of_file, 0);
  } else if (!is_name_character(first) || (first == '/' && previous.text == "]")) {
    const auto [kind, length] = operator_of(first, at(rest_, 1));
    cut(kind, length);
  } else if (is_numeric && (!token_.starts_line || at(rest_, name_length(rest_)) != ':')) {
    cut(number, number_length(rest_));
  } else {
    scan_name(previous);
  }
}

void LpTokens::scan_name(const LpToken& previous) {
  if (token_.starts_line && previous.kind != sign && scan_section(previous)) return;
  cut(name, name_length(rest_));
  const std::size_t next = past_spaces(rest_, 0);
  token_.is_label = at(rest_, next) == ':';
  if (token_.is_label) rest_.remove_prefix(next + 1);
}

/// Keywords are not reserved: where no such section can start, or by what follows, they are names.
bool LpTokens::scan_section(const LpToken& previous) {
  const bool is_first = section_ == end_of_file;
  for (const auto& [words, kind, feature] : headings) {
    if ((rest_.front() | ' ') != words.front()) continue;
    const std::size_t length = match(rest_, words);
    if (length == 0) continue;
    const std::size_t next = past_spaces(rest_, length);
    const bool takes_terms = kind <= bounds;
    if (kind <= maximize && !is_first) return false;
    if (kind == constraints && section_ > maximize && !is_first) return false;
    const bool has_colon = at(rest_, next) == ':';
    if (has_colon && kind > maximize && words.find(' ') == std::string_view::npos) return false;
    if (std::string_view(takes_terms ? "<>=*^" : "<>=*^+-").find(at(rest_, next)) != std::string_view::npos)
      return false;
    if (section_ == bounds && match(rest_.substr(next), "free") > 0) return false;
    if (!is_first && !contains_any(words, " -") && is_variable(rest_.substr(0, length), kind, previous)) return false;
    section_indent_ = token_.indent;
    token_.feature = feature;
    cut(section_ = kind, length);
    if (has_colon) rest_.remove_prefix(next - length + 1);
    return true;
  }
  return false;
}

/// Writers do not avoid names such as "bin" and "gen". Most indent them further than their headings. PuLP and JuMP do
/// not, but they list no variable twice.
bool LpTokens::is_variable(std::string_view word, LpKind keyword, const LpToken& previous) {
  if (keyword == end && is_last_word(word)) return false;
  const bool is_indented = token_.indent > section_indent_;
  if (section_ <= maximize && (previous.starts_section() || previous.is_label)) {
    const char next = at(rest_, past_spaces(rest_, word.size()));
    return is_indented && (keyword != constraints || next == '+' || next == '-');
  }
  const auto column = draft_ == nullptr ? std::nullopt : draft_->find_column(word);
  if (column && is_indented) return true;
  if (section_ != general && section_ != binary) return false;
  token_.is_ambiguous = is_indented || (column && !(*draft_)[*column].integer);
  return column && token_.is_ambiguous && !indents_objective_ && previous.indent <= section_indent_;
}

bool LpTokens::is_last_word(std::string_view word) const {
  LpTokens ahead = *this;
  ahead.rest_.remove_prefix(word.size());
  ahead.skip_blanks_and_comments();
  return ahead.rest_.empty();
}

}  // namespace netopt
