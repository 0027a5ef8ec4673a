// From the tables of a network to its model, whichever kind of file they came from.
#pragma once

#include <optional>
#include <vector>

#include <netopt/io/tables.hpp>

#include "tables/lane_matrix.hpp"
#include "tables/lists.hpp"
#include "tables/plain_matrix.hpp"

namespace netopt {

/// Takes the table of nodes, if there is one, and then the lanes in one of their layouts. It fills in `file`.
class NetworkTables {
 public:
  NetworkTables(TableFile& file, const TableOptions& options);

  /// Those of the options, to which a reader may add before the lanes are read.
  std::vector<ColumnChoice>& choices() { return choices_; }

  void open_nodes(const Input& nodes) { node_sheet_.emplace(nodes, file_.warnings); }
  /// The nodes that a graph's file lists itself. They need not have supplies.
  void take_nodes(Table nodes) { own_nodes_.emplace(std::move(nodes)); }

  /// A `--column` that names no column is a slip, and must not let another column take the role. The lanes' header is
  /// one of the first `rows`.
  void check_choices(const Sheet& sheet, std::span<const SheetRow> rows) const;

  void read_list(Table table, ListStyle style);
  /// With a `plain` matrix, the table is its frame, and the lanes are returned and not given to the model.
  std::optional<LaneMatrix> read_matrix(Table table, bool has_names, PlainMatrix* plain);

 private:
  void read_sites(const Table& lanes, Numbers& of_lanes);
  void finish(const Sheet& lanes, TableReading reading, bool expects_supplies);

  TableFile& file_;
  const TableOptions& options_;
  std::vector<ColumnChoice> choices_;
  std::optional<Sheet> node_sheet_;
  std::optional<Table> own_nodes_;
  SiteIndex index_;
  std::optional<SiteList> sites_;
};

}  // namespace netopt
