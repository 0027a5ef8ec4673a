#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <netopt/io/tables.hpp>

#include "tables/lane_matrix.hpp"
#include "tables/numbers.hpp"
#include "tables/plain_matrix.hpp"
#include "tables/site_index.hpp"
#include "tables/table.hpp"

namespace netopt {

/// The part of the sheet that may be a matrix with names.
Table matrix_table(const Sheet& sheet);

/// A table with a row for each origin and a column for each destination. It may have the supplies in its last column
/// and the demands in its last row: its margins.
class Matrix {
 public:
  /// What is no matrix is refused as a table of arcs with unknown headers. Unless the file `has_names`, the rows and
  /// columns have been given their numbers. With a `plain` matrix, the table is its frame.
  Matrix(Table table, bool has_names, std::span<const ColumnChoice> choices, const TableOptions& options,
         PlainMatrix* plain);

  [[nodiscard]] const Table& table() const { return table_; }
  Numbers& numbers() { return numbers_; }

  /// Fills in the model and the kind of problem. `has_supplies` tells whether a table of nodes has given them. The
  /// cells of a plain matrix move to `lanes`, and not to the model.
  TableReading read(TableFile& file, SiteIndex& index, bool has_supplies, std::optional<LaneMatrix>& lanes) const;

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
  [[nodiscard]] bool is_no_lane(std::string_view cell) const;
  [[nodiscard]] std::optional<Lane> read_cell(const SheetRow& row, std::size_t column) const;
  /// Returns whether some cell off the diagonal says that there is no lane.
  bool read_lanes(NetworkModel& model, const Sides& sides) const;
  /// Returns whether they are taken for no lanes.
  bool settle_zeros(NetworkModel& model, bool is_adjacency_matrix) const;
  void read_margins(NetworkModel& model, const Sides& sides) const;
  [[nodiscard]] LaneMatrix take_plain_cells(Sides sides) const;

  Table table_;
  Numbers numbers_;
  const TableOptions& options_;
  PlainMatrix* plain_;
  bool has_names_;
  std::size_t names_;  ///< The column with the names of the rows.
  std::size_t end_;    ///< The column after the last destination.
  bool has_margins_ = false;
};

}  // namespace netopt
