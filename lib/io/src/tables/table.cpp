#include "tables/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/buffer.hpp"
#include "tables/written_number.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

constexpr std::string_view comma_advice = "a cell with a comma in it, such as 2,5 or 1,200, must be in quotes";

bool has_number(const SheetRow& row) {
  return std::ranges::any_of(row.cells, [](auto cell) { return parse_written_number(cell).is_number(); });
}

/// Whether the cell and the one before it may be the halves of one number.
bool may_be_split(const SheetRow& row, std::size_t column) {
  return column > 0 && !row[column - 1].empty() && !row[column].empty() && is_digit(row[column].front()) &&
         parse_written_number(fmt::format("{},{}", row[column - 1], row[column])).is_number();
}

bool has_split_number(const SheetRow& row) {
  for (std::size_t column = 1; column < row.cells.size(); ++column) {
    if (may_be_split(row, column)) return true;
  }
  return false;
}

}  // namespace

Table::Table(const Sheet& whole, std::size_t header_index) : sheet(whole), header(whole.rows()[header_index]) {
  for (const SheetRow& title : sheet.rows().first(header_index)) {
    if (title.filled() >= header.filled() && has_number(title))
      sheet.warn(title.line, fmt::format("the row is left out, since the header is on line {}", header.line));
  }
  const auto below = sheet.rows().subspan(header_index + 1);
  reserve_large(rows, below.size());
  rows.assign(below.begin(), below.end());
}

void Table::check_row_lengths() const {
  const bool commas = sheet.separator() == ',';
  const std::size_t length = header.cells.size();
  const std::size_t named = header.extent();
  const bool even =
      std::ranges::all_of(rows, [&](const SheetRow& row) { return row.cells.size() == rows[0].cells.size(); });
  bool warned = false;
  for (const SheetRow& row : rows) {
    const std::size_t count = row.cells.size();
    const auto lengths = [&] { return fmt::format("the header has {} cells, but this row has {}", named, count); };
    const auto advised = [&] { return commas ? fmt::format("{}: {}", lengths(), comma_advice) : lengths(); };
    // Between blanks no cell can be left empty, so nothing tells which one is missing.
    if (sheet.separator() == ' ' && count != length)
      sheet.fail(row.line, fmt::format("{}{}", lengths(), count > length ? blank_advice : ""));
    // Empty cells at the end are harmless, unless a split number has pushed them there.
    const bool pushed = commas && count > length && (!even || !warned) && has_split_number(row);
    const bool spilt = commas && row.extent() > named && may_be_split(row, named);
    if (row.extent() > length || spilt || (pushed && !even)) sheet.fail(row.line, advised());
    if (warned || (count >= named && !pushed)) continue;
    sheet.warn(row.line, pushed ? advised() : lengths() + ": the last ones are taken to be empty");
    warned = true;
  }
}

void Table::drop_totals_and_notes(const std::function<bool(const SheetRow&)>& is_data) {
  std::size_t notes = rows.size();
  for (std::size_t i = rows.size(); i > 1 && rows[i - 1].filled() == 1 && !is_data(rows[i - 1]); --i) {
    if (rows[i - 1].after_gap && header.filled() > 1) notes = i - 1;
  }
  const std::size_t notes_line = notes < rows.size() ? rows[notes].line : std::string::npos;
  std::erase_if(rows, [&](const SheetRow& row) {
    if (row.line < notes_line && row.filled() > 1 && is_data(row)) return false;
    const std::string_view label = row[row.first_filled()];
    const bool total = is_total(label) && !is_data(row);
    if (!total && row.line < notes_line) return false;
    sheet.warn(row.line, fmt::format("the row {} is left out as a {}", in_quotes(label), total ? "total" : "note"));
    return true;
  });
}

std::string Table::cell_name(const SheetRow& row, std::size_t column) const {
  return fmt::format("{} in column {}", row[column].empty() ? "the empty cell" : in_quotes(row[column]),
                     in_quotes(header[column]));
}

void fail_for_lack_of(Role role, const Sheet& sheet, const SheetRow& header, std::string_view more) {
  constexpr std::size_t most_shown = 12;
  std::string headers;
  std::size_t count = 0;
  for (const std::string_view cell : header.cells) {
    if (!cell.empty() && ++count <= most_shown) headers.append(count > 1 ? ", " : "").append(in_quotes(cell));
  }
  if (count > most_shown) headers += ", ...";
  sheet.fail(header.line, fmt::format("no column for '{0}' among the headers {1}: name it with --column {0}=HEADER{2}",
                                      name_of(role), headers, more));
}

}  // namespace netopt
