#include "tables/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include <netopt/core/error.hpp>

#include "support/buffer.hpp"
#include "support/plain_number.hpp"
#include "tables/blank_separated.hpp"
#include "tables/csv_writer.hpp"
#include "tables/roles.hpp"
#include "text/characters.hpp"
#include "text/text_reader.hpp"

namespace netopt {
namespace {

bool is_line_end(char c) { return c == '\n' || c == '\r'; }

/// Whether a cell that starts or ends with this has nothing there to trim or unquote.
bool is_plain_edge(char c) { return is_ascii(c) && c > ' ' && c != '"' && c != '\'' && c != '='; }

/// The high bit of each of eight bytes that is `c`, and perhaps of later ones.
std::uint64_t bytes_equal_to(char c, std::uint64_t bytes) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  bytes ^= ones * static_cast<unsigned char>(c);
  return (bytes - ones) & ~bytes & (ones << 7);
}

/// Counts in blocks whose tallies fit a byte, so that the compiler can compare many characters at once.
std::size_t count_characters(std::string_view text, const auto& matches) {
  constexpr std::size_t block = 128;
  std::size_t count = 0;
  for (; text.size() >= block; text.remove_prefix(block)) {
    std::uint8_t tally = 0;
    for (std::size_t i = 0; i < block; ++i) tally += static_cast<std::uint8_t>(matches(text[i]));
    count += tally;
  }
  return count + static_cast<std::size_t>(std::ranges::count_if(text, matches));
}

/// Takes text apart row by row, and unquotes the cells in place.
class Splitter {
 public:
  /// `text` ends with a line end.
  Splitter(std::span<char> text, char separator) : text_(text), separator_(separator) {}

  [[nodiscard]] bool at_end() const { return position_ >= text_.size() || !fault_.empty(); }
  /// Of the next row, or of the fault.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::string_view fault() const { return fault_; }

  /// Appends the cells of the next row, and none for a comment or a Markdown fence.
  void read_row(std::vector<std::string_view>& cells) {
    const std::size_t first = cells.size();
    const bool remark = rest().starts_with('#') || rest().starts_with("```");
    for (bool more = true; more && fault_.empty();) {
      const std::string_view cell = read_cell();
      const bool is_bare = cell.empty() || (is_plain_edge(cell.front()) && is_plain_edge(cell.back()));
      cells.push_back(is_bare ? cell : unguarded(trimmed(cell)));
      more = fault_.empty() && text_[position_] == separator_;
      if (more) ++position_;
    }
    if (!fault_.empty()) return;
    if (remark && cells.size() == first + 1) cells.pop_back();
    line_end_ = line_end_here();
    position_ += line_end_.size();
    ++line_;
  }

 private:
  [[nodiscard]] std::string_view rest() const { return {text_.data() + position_, text_.size() - position_}; }
  [[nodiscard]] bool at_cell_end() const { return text_[position_] == separator_ || is_line_end(text_[position_]); }

  [[nodiscard]] std::string_view line_end_here() const {
    if (rest().starts_with('\n')) return "\n";
    if (rest().starts_with("\r\n")) return "\r\n";
    return rest().starts_with("\r\r\n") ? "\r\r\n" : "\r";
  }

  void skip_blanks() {
    while (!at_cell_end() && leading_blank(rest()) > 0) position_ += leading_blank(rest());
  }

  void skip_to_cell_end() {
    for (; position_ + 8 <= text_.size(); position_ += 8) {
      const std::uint64_t bytes = eight_bytes(&text_[position_]);
      const std::uint64_t ends =
          bytes_equal_to(separator_, bytes) | bytes_equal_to('\n', bytes) | bytes_equal_to('\r', bytes);
      if (ends == 0) continue;
      position_ += std::countr_zero(ends) / 8;
      return;
    }
    while (!at_cell_end()) ++position_;
  }

  std::string_view read_cell() {
    if (!is_plain_edge(text_[position_])) {
      skip_blanks();
      if (rest().starts_with("=\"")) ++position_;  // How exporters keep the zeros of "007".
      if (text_[position_] == '"') return read_quoted();
    }
    const char* start = &text_[position_];
    skip_to_cell_end();
    return {start, &text_[position_]};
  }

  std::string_view read_quoted() {
    const std::size_t start = ++position_;
    std::size_t end = start;
    std::size_t breaks = 0;
    for (; position_ < text_.size(); ++position_) {
      char c = text_[position_];
      if (c == '"' && text_[++position_] != '"') break;
      if (c == '\r' && rest().starts_with(line_end_)) {
        position_ += line_end_.size() - 1;
        c = '\n';
      }
      breaks += c == '\n' ? 1 : 0;
      text_[end++] = c;
    }
    if (position_ == text_.size()) {
      fault_ = "a quote opens a cell, and none closes it";
      return {};
    }
    skip_blanks();
    if (at_cell_end()) {
      line_ += breaks;
    } else {
      fault_ = "a cell goes on after its closing quote: put the whole cell in quotes, and double those inside it";
    }
    return {&text_[start], end - start};
  }

  std::span<char> text_;
  char separator_;
  std::size_t position_ = 0;
  std::size_t line_ = 1;
  std::string_view line_end_ = "\n";  ///< Of the last row. Inside quotes it stands for '\n'.
  std::string_view fault_;
};

/// How much the start of the text looks like a table: the most known headers in a row, and then the most rows that are
/// equally long.
std::pair<std::size_t, std::size_t> fitness(std::string_view text, char separator) {
  std::string sample = std::string(text.substr(0, std::size_t{1} << 18)) + '\n';
  std::pair<std::size_t, std::size_t> best;
  std::map<std::size_t, std::size_t> rows_of_length;
  std::vector<std::string_view> cells;
  Splitter splitter(sample, separator);
  for (std::size_t row = 0; row < opening_rows && !splitter.at_end(); ++row) {
    cells.clear();
    splitter.read_row(cells);
    if (cells.size() < 2) continue;
    const auto known = std::ranges::count_if(cells, [](auto cell) { return is_known_header(cell); });
    if (known >= 2) best.first = std::max(best.first, static_cast<std::size_t>(known));
    best.second = std::max(best.second, ++rows_of_length[cells.size()]);
  }
  return best;
}

/// As in "from,<tab>to,<tab>cost".
bool tabs_only_align(std::string_view text) {
  const std::string_view start = text.substr(0, std::size_t{1} << 12);
  for (std::size_t i = start.find('\t', 1); i < start.size() - 1; i = start.find('\t', i + 1)) {
    if (!contains_any(start.substr(i - 1, 3), ",;\r\n") && start[i - 1] != '\t') return false;
  }
  return contains_any(start, ",;");
}

char guess_separator(std::string_view text) {
  if (is_blank_separated(text)) return ' ';
  char best = ',';
  std::pair<std::size_t, std::size_t> best_fitness;
  // The first wins a tie, since cells hold commas more often than semicolons, and those more often than tabs.
  for (const char separator : {'\t', ';', ',', '|'}) {
    if (separator == '\t' && tabs_only_align(text)) continue;
    if (const auto fit = fitness(text, separator); fit > best_fitness) {
      best = separator;
      best_fitness = fit;
    }
  }
  return best;
}

/// Above the names of the rows, pandas leaves a gap, and R leaves nothing but quotes the other headers.
bool leaves_out_corner(std::string_view header, std::string_view row) {
  return header.find_first_not_of(' ') > row.find_first_not_of(' ') || header.starts_with('"');
}

/// Blanks out a first line such as "sep=;", and returns its separator, or else 0.
char take_declared_separator(std::string& text) {
  const std::size_t start = text.starts_with('"') ? 1 : 0;
  if (lower_case(text.substr(start, 4)) != "sep=" || is_line_end(text[start + 4])) return 0;
  const char separator = text[start + 4];
  if (!is_ascii(separator) || separator == '"') return 0;
  text.erase(0, text.find_first_of("\r\n"));
  return separator;
}

}  // namespace

std::size_t SheetRow::filled() const {
  return cells.size() - static_cast<std::size_t>(std::ranges::count_if(cells, std::ranges::empty));
}

std::size_t SheetRow::first_filled() const {
  return static_cast<std::size_t>(std::ranges::find_if_not(cells, std::ranges::empty) - cells.begin());
}

std::size_t SheetRow::extent() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

std::string decoded_text(const Input& input, const Sheet& sheet) {
  std::string text = TextReader(input).read_verbatim();
  if (is_workbook(text)) sheet.fail(0, "this is a workbook or an archive, not text: save the sheet as CSV");
  const auto line_at = [&](std::size_t position) {
    return 1 + static_cast<std::size_t>(std::ranges::count(std::string_view(text).substr(0, position), '\n'));
  };
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos)
    sheet.fail(line_at(zero), "a zero byte: this is not text");
  const bool is_all_ascii = count_characters(text, [](char c) { return is_ascii(c); }) == text.size();
  if (const std::size_t stray = is_all_ascii ? std::string::npos : convert_windows_1252(text);
      stray != std::string::npos)
    sheet.warn(line_at(stray), "the text is not UTF-8, and is read as Windows-1252");
  text += '\n';
  return text;
}

SheetText read_sheet_text(const Input& input, std::vector<std::string>& warnings) {
  std::string text = decoded_text(input, Sheet(input.name(), warnings));
  const char declared = take_declared_separator(text);
  const char separator = declared != 0 ? declared : guess_separator(text);
  return {.text = std::move(text), .separator = separator, .is_declared = declared != 0};
}

Sheet::Sheet(const Input& input, std::vector<std::string>& warnings)
    : Sheet(input.name(), read_sheet_text(input, warnings), warnings) {}

Sheet::Sheet(std::string file, SheetText text, std::vector<std::string>& warnings)
    : file_(std::move(file)), warnings_(warnings), text_(std::move(text.text)), separator_(text.separator) {
  for (std::string_view rest = text_; is_comment(rest);) opening_comments_.push_back(take_line(rest));
  separator_ == ' ' && !text.is_declared ? split_at_blanks() : split();
  if (rows_.empty()) fail(0, "the table is empty");
}

void Sheet::split() {
  const auto count = [&](char c) { return count_characters(text_, [c](char other) { return other == c; }); };
  const std::size_t line_feeds = count('\n');
  // There is room for every cell, so that the rows' spans stay valid.
  reserve_large(cells_, count(separator_) + line_feeds + count('\r'));
  reserve_large(rows_, line_feeds);
  Splitter splitter(text_, separator_);
  for (bool after_gap = false; !splitter.at_end();) {
    const std::size_t line = splitter.line();
    const std::size_t first = cells_.size();
    splitter.read_row(cells_);
    const SheetRow row{.line = line, .cells = std::span(cells_).subspan(first), .after_gap = after_gap};
    after_gap = row.extent() == 0;
    if (!after_gap) rows_.push_back(row);
  }
  if (!splitter.fault().empty()) fail(splitter.line(), std::string(splitter.fault()));
}

void Sheet::split_at_blanks() {
  const auto ends_cell = [](char c) { return c == ' ' || c == '\t' || is_line_end(c); };
  // There is room for every cell, so that the rows' spans stay valid.
  reserve_large(cells_, count_characters(text_, ends_cell) + 1);
  cells_.emplace_back();  // For a corner that is left out.
  std::vector<std::string_view> first_lines;
  std::string_view rest = text_;
  for (std::size_t line = 1; !rest.empty(); ++line) {
    const std::size_t first = cells_.size();
    const std::string_view text = take_line(rest);
    netopt::split_at_blanks(text, cells_);
    const SheetRow row{.line = line, .cells = std::span(cells_).subspan(first)};
    if (row.extent() == 0) continue;
    rows_.push_back(row);
    if (first_lines.size() < 2) first_lines.push_back(text);
  }
  if (rows_.size() > 1 && rows_[0].cells.size() + 1 == rows_[1].cells.size() &&
      leaves_out_corner(first_lines[0], first_lines[1])) {
    rows_[0].cells = {rows_[0].cells.data() - 1, rows_[1].cells.size()};
  } else if (!rows_.empty() && !opening_comments_.empty()) {
    take_header_from_comment();
  }
}

/// As in "# from to cost", above rows of three cells.
void Sheet::take_header_from_comment() {
  netopt::split_at_blanks(opening_comments_.back().substr(1), header_in_comment_);
  const auto known = [](auto cells) { return std::ranges::count_if(cells, is_known_header); };
  const auto header = std::span(header_in_comment_);
  const auto first = rows_.front().cells;
  if (header.size() == first.size() && header.size() > 1 && known(header.first(2)) == 2 &&
      known(first) < std::ssize(first))
    rows_.insert(rows_.begin(), {.line = opening_comments_.size(), .cells = header});
}

void Sheet::fail(std::size_t line, const std::string& cause) const { throw ReadError(file_, line, cause); }

void Sheet::warn(std::size_t line, const std::string& what) const {
  warnings_.push_back(fmt::format("{}:{}: {}", file_, line, what));
}

}  // namespace netopt
