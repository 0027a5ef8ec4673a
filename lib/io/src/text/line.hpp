#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <netopt/core/decimal.hpp>

namespace netopt {

/// A line of a file, taken apart word by word. `what` names the expected word in error messages.
class Line {
 public:
  Line(const std::string& file, std::size_t number, std::string_view text)
      : file_(file), number_(number), rest_(text) {}

  [[nodiscard]] std::size_t number() const { return number_; }

  /// Whether only blanks or a comment remain.
  bool at_end();
  /// A word ends at a blank, or before one of `separators`.
  std::string_view peek(std::string_view separators = {});
  std::string_view word(std::string_view what, std::string_view separators = {});
  /// The text between quotes, or else a word.
  std::string_view quoted_or_word(std::string_view what);
  bool skip_one_of(std::string_view characters);
  /// Takes the next word if it says that there is no way: `inf` or `nan`, or where gains are maximized also `-inf`.
  bool skip_forbidding_word(bool maximizing = false);
  /// The next word in lower case.
  std::string keyword(std::string_view what, std::string_view separators = {});
  /// A number within the range of a double.
  Decimal decimal(std::string_view what);
  std::int64_t integer(std::string_view what, std::int64_t low, std::int64_t high);
  void expect_end();

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  const std::string& file_;
  std::size_t number_;
  std::string_view rest_;
};

/// A user's word as an error message may show it: in quotes, not too long, and with no control characters.
std::string shown(std::string_view word);

/// Calls `visit(line)` for each line of `text` that holds a word.
void for_each_line(const std::string& file, std::string_view text, const auto& visit) {
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::size_t end = text.find('\n');
    if (Line line(file, number, text.substr(0, end)); !line.at_end()) visit(line);
    text.remove_prefix(end == std::string_view::npos ? text.size() : end + 1);
  }
}

}  // namespace netopt
