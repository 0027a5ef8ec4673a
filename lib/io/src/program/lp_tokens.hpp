// The words of a CPLEX LP file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace netopt {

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
  bool starts_line = false;
  /// A colon follows, and has been passed.
  bool is_label = false;

  [[nodiscard]] bool is_relation() const { return kind >= LpKind::at_most && kind <= LpKind::equal; }
  [[nodiscard]] bool starts_section() const { return kind >= LpKind::minimize; }
};

/// A copy looks ahead.
class LpTokens {
 public:
  explicit LpTokens(std::string_view text) : rest_(text) { advance(); }

  const LpToken* operator->() const { return &token_; }
  LpToken take();
  bool take_symbol(std::string_view text);

 private:
  void advance();
  void skip_blanks_and_comments();
  void scan_name(LpKind previous);
  bool scan_section();
  void cut(LpKind kind, std::size_t length);

  std::string_view rest_;
  LpToken token_;
  LpKind section_ = LpKind::end_of_file;
};

/// Whether some reader might take this word for a keyword.
bool is_lp_keyword(std::string_view word);

}  // namespace netopt
