// The tables that have a row for each site or lane.
#pragma once

#include <cstddef>
#include <span>

#include <netopt/io/tables.hpp>

#include "tables/numbers.hpp"
#include "tables/site_index.hpp"
#include "tables/table.hpp"

namespace netopt {

class SiteList {
 public:
  /// `arcs` tells a node named "Total" from a sum.
  SiteList(const Sheet& sheet, const Sheet& arcs, std::span<const ColumnChoice> choices, DecimalMark mark);

  [[nodiscard]] const Table& table() const { return table_; }
  Numbers& numbers() { return numbers_; }
  [[nodiscard]] bool has_supplies() const { return columns_.has(Role::supply) || columns_.has(Role::demand); }
  /// Refuses a table whose supplies may be under another header, and warns of one that has none.
  void expect_supplies() const;

  void read(NetworkModel& model, SiteIndex& index) const;

 private:
  [[nodiscard]] Decimal read_supply(const SheetRow& row) const;
  [[nodiscard]] std::optional<Position> read_position(const SheetRow& row) const;

  Table table_;
  Columns columns_;
  Numbers numbers_;
};

class LaneList {
 public:
  LaneList(const Sheet& sheet, std::size_t header_index, std::span<const ColumnChoice> choices,
           const TableOptions& options);

  [[nodiscard]] const Table& table() const { return table_; }
  Numbers& numbers() { return numbers_; }

  void read(NetworkModel& model, SiteIndex& index) const;

 private:
  [[nodiscard]] Node read_end(const SheetRow& row, Role end, SiteIndex& index) const;
  [[nodiscard]] bool read_flag(const SheetRow& row, Role role) const;
  void check(const Lane& lane, const SheetRow& row) const;

  Table table_;
  Columns columns_;
  Numbers numbers_;
  bool needs_costs_;
};

}  // namespace netopt
