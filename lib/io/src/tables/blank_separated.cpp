#include "tables/blank_separated.hpp"

#include <algorithm>
#include <span>

#include "tables/numbers.hpp"
#include "tables/roles.hpp"
#include "tables/sheet.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

using Cells = std::vector<std::string_view>;

struct OpeningLine {
  std::string_view text;
  Cells cells;
};

std::vector<OpeningLine> opening_lines(std::string_view text) {
  std::vector<OpeningLine> lines;
  while (!text.empty() && lines.size() < opening_rows) {
    OpeningLine line{.text = trimmed(take_line(text)), .cells = {}};
    split_at_blanks(line.text, line.cells);
    if (!line.cells.empty()) lines.push_back(std::move(line));
  }
  return lines;
}

bool has_other_separator(const OpeningLine& line) {
  const auto has_one = [](std::string_view cell) {
    return !contains_any(cell.substr(0, 1), "{(") && contains_any(cell, ",;|");
  };
  return std::ranges::any_of(line.cells, has_one);
}

bool are_blank_separated(std::span<const OpeningLine> lines) {
  // "Site name" heads a table of one column.
  if (lines.empty() || is_known_header(lines[0].text) || has_other_separator(lines[0])) return false;
  if (std::ranges::all_of(lines, [](const auto& line) { return line.cells.size() < 2; })) return false;
  const auto is_even = [&](const OpeningLine& line) { return line.cells.size() == lines[0].cells.size(); };
  // Between tabs a name may have blanks in it, so only bare numbers may have some of each between them.
  if (std::ranges::any_of(lines, [](const auto& line) { return contains_any(line.text, "\t"); })) {
    const auto is_numeric = [&](const auto& line) {
      return is_even(line) && std::ranges::all_of(line.cells, is_value);
    };
    return contains_any(lines[0].text, " ") && std::ranges::all_of(lines, is_numeric) &&
           std::ranges::none_of(lines, has_other_separator);
  }
  // Commas may be decimal marks, if the rows are as long as the header.
  return std::ranges::none_of(lines, has_other_separator) ||
         (lines[0].cells.size() > 2 && std::ranges::all_of(lines, is_even) &&
          std::ranges::count_if(lines[0].cells, is_known_header) > 1);
}

}  // namespace

bool is_comment(std::string_view line) { return line.starts_with('#') || line.starts_with('%'); }

std::string_view take_line(std::string_view& text) {
  const auto is_end = [](char c) { return c == '\n' || c == '\r'; };
  const std::string_view line(text.begin(), std::ranges::find_if(text, is_end));
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
  return line;
}

void split_at_blanks(std::string_view line, std::vector<std::string_view>& cells) {
  line = trimmed(line);
  if (is_comment(line)) return;
  while (!line.empty() && line.front() != '#') {
    std::size_t end = 0;
    if (line.front() == '"' || line.front() == '(') end = line.find(line.front() == '(' ? ')' : '"', 1);
    end = line.front() == '{' ? line.rfind('}') : end;
    if (end == std::string_view::npos) end = 0;
    while (end < line.size() && line[end] != ' ' && line[end] != '\t') ++end;
    const bool is_quoted = end > 1 && line.front() == '"' && line[end - 1] == '"';
    cells.push_back(is_quoted ? line.substr(1, end - 2) : line.substr(0, end));
    line.remove_prefix(std::min(line.find_first_not_of(" \t", end), line.size()));
  }
}

bool is_blank_separated(std::string_view text) { return are_blank_separated(opening_lines(text)); }

bool starts_blank_separated_table(std::string_view text) {
  const std::vector<OpeningLine> lines = opening_lines(text);
  if (!are_blank_separated(lines)) return false;
  if (lines[0].cells.size() > 1 && std::ranges::count_if(lines[0].cells, is_known_header) > 1) return true;
  const auto is_row = [](const OpeningLine& line) {
    return line.cells.size() == 2 ||
           (line.cells.size() > 2 && (is_value(line.cells[2]) || line.cells[2].starts_with('{')));
  };
  // A DIMACS file that has lost its problem line is better served by its own reader.
  const auto is_dimacs = [](const OpeningLine& line) {
    const Cells& cells = line.cells;
    return cells[0] == "c" || (cells[0] == "p" && cells.size() == 4) ||
           (cells.size() > 2 && is_digits(cells[1]) && (cells[0] == "n" || (cells[0] == "a" && cells.size() > 3)));
  };
  return 2 * std::ranges::count_if(lines, is_row) >= std::ssize(lines) && !std::ranges::all_of(lines, is_dimacs);
}

}  // namespace netopt
