#include "tables/network_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "tables/matrix.hpp"
#include "text/characters.hpp"

namespace netopt {

NetworkTables::NetworkTables(TableFile& file, const TableOptions& options)
    : file_(file), options_(options), choices_(parse_choices(options.columns)), index_(file.model) {
  file_.kind = options.kind;
}

void NetworkTables::check_choices(const Sheet& sheet, std::span<const SheetRow> rows) const {
  const bool has_nodes = node_sheet_ || own_nodes_;
  std::span<const SheetRow> node_rows;
  if (has_nodes) node_rows = node_sheet_ ? node_sheet_->rows() : std::span(&own_nodes_->header, 1);
  for (const ColumnChoice& choice : choices_) {
    const bool is_for_amounts = choice.role == Role::supply || choice.role == Role::demand;
    // These are for a table of commodities.
    if (choice.role == Role::commodity || (is_for_amounts && options_.kind == ProblemKind::shortest_paths)) continue;
    const auto has_it = [&](std::span<const SheetRow> headers, std::span<const Role> roles) {
      const auto names_it = [&](const SheetRow& row) {
        return std::ranges::any_of(row.cells, [&](auto cell) { return choice.names(cell); });
      };
      return std::ranges::count(roles, choice.role) > 0 &&
             std::ranges::any_of(headers.first(std::min(headers.size(), opening_rows)), names_it);
    };
    if (choice.header.empty() || has_it(rows, all_lane_roles) || has_it(node_rows, site_roles)) continue;
    const bool for_sites = choice.role >= Role::node;
    const std::string flag = fmt::format("--column {}={}", name_of(choice.role), in_quotes(choice.header));
    if (for_sites && !has_nodes) sheet.fail(0, flag + " is for a table of nodes: give one with --nodes");
    (for_sites && node_sheet_ ? *node_sheet_ : sheet).fail(0, flag + " names a header that the table does not have");
  }
}

void NetworkTables::read_list(Table table, ListStyle style) {
  LaneList lanes(std::move(table), style, choices_, options_);
  read_sites(lanes.table(), lanes.numbers());
  const bool has_supplies = sites_ && sites_->has_supplies();
  finish(lanes.table().sheet, lanes.read(file_.model, index_, has_supplies), true);
}

std::optional<LaneMatrix> NetworkTables::read_matrix(Table table, bool has_names, PlainMatrix* plain) {
  Matrix matrix(std::move(table), has_names, choices_, options_, plain);
  read_sites(matrix.table(), matrix.numbers());
  std::optional<LaneMatrix> lanes;
  TableReading reading = matrix.read(file_, index_, sites_ && sites_->has_supplies(), lanes);
  finish(matrix.table().sheet, std::move(reading), file_.kind == ProblemKind::assignment);
  return lanes;
}

void NetworkTables::read_sites(const Table& lanes, Numbers& of_lanes) {
  if (!node_sheet_ && !own_nodes_) return;
  SiteList& sites = sites_.emplace(node_sheet_ ? site_table(*node_sheet_, choices_) : *own_nodes_, lanes, choices_,
                                   options_.decimal_mark);
  of_lanes.consult(sites.numbers());
  sites.numbers().consult(of_lanes);
  sites.read(file_.model, index_);
}

void NetworkTables::finish(const Sheet& lanes, TableReading reading, bool expects_supplies) {
  file_.readings.push_back(std::move(reading));
  if (sites_) {
    file_.readings.push_back(sites_->reading());
    if (node_sheet_ && expects_supplies && options_.kind == ProblemKind::min_cost_flow &&
        !is_switched_off(Role::supply, choices_))
      sites_->expect_supplies();
  }
  index_.warn_of_lookalikes(node_sheet_ ? *node_sheet_ : lanes);
}

}  // namespace netopt
