// The tables that have a row for each site or lane.
#pragma once

#include <cstddef>
#include <span>

#include <netopt/io/tables.hpp>

#include "tables/numbers.hpp"
#include "tables/site_index.hpp"
#include "tables/table.hpp"

namespace netopt {

/// Refuses a sheet that has no header for the names.
Table site_table(const Sheet& sheet, std::span<const ColumnChoice> choices);

class SiteList {
 public:
  /// `lanes` tells a node named "Total" from a sum.
  SiteList(Table table, const Table& lanes, std::span<const ColumnChoice> choices, DecimalMark mark);

  [[nodiscard]] const Table& table() const { return table_; }
  Numbers& numbers() { return numbers_; }
  [[nodiscard]] bool has_supplies() const { return columns_.has(Role::supply) || columns_.has(Role::demand); }
  /// Refuses a table whose supplies may be under another header, and warns of one that has none.
  void expect_supplies() const;

  void read(NetworkModel& model, SiteIndex& index) const;
  [[nodiscard]] TableReading reading() const { return columns_.reading(table_, "sites"); }

 private:
  [[nodiscard]] Decimal read_supply(const SheetRow& row) const;
  [[nodiscard]] std::optional<Position> read_position(const SheetRow& row) const;

  Table table_;
  Columns columns_;
  Numbers numbers_;
};

/// What may be left out of a list of lanes.
enum class ListStyle : std::uint8_t {
  spreadsheet,  ///< A missing cost is a slip.
  graph,        ///< Edges may have no weights, and a weight is whichever number the problem needs.
};

class LaneList {
 public:
  LaneList(Table table, ListStyle style, std::span<const ColumnChoice> choices, const TableOptions& options);

  [[nodiscard]] const Table& table() const { return table_; }
  Numbers& numbers() { return numbers_; }

  /// `has_supplies` tells whether a table of nodes has given them.
  TableReading read(NetworkModel& model, SiteIndex& index, bool has_supplies);

 private:
  void settle_required_role(std::span<const ColumnChoice> choices);
  [[nodiscard]] Node read_end(const SheetRow& row, Role end, SiteIndex& index) const;
  /// Returns false if the row has no lane, either way.
  bool add_lanes(const SheetRow& row, Node from, Node to, NetworkModel& model);
  [[nodiscard]] bool read_two_way(const SheetRow& row) const;
  Decimal read_cost(const SheetRow& row, Role role);
  /// Sets the lane's cost and capacity from these columns. Returns false if they say that there is no lane.
  bool read_way(const SheetRow& row, Role cost, Role capacity, Lane& lane);
  bool read_way_back(const SheetRow& row, Lane& lane);
  std::optional<Congestion> read_congestion(const SheetRow& row);
  void check_congested(const Lane& lane, const SheetRow& row) const;
  void check(const Lane& lane, const SheetRow& row) const;

  Table table_;
  ListStyle style_;
  const TableOptions& options_;
  Columns columns_;
  Numbers numbers_;
  /// Whether a row has numbers for the way back too, as in pgRouting.
  bool has_ways_back_;
  /// Whether the graph has no weights, so that each edge counts 1.
  bool is_unweighted_ = false;
  bool has_warned_of_missing_cost_ = false;
  bool has_warned_of_missing_capacity_ = false;
};

}  // namespace netopt
