#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <netopt/io/table_reading.hpp>

#include "tables/roles.hpp"
#include "tables/sheet.hpp"

namespace netopt {

/// The part of a sheet from its header down.
struct Table {
  const Sheet& sheet;
  SheetRow header;
  std::vector<SheetRow> rows;

  /// Leaves out the titles above row `header_index`, and warns if one looks like data.
  Table(const Sheet& whole, std::size_t header_index);
  Table(const Sheet& whole, SheetRow top, std::vector<SheetRow> below)
      : sheet(whole), header(top), rows(std::move(below)) {}

  /// Refuses rows whose cells may have moved to the wrong column.
  void check_row_lengths() const;
  /// Leaves out, with a warning, rows of totals and the notes below the table, unless `is_data` speaks for them.
  void drop_totals_and_notes(const std::function<bool(const SheetRow&)>& is_data);

  /// "'1,5' in column 'Cost'"
  [[nodiscard]] std::string cell_name(const SheetRow& row, std::size_t column) const;
};

/// The row that claims the most roles, among the first rows that claim all of `keys`.
std::optional<std::size_t> find_header(const Sheet& sheet, std::span<const Role> roles, std::span<const Role> keys,
                                       std::span<const ColumnChoice> choices);

/// Says that no column has the role, which columns there are, and how to name one.
[[noreturn]] void fail_for_lack_of(Role role, const Sheet& sheet, const SheetRow& header, std::string_view more = {});

/// Which column of a table has which role.
class Columns {
 public:
  Columns(const Table& table, std::span<const Role> roles, std::span<const ColumnChoice> choices);

  [[nodiscard]] bool has(Role role) const { return (*this)[role] != absent; }
  /// A row is empty at the column of a role that none has.
  std::size_t operator[](Role role) const { return columns_.at(static_cast<std::size_t>(role)); }

  /// The headers or the cells of the columns that have no role.
  [[nodiscard]] std::vector<std::string> extra(const SheetRow& row) const;
  [[nodiscard]] std::span<const std::size_t> extra_columns() const { return extra_; }
  [[nodiscard]] TableReading reading(const Table& table, std::string content) const;

 private:
  static constexpr std::size_t absent = std::string::npos;

  void assign(Role role, std::size_t column) { columns_.at(static_cast<std::size_t>(role)) = column; }
  void settle_directions(const Table& table, std::span<const ColumnChoice> choices);
  void settle_pairs(const Table& table, std::span<const ColumnChoice> choices);
  void warn_of_near_misses(const Table& table, std::span<const Role> roles,
                           std::span<const ColumnChoice> choices) const;

  std::array<std::size_t, Names<Role>::values.size()> columns_{};
  std::vector<std::size_t> extra_;
};

}  // namespace netopt
