#include <fmt/format.h>

#include <algorithm>

#include <netopt/io/tables.hpp>

#include "tables/lists.hpp"
#include "tables/matrix.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

/// A `--column` that names no column is a slip, and must not let another column take the role.
void check_choices(std::span<const ColumnChoice> choices, const Sheet& arcs, const std::optional<Sheet>& nodes,
                   ProblemKind kind) {
  for (const ColumnChoice& choice : choices) {
    const bool is_for_amounts = choice.role == Role::supply || choice.role == Role::demand;
    // These are for a table of commodities.
    if (choice.role == Role::commodity || (is_for_amounts && kind == ProblemKind::shortest_paths)) continue;
    const auto has_it = [&](const Sheet& sheet, std::span<const Role> roles) {
      const auto names_it = [&](const SheetRow& row) {
        return std::ranges::any_of(row.cells, [&](auto cell) { return choice.names(cell); });
      };
      return std::ranges::count(roles, choice.role) > 0 &&
             std::ranges::any_of(sheet.rows().first(std::min(sheet.rows().size(), opening_rows)), names_it);
    };
    if (choice.header.empty() || has_it(arcs, lane_roles) || (nodes && has_it(*nodes, site_roles))) continue;
    const bool for_sites = choice.role >= Role::node;
    const std::string flag = fmt::format("--column {}={}", name_of(choice.role), in_quotes(choice.header));
    if (for_sites && !nodes) arcs.fail(0, flag + " is for a table of nodes: give one with --nodes");
    (for_sites && nodes ? *nodes : arcs).fail(0, flag + " names a header that the table does not have");
  }
}

void read_sites(SiteList& sites, Numbers& of_arcs, NetworkModel& model, SiteIndex& index) {
  of_arcs.consult(sites.numbers());
  sites.numbers().consult(of_arcs);
  sites.read(model, index);
}

}  // namespace

TableFile read_tables(const Input& arcs, const std::optional<Input>& nodes, const TableOptions& options) {
  TableFile file{.kind = options.kind};
  const std::vector<ColumnChoice> choices = parse_choices(options.columns);
  const Sheet arc_sheet(arcs, file.warnings);
  std::optional<Sheet> node_sheet;
  if (nodes) node_sheet.emplace(*nodes, file.warnings);
  check_choices(choices, arc_sheet, node_sheet, options.kind);

  SiteIndex index(file.model);
  std::optional<SiteList> sites;
  const auto add_listed_sites = [&](Numbers& of_arcs) {
    if (node_sheet)
      read_sites(sites.emplace(*node_sheet, arc_sheet, choices, options.decimal_mark), of_arcs, file.model, index);
  };
  bool expects_supplies = options.kind == ProblemKind::min_cost_flow && !is_switched_off(Role::supply, choices);
  if (const auto header = find_header(arc_sheet, lane_roles, std::array{Role::from, Role::to}, choices)) {
    LaneList lanes(arc_sheet, *header, choices, options);
    add_listed_sites(lanes.numbers());
    lanes.read(file.model, index);
  } else {
    Matrix matrix(arc_sheet, choices, options);
    add_listed_sites(matrix.numbers());
    file.kind = matrix.read(file.model, index, sites && sites->has_supplies());
    expects_supplies = expects_supplies && file.kind == ProblemKind::assignment;
  }
  if (sites && expects_supplies) sites->expect_supplies();
  index.warn_of_lookalikes(node_sheet ? *node_sheet : arc_sheet);
  return file;
}

}  // namespace netopt
