#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <netopt/io/tables.hpp>

#include "tables/numbers.hpp"
#include "tables/site_index.hpp"
#include "tables/table.hpp"

namespace netopt {

/// A table with a row for each origin and a column for each destination. It may have the supplies in its last column
/// and the demands in its last row: its margins.
class Matrix {
 public:
  /// What is no matrix is refused as a table of arcs with unknown headers.
  Matrix(const Sheet& sheet, std::span<const ColumnChoice> choices, const TableOptions& options);

  [[nodiscard]] const Table& table() const { return table_; }
  Numbers& numbers() { return numbers_; }

  /// Returns the kind of problem. `has_supplies` tells whether a table of nodes has given them.
  ProblemKind read(NetworkModel& model, SiteIndex& index, bool has_supplies) const;

 private:
  struct Sides {
    std::vector<Node> rows;
    std::vector<Node> columns;
  };

  [[nodiscard]] std::span<const SheetRow> origins() const;
  [[nodiscard]] std::span<const std::string_view> destinations() const;

  [[nodiscard]] bool looks_like_arcs() const;
  [[noreturn]] void refuse_as_arcs(std::span<const ColumnChoice> choices) const;
  void find_margins();
  void check_names() const;
  Sides find_sites(SiteIndex& index, bool distinct) const;
  void read_lanes(NetworkModel& model, const Sides& sides) const;
  void read_margins(NetworkModel& model, const Sides& sides) const;

  Table table_;
  Numbers numbers_;
  ProblemKind kind_;
  std::size_t names_;  ///< The column with the names of the rows.
  std::size_t end_;    ///< The column after the last destination.
  bool has_margins_ = false;
};

}  // namespace netopt
