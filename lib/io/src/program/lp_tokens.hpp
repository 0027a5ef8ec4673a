// The words of a CPLEX LP file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace netopt {

class ProgramDraft;

enum class LpKind : std::uint8_t {
  name,
  number,
  sign,
  at_most,
  at_least,
  equal,
  symbol,
  // The starts of sections.
  minimize,
  maximize,
  constraints,
  bounds,
  general,
  binary,
  unsupported,
  end,
  end_of_file,
};

struct LpToken {
  LpKind kind = LpKind::end_of_file;
  std::string_view text{};
  std::size_t line = 1;
  /// The number of characters before it on its line.
  std::size_t indent = 0;
  bool starts_line = false;
  /// A colon follows, and has been passed.
  bool is_label = false;
  /// It could be a keyword as well as a variable, and only the layout has decided.
  bool is_ambiguous = false;
  /// What an unsupported section holds.
  std::string_view feature{};

  [[nodiscard]] bool is_relation() const { return kind >= LpKind::at_most && kind <= LpKind::equal; }
  [[nodiscard]] bool starts_section() const { return kind >= LpKind::minimize; }
};

/// A copy looks ahead.
class LpTokens {
 public:
  /// The columns of `draft` tell variables from keywords.
  explicit LpTokens(std::string_view text, const ProgramDraft* draft = nullptr)
      : rest_(text), line_(text), draft_(draft) {
    advance();
  }

  const LpToken* operator->() const { return &token_; }
  LpToken take();
  bool take_symbol(std::string_view text);

 private:
  void advance();
  void skip_blanks_and_comments();
  void scan_name(const LpToken& previous);
  bool scan_section(const LpToken& previous);
  bool is_variable(std::string_view word, LpKind keyword, const LpToken& previous);
  [[nodiscard]] bool is_last_word(std::string_view word) const;
  void cut(LpKind kind, std::size_t length);

  std::string_view rest_;
  std::string_view line_;  ///< The text from the start of the present line.
  const ProgramDraft* draft_;
  LpToken token_;
  LpKind section_ = LpKind::end_of_file;
  std::size_t section_indent_ = 0;
  bool indents_objective_ = false;
};

/// Whether some reader might take this word for a keyword or a number.
bool is_lp_keyword(std::string_view word);

}  // namespace netopt
