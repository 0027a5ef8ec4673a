#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "tables/table.hpp"

namespace netopt {

/// Makes a table of what a file does not lay out as one, such as the attributes of a graph's edges. It keeps the
/// headers, but only views of the cells.
class TableBuilder {
 public:
  /// Adds the column if it is new.
  std::size_t column(std::string_view header);
  /// For an attribute of a graph, which may be named like one of the first `reserved` columns without being it.
  std::size_t attribute_column(std::string_view name, std::size_t reserved);

  /// Returns its index.
  std::size_t add_row(std::size_t line);
  void set(std::size_t row, std::size_t column, std::string_view cell) { entries_.push_back({row, column, cell}); }
  /// Fills the cells of the column that are not set.
  void set_default(std::size_t column, std::string_view cell) { defaults_[column] = cell; }
  /// A view of the text that lasts as long as the builder.
  std::string_view keep(std::string text) { return texts_.emplace_back(std::move(text)); }

  /// The builder must outlive the table, and can make only one.
  Table build(const Sheet& sheet, std::size_t header_line);

 private:
  struct Entry {
    std::size_t row;
    std::size_t column;
    std::string_view cell;
  };

  std::deque<std::string> texts_;
  std::unordered_map<std::string_view, std::size_t> column_of_;
  std::vector<std::string_view> headers_;
  std::vector<std::string_view> defaults_;
  std::vector<std::size_t> lines_;
  std::vector<Entry> entries_;
  std::vector<std::string_view> cells_;
};

}  // namespace netopt
