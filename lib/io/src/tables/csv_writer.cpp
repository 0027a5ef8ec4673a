#include "tables/csv_writer.hpp"

#include <algorithm>
#include <ostream>
#include <utility>

#include "text/characters.hpp"

namespace netopt {
namespace {

// Both tests look past apostrophes, so that text which only seems guarded gets a guard too, and comes back as it was.

bool start_needs_guard(std::string_view text) {
  const std::string_view rest = text.substr(std::min(text.find_first_not_of('\''), text.size()));
  return leading_blank(rest) > 0 || (contains_any(rest.substr(0, 1), "=+-@") && !Decimal::parse(text));
}

bool end_needs_guard(std::string_view text) {
  return trailing_blank(text.substr(0, text.find_last_not_of('\'') + 1)) > 0;
}

}  // namespace

std::string_view unguarded(std::string_view cell) {
  if (cell.ends_with('\'') && end_needs_guard(cell)) cell.remove_suffix(1);
  if (cell.starts_with('\'') && start_needs_guard(cell.substr(1))) cell.remove_prefix(1);
  return cell;
}

void CsvWriter::text(std::string_view cell) {
  start_cell();
  const bool quoted = contains_any(cell, ",;|\t\"\r\n") || cell.starts_with('#');
  if (quoted) table_ += '"';
  if (start_needs_guard(cell)) table_ += '\'';
  for (const char c : cell) table_.append(c == '"' ? 2 : 1, c);
  if (end_needs_guard(cell)) table_ += '\'';
  if (quoted) table_ += '"';
}

void CsvWriter::number(const Decimal& value) {
  start_cell();
  table_ += value.to_string();
}

void CsvWriter::empty() { start_cell(); }

void CsvWriter::end_row() {
  table_ += '\n';
  row_started_ = false;
}

void CsvWriter::finish() { flush(std::ranges::all_of(table_, is_ascii)); }

void CsvWriter::flush(bool is_all_ascii) {
  if (!std::exchange(has_begun_, true) && !is_all_ascii) out_ << "\ufeff";
  out_.write(table_.data(), std::ssize(table_));
  table_.clear();
}

void CsvWriter::start_cell() {
  if (std::exchange(row_started_, true)) table_ += ',';
}

}  // namespace netopt
