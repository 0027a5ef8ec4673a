#include <algorithm>
#include <unordered_set>
#include <utility>

#include <netopt/io/tables.hpp>

#include "tables/headerless.hpp"
#include "tables/lane_matrix.hpp"
#include "tables/matrix.hpp"
#include "tables/network_tables.hpp"
#include "tables/plain_matrix.hpp"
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

/// Whether the frame is sure to be read as the whole text would be, and as a matrix between two sets of sites.
bool stands_for_matrix(const Sheet& frame, const PlainMatrix& plain, const TableOptions& options, bool has_nodes) {
  const auto rows = frame.rows();
  const SheetRow& top = rows[0];
  if (rows.size() != plain.height() || top.line != plain.first_line || top.cells.size() != plain.width ||
      top.extent() != plain.width || says_undirected(frame))
    return false;
  const auto headerless = Headerless::find(frame, {}, options, has_nodes);
  if (!plain.has_names) return headerless && headerless->is_matrix() && !has_nodes;
  // Two words and then numbers may be the first of a list of edges.
  const bool may_be_edge = !top[0].empty() && !is_value(top[1]) && is_value(top[2]);
  if (headerless || may_be_edge || top.filled() < 3 || rows[1][0].empty() ||
      find_header(frame, lane_roles, std::array{Role::from, Role::to}, {}))
    return false;
  const std::unordered_set<std::string_view> columns(top.cells.begin(), top.cells.end());
  return !has_nodes ||
         std::ranges::none_of(rows.subspan(1), [&](const SheetRow& row) { return columns.contains(row[0]); });
}

/// With a `plain` matrix, the sheet is its frame.
std::optional<LaneMatrix> read_sheet(const Sheet& sheet, PlainMatrix* plain, const std::optional<Input>& nodes,
                                     const TableOptions& options, TableFile& file) {
  TableOptions reading = options;
  reading.undirected = options.undirected || says_undirected(sheet);
  NetworkTables tables(file, reading);
  if (nodes) tables.open_nodes(*nodes);

  if (const auto headerless = Headerless::find(sheet, tables.choices(), options, nodes.has_value())) {
    TableBuilder builder;
    TableBuilder of_rows;
    Table table = plain == nullptr ? headerless->build(builder, tables.choices(), options)
                                   : headerless->build_frame(builder, of_rows);
    tables.check_choices(sheet, std::span(&table.header, 1));
    if (headerless->is_matrix()) return tables.read_matrix(std::move(table), false, plain);
    tables.read_list(std::move(table), ListStyle::graph);
    return std::nullopt;
  }
  tables.check_choices(sheet, sheet.rows());
  const auto header = find_header(sheet, lane_roles, std::array{Role::from, Role::to}, tables.choices());
  if (!header || options.layout == TableLayout::matrix || heads_matrix(sheet, *header))
    return tables.read_matrix(matrix_table(sheet), true, plain);
  const bool is_graph = sheet.separator() == ' ' || sheet.rows()[*header][0].starts_with("# ");
  tables.read_list(Table(sheet, *header), is_graph ? ListStyle::graph : ListStyle::spreadsheet);
  return std::nullopt;
}

/// Whether the options leave each cell of a matrix a lane of its own, with a cost.
bool reads_plain_costs(const TableOptions& options) {
  const auto is_for_sites = [](const ColumnChoice& choice) { return choice.role >= Role::node; };
  return (options.kind == ProblemKind::min_cost_flow || options.kind == ProblemKind::assignment) &&
         !options.pairs_only && !options.undirected && options.layout != TableLayout::list &&
         options.zero_cells != ZeroCells::no_lane && std::ranges::all_of(parse_choices(options.columns), is_for_sites);
}

}  // namespace

TableFile read_tables(const Input& arcs, const std::optional<Input>& nodes, const TableOptions& options) {
  parse_choices(options.columns);  // A wrong flag is told before a wrong file.
  TableFile file;
  read_sheet(Sheet(arcs, file.warnings), nullptr, nodes, options, file);
  return file;
}

TableFile read_tables(const Input& arcs, const std::optional<Input>& nodes, const TableOptions& options,
                      std::optional<LaneMatrix>& matrix) {
  if (!reads_plain_costs(options)) return read_tables(arcs, nodes, options);
  TableFile file;
  SheetText text = read_sheet_text(arcs, file.warnings);
  if (auto plain = PlainMatrix::parse(text, options, nodes.has_value())) {
    const Sheet frame(arcs.name(), std::move(plain->frame), file.warnings);
    if (stands_for_matrix(frame, *plain, options, nodes.has_value())) {
      std::string().swap(text.text);
      matrix = read_sheet(frame, &*plain, nodes, options, file);
      return file;
    }
  }
  read_sheet(Sheet(arcs.name(), std::move(text), file.warnings), nullptr, nodes, options, file);
  return file;
}

}  // namespace netopt
