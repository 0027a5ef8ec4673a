#include <algorithm>
#include <utility>

#include <netopt/io/tables.hpp>

#include "tables/headerless.hpp"
#include "tables/matrix.hpp"
#include "tables/network_tables.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

/// As the collections of SNAP and KONECT say it.
bool says_undirected(const Sheet& sheet) {
  return std::ranges::any_of(sheet.opening_comments(), [](std::string_view comment) {
    return comment.starts_with("# Undirected graph") || comment.starts_with("% sym ");
  });
}

/// A matrix may have nodes named "source" and "sink", but then they are down its side too.
bool heads_matrix(const Sheet& sheet, std::size_t header_index) {
  const SheetRow& header = sheet.rows()[header_index];
  const auto below = sheet.rows().subspan(header_index + 1);
  const auto names_a_row = [&](std::string_view cell) {
    return std::ranges::any_of(below, [&](const SheetRow& row) { return row[0] == cell; });
  };
  const auto is_node = [&](std::string_view cell) { return is_known_header(cell) && names_a_row(cell); };
  return header[0].empty() && std::ranges::any_of(header.cells, is_node) &&
         std::ranges::all_of(below.front().cells.subspan(1), is_value);
}

}  // namespace

TableFile read_tables(const Input& arcs, const std::optional<Input>& nodes, const TableOptions& options) {
  TableFile file;
  TableOptions reading = options;
  NetworkTables tables(file, reading);
  const Sheet sheet(arcs, file.warnings);
  reading.undirected = options.undirected || says_undirected(sheet);
  if (nodes) tables.open_nodes(*nodes);

  if (const auto headerless = Headerless::find(sheet, tables.choices(), options, nodes.has_value())) {
    TableBuilder builder;
    Table table = headerless->build(builder, tables.choices(), options);
    tables.check_choices(sheet, std::span(&table.header, 1));
    headerless->is_matrix() ? tables.read_matrix(std::move(table), false)
                            : tables.read_list(std::move(table), ListStyle::graph);
    return file;
  }
  tables.check_choices(sheet, sheet.rows());
  const auto header = find_header(sheet, lane_roles, std::array{Role::from, Role::to}, tables.choices());
  if (header && options.layout != TableLayout::matrix && !heads_matrix(sheet, *header)) {
    const bool is_graph = sheet.separator() == ' ' || sheet.rows()[*header][0].starts_with("# ");
    tables.read_list(Table(sheet, *header), is_graph ? ListStyle::graph : ListStyle::spreadsheet);
  } else {
    tables.read_matrix(matrix_table(sheet), true);
  }
  return file;
}

}  // namespace netopt
