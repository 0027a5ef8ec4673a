// The words of the DOT language.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace netopt {

/// For a label, in which Graphviz reads both backslash sequences and HTML entities.
std::string escaped(std::string_view text);
/// Undoes that, given the text between the quotes.
std::string unescaped(std::string_view text);

struct DotToken {
  enum class Kind : std::uint8_t { word, quoted, symbol, unclosed, end };

  Kind kind = Kind::end;
  std::string text{};
  std::size_t line = 1;

  /// A symbol, or a keyword in any letter case.
  [[nodiscard]] bool is(std::string_view lower_case) const;
  [[nodiscard]] bool is_name() const { return kind == Kind::word || kind == Kind::quoted; }
};

class DotScanner {
 public:
  explicit DotScanner(std::string_view text) : rest_(text) {}
  DotToken next();

 private:
  std::string_view take(std::size_t length);
  void skip_blanks_and_comments();
  [[nodiscard]] std::size_t closing_position() const;

  std::string_view rest_;
  std::size_t line_ = 1;
};

bool starts_a_graph(std::string_view text);

}  // namespace netopt
