#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include <netopt/core/decimal.hpp>

namespace netopt {

/// Writes a table with commas and decimal points. Nothing reaches the stream before `finish`, since the table starts
/// with a byte order mark if it is not all ASCII: without one, Excel does not take it for UTF-8.
class CsvWriter {
 public:
  explicit CsvWriter(std::ostream& out) : out_(out) {}

  /// An apostrophe guards a start that a spreadsheet would run as a formula, and blanks that a reader would trim.
  void text(std::string_view cell);
  void number(const Decimal& value);
  void empty();
  void end_row();
  void finish();
  /// Writes the rows so far, for a table too long to keep. It must be known whether all its text `is_all_ascii`.
  void flush(bool is_all_ascii);

 private:
  void start_cell();

  std::ostream& out_;
  std::string table_;
  bool row_started_ = false;
  bool has_begun_ = false;
};

/// The cell without the apostrophes that `CsvWriter::text` adds.
std::string_view unguarded(std::string_view cell);

}  // namespace netopt
