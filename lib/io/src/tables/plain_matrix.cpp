#include "tables/plain_matrix.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "support/decimals.hpp"
#include "tables/blank_separated.hpp"
#include "tables/numbers.hpp"
#include "tables/written_number.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

constexpr double no_lane = std::numeric_limits<double>::quiet_NaN();

/// Removes the next line, and returns it without its end. The text ends with a line feed.
std::string_view take_fed_line(std::string_view& text) {
  std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(line.size() + 1);
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

/// Of a number as `from_chars` reads it.
bool has_too_many_digits(std::string_view number) {
  if (number.size() <= written_digits) return false;
  const auto is_significant = [](char c) { return c >= '1' && c <= '9'; };
  const auto* const exponent = std::ranges::find_if(number, [](char c) { return c == 'e' || c == 'E'; });
  const auto* const first = std::find_if(number.begin(), exponent, is_significant);
  const auto* last = exponent;
  while (last != first && !is_significant(last[-1])) --last;
  return std::count_if(first, last, is_digit) > written_digits;
}

class PlainMatrixParser {
 public:
  PlainMatrixParser(const SheetText& text, const TableOptions& options)
      : options_(options), separator_(text.separator), rest_(text.text) {
    matrix_.frame = {.separator = text.separator, .is_declared = text.is_declared};
  }

  std::optional<PlainMatrix> parse(bool has_nodes) && {
    constexpr std::size_t fewest_columns = PlainMatrix::frame_width + 2;
    constexpr std::size_t fewest_cells = 1000;
    std::string& frame = matrix_.frame.text;
    const std::string_view first = take_first_line();
    const std::string_view body = rest_.substr(0, rest_.find_last_not_of("\r\n") + 1);
    if (body.empty() || std::ranges::count(first, '"') % 2 != 0) return std::nullopt;
    frame.append(first) += '\n';
    const std::vector<double> first_row = reads_as_data(first) ? row_ : std::vector<double>();
    if (!read_line(take_fed_line(rest_))) return std::nullopt;
    const std::size_t width = matrix_.width = row_.size();
    const std::size_t height = 2 + count_line_feeds(body);
    const bool fits_the_text = (height - 1) * (width - 1) <= body.size();
    if (width < fewest_columns || width * height < fewest_cells || !fits_the_text) return std::nullopt;
    matrix_.cells.reserve(width * height);
    matrix_.cells.assign(first_row.begin(), first_row.end());
    matrix_.cells.resize(width, no_lane);
    for (std::size_t line = 2; line <= height; ++line) {
      if ((line > 2 && !read_line(take_fed_line(rest_))) || row_.size() != width) return std::nullopt;
      matrix_.cells.insert(matrix_.cells.end(), row_.begin(), row_.end());
      line == height ? add_to_frame({line_}) : add_to_frame({first_, second_, witness_, last_});
    }
    // Names that only start below the first line have been taken for numbers.
    if (matrix_.has_names != first_row.empty() || !settle_decimal_mark(has_nodes)) return std::nullopt;
    return std::move(matrix_);
  }

 private:
  /// What the cells read so far tell of the decimal mark.
  struct Marks {
    char seen = 0;
    bool is_certain = false;  ///< Whether in some cell it cannot set thousands apart.
  };

  static std::size_t count_line_feeds(std::string_view text) {
    std::size_t count = 0;
    for (std::size_t at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) ++count;
    return count;
  }

  /// Empty lines and comments before it go to the frame as they are.
  std::string_view take_first_line() {
    while (!rest_.empty()) {
      const std::string_view line = take_fed_line(rest_);
      if (!line.empty() && !is_comment(line)) return line;
      matrix_.frame.text.append(line) += '\n';
      ++matrix_.first_line;
    }
    return {};
  }

  void add_to_frame(std::initializer_list<std::string_view> cells) {
    std::string& frame = matrix_.frame.text;
    for (const std::string_view cell : cells) frame.append(cell) += separator_;
    frame.back() = '\n';
  }

  /// Returns whether it is a line of numbers, and its corner is filled.
  bool reads_as_data(std::string_view line) {
    const bool is_data = read_line(line) && !matrix_.has_names && !first_.empty();
    if (is_data) return true;
    matrix_.has_names = true;
    matrix_.has_long_numbers = false;
    marks_ = {};
    return false;
  }

  bool settle_decimal_mark(bool has_nodes) {
    const DecimalMark seen = marks_.seen == ',' ? DecimalMark::comma : DecimalMark::point;
    matrix_.decimal_mark = marks_.seen == 0 ? options_.decimal_mark : seen;
    if (marks_.seen == 0 || options_.decimal_mark != DecimalMark::automatic)
      return matrix_.decimal_mark == options_.decimal_mark;
    return marks_.is_certain || (seen == DecimalMark::point && !has_nodes && (separator_ == ',' || separator_ == ' '));
  }

  /// Returns false if the line is not plain.
  bool read_line(std::string_view line) {
    line_ = line;
    row_.clear();
    witness_ = "0";
    has_telling_witness_ = false;
    if (separator_ == ' ') line = trimmed(line);
    std::string_view rest = line;
    if (!read_first_cell(rest)) return false;
    bool is_filled = false;
    while (!rest.empty()) {
      rest.remove_prefix(1);
      while (rest.starts_with(' ')) rest.remove_prefix(1);
      if (!read_cell(rest)) return false;
      if (row_.size() == 2) second_ = last_;
      is_filled = is_filled || !last_.empty();
    }
    return is_filled;
  }

  /// It may be a name, in quotes or not.
  bool read_first_cell(std::string_view& rest) {
    if (std::string_view after = rest; !matrix_.has_names && read_cell(after)) {
      first_ = last_;
      rest = after;
      return true;
    }
    matrix_.has_names = true;
    const std::size_t closing = rest.starts_with('"') ? rest.find('"', 1) : 0;
    first_ = rest.substr(0, rest.find(separator_, std::min(closing, rest.size())));
    rest.remove_prefix(first_.size());
    row_.assign(1, no_lane);
    const bool has_plain_quotes = std::ranges::count(first_, '"') == (first_.starts_with('"') ? 2 : 0);
    return has_plain_quotes && (closing == 0 || closing + 1 == first_.size()) &&
           !contains_any(first_, separator_ == ' ' ? "\r\t#%({" : "\r");
  }

  /// Leaves `rest` at the separator.
  bool read_cell(std::string_view& rest) {
    double value = 0;
    const std::size_t sign = rest.starts_with('-') ? 1 : 0;
    const bool starts_with_digit = rest.size() > sign && is_digit(rest[sign]);
    if (starts_with_digit) {
      const auto [end, error] = std::from_chars(rest.begin(), rest.end(), value);
      last_ = {rest.begin(), end};
      if (error == std::errc() && (end == rest.end() || *end == separator_)) {
        rest.remove_prefix(last_.size());
        return take_number(value, '.');
      }
    }
    last_ = rest.substr(0, rest.find(separator_));
    rest.remove_prefix(last_.size());
    return starts_with_digit ? take_number_with_comma() : take_word();
  }

  bool take_number_with_comma() {
    std::string& text = with_point_ = last_;
    const std::size_t comma = text.find(',');
    if (comma == std::string::npos) return false;
    text[comma] = '.';
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() && take_number(value, ',');
  }

  bool take_number(double value, char mark) {
    row_.push_back(value);
    // Whole numbers of 64 bits are exact elsewhere, but not in a double.
    const bool may_be_long_integer = std::abs(value) >= 0x1p53 && std::abs(value) <= 0x1p63;
    if ((!matrix_.has_long_numbers || may_be_long_integer) && has_too_many_digits(last_)) {
      if (may_be_long_integer) return false;
      matrix_.has_long_numbers = true;
    }
    if (marks_.is_certain && marks_.seen == mark) return true;
    if (is_digits(last_)) return true;
    if (!has_telling_witness_) witness_ = last_;
    if (last_.find(mark) == std::string_view::npos) return true;
    if (marks_.seen != 0 && marks_.seen != mark) return false;
    marks_ = {.seen = mark, .is_certain = is_telling(last_, mark)};
    has_telling_witness_ = marks_.is_certain;
    return true;
  }

  /// Only the likes of 1.234 have two readings.
  static bool is_telling(std::string_view number, char mark) {
    constexpr std::size_t group = 3;
    if (number.starts_with('-')) number.remove_prefix(1);
    const std::size_t at = number.find(mark);
    return at > group || number.size() != at + 1 + group || number.starts_with('0') ||
           !is_digits(number.substr(at + 1));
  }

  bool take_word() {
    if (last_ != known_word_) {
      const bool is_bare = last_ == trimmed(last_) && !contains_any(last_, "\"\t\r#");
      if (!is_bare || (!forbids_lane(last_, options_.maximize) && !is_dash(last_))) return false;
      known_word_ = last_;
    }
    if (!has_telling_witness_) witness_ = "nan";
    row_.push_back(no_lane);
    return true;
  }

  const TableOptions& options_;
  char separator_;
  std::string_view rest_;
  PlainMatrix matrix_;
  Marks marks_;
  std::string_view known_word_;  ///< The last that forbade a pair.
  std::string with_point_;

  // Of the line last read.
  std::string_view line_;
  std::vector<double> row_;
  std::string_view first_;
  std::string_view second_;
  std::string_view last_;
  /// The first cell of the matrix that settles the decimal mark, if it is here. Otherwise one that is not all digits,
  /// unless the frame has such a one already.
  std::string_view witness_;
  bool has_telling_witness_ = false;
};

}  // namespace

std::optional<PlainMatrix> PlainMatrix::parse(const SheetText& text, const TableOptions& options, bool has_nodes) {
  const bool is_usual = text.separator == ' ' ? !text.is_declared : contains_any({&text.separator, 1}, ",;|\t");
  return is_usual ? PlainMatrixParser(text, options).parse(has_nodes) : std::nullopt;
}

}  // namespace netopt
