// Large matrices as programs write them, whose numbers go straight from the text into doubles.
#pragma once

#include <cstddef>
#include <optional>

#include <netopt/io/tables.hpp>

#include "support/buffer.hpp"
#include "tables/sheet.hpp"

namespace netopt {

/// Lines of equal length, with nothing but plain numbers and forbidden pairs outside the first line and column.
///
/// What the text means is left to the reader of all tables, which gets its frame: the first and the last line in full,
/// and four cells of each other line. Those are the first two, one that stands for the kinds of numbers in the line,
/// and the last.
struct PlainMatrix {
  /// Empty for a text that is small, or that has anything else or leaves its decimal mark in doubt.
  static std::optional<PlainMatrix> parse(const SheetText& text, const TableOptions& options, bool has_nodes);

  static constexpr std::size_t frame_width = 4;

  SheetText frame{};
  std::size_t first_line = 1;
  std::size_t width = 0;
  /// Line by line. A forbidden pair is NaN, and so is a name.
  Buffer<double> cells{};
  bool has_names = false;
  bool has_long_numbers = false;
  DecimalMark decimal_mark = DecimalMark::point;

  [[nodiscard]] std::size_t height() const { return cells.size() / width; }
};

}  // namespace netopt
