#include "tables/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "tables/spelling.hpp"
#include "tables/written_number.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

bool is_number(std::string_view cell) { return parse_written_number(cell).is_number(); }
bool claims(std::string_view cell, Role role) { return Header(cell).claim(role) != Claim::none; }

/// Empty, as in "from/to", or as pandas names a column without a name.
bool is_matrix_corner(std::string_view cell) {
  return cell.empty() || contains_any(cell, "/\\") || cell == "Unnamed: 0";
}

/// A title has one cell, or two if the table below is wider.
std::size_t find_matrix_header(const Sheet& sheet) {
  const auto rows = sheet.rows().first(std::min(sheet.rows().size(), opening_rows));
  const std::size_t widest = std::ranges::max_element(rows, {}, &SheetRow::extent)->extent();
  const auto header = std::ranges::find_if(rows, [&](const SheetRow& row) {
    return row.filled() >= 3 || row.extent() == widest || (row.filled() == 2 && row[0].empty());
  });
  return static_cast<std::size_t>(header - rows.begin());
}

std::size_t first_used_column(const Table& table) {
  std::size_t first = table.header.first_filled();
  for (const SheetRow& row : table.rows) first = std::min(first, row.first_filled());
  return first;
}

/// Makes every lane two-way, and keeps only the first of two that mirror each other.
void make_undirected(std::vector<Lane>& lanes) {
  std::map<std::pair<Node, Node>, std::pair<Decimal, std::optional<Decimal>>> seen;
  std::vector<Lane> edges;
  for (Lane& lane : lanes) {
    const std::pair numbers(lane.cost, lane.capacity);
    const auto [mirror, is_first] = seen.try_emplace(std::minmax(lane.from, lane.to), numbers);
    lane.two_way = true;
    if (is_first || mirror->second != numbers) edges.push_back(std::move(lane));
  }
  lanes = std::move(edges);
}

}  // namespace

Table matrix_table(const Sheet& sheet) { return {sheet, find_matrix_header(sheet)}; }

Matrix::Matrix(Table table, bool has_names, std::span<const ColumnChoice> choices, const TableOptions& options,
               PlainMatrix* plain)
    : table_(std::move(table)),
      numbers_(table_, plain == nullptr ? options.decimal_mark : plain->decimal_mark),
      options_(options),
      plain_(plain),
      has_names_(has_names),
      names_(first_used_column(table_)),
      end_(table_.header.extent()) {
  const auto is_for_arcs = [](const ColumnChoice& choice) { return choice.role <= Role::cost; };
  const bool is_sure = !has_names || options.layout == TableLayout::matrix;
  if (table_.rows.empty() || end_ < names_ + 2 || options.layout == TableLayout::list ||
      std::ranges::any_of(choices, is_for_arcs) || (!is_sure && looks_like_arcs()))
    refuse_as_arcs(choices);
  table_.drop_totals_and_notes([&](const SheetRow& row) { return row.filled() > 1; });
  if (table_.rows.empty()) refuse_as_arcs(choices);
  if (plain_ == nullptr) table_.check_row_lengths();
  find_margins();
  check_names();
  const std::size_t width = plain_ == nullptr ? table_.header.extent() : PlainMatrix::frame_width;
  for (std::size_t column = names_ + 1; column < width; ++column) numbers_.survey(column);
}

std::span<const SheetRow> Matrix::origins() const {
  return std::span(table_.rows).first(table_.rows.size() - (has_margins_ ? 1 : 0));
}

std::span<const std::string_view> Matrix::destinations() const {
  return table_.header.cells.subspan(names_ + 1, end_ - names_ - 1);
}

bool Matrix::looks_like_arcs() const {
  const auto most_rows = [&](const auto& test) {
    return 2 * std::ranges::count_if(table_.rows, test) > std::ssize(table_.rows);
  };
  for (std::size_t column = names_ + 1; column < std::min(end_, names_ + 4); ++column) {
    if (most_rows([&](const SheetRow& row) {
          return !is_value(row[column]) && !(options_.pairs_only && parse_flag(row[column]));
        }))
      return true;
  }
  const std::string_view corner = table_.header[names_];
  const auto has_header = [&](Role role) {
    return std::ranges::any_of(destinations(), [&](auto cell) { return claims(cell, role); });
  };
  if (has_header(Role::cost) && (has_header(Role::from) || has_header(Role::to) || !corner.empty())) return true;
  if (is_matrix_corner(corner)) return false;
  if (is_number(corner) || has_header(Role::to) || claims(table_.header[names_ + 1], Role::supply) ||
      claims(table_.header[names_ + 1], Role::demand))
    return true;
  // Numbered nodes under "u,v,w" cannot be told from numbered rows.
  return most_rows([&](const SheetRow& row) { return is_number(row[names_]); }) &&
         !is_number(table_.header[names_ + 1]);
}

void Matrix::refuse_as_arcs(std::span<const ColumnChoice> choices) const {
  const Sheet& sheet = table_.sheet;
  const auto with_from = find_header(sheet, lane_roles, std::array{Role::from}, choices);
  const SheetRow& header =
      with_from && sheet.rows()[*with_from].filled() > 1 ? sheet.rows()[*with_from] : table_.header;
  std::string_view more = " (or for a cost matrix, give its rows and columns names, and leave the corner cell empty)";
  if (header.filled() == 1) more = " (columns are set apart by commas, semicolons, tabs or blanks)";
  if (is_number(header[0])) more = " (or if there is no header, add --layout list or --layout matrix)";
  if (find_header(sheet, site_roles, std::array{Role::node, Role::supply}, {}) ||
      find_header(sheet, site_roles, std::array{Role::node, Role::demand}, {}) ||
      (claims(header[names_], Role::node) && claims(header[names_ + 1], Role::supply)))
    more = " (a table of nodes goes after --nodes)";
  fail_for_lack_of(with_from ? Role::to : Role::from, sheet, header, more);
}

void Matrix::find_margins() {
  const SheetRow& header = table_.header;
  const SheetRow& last = table_.rows.back();
  const auto refuse_total = [&](std::string_view label, std::size_t line) {
    if (!is_total(label)) return;
    table_.sheet.fail(line, fmt::format("{} may be a sum or an amount to ship: remove it, or name the last column "
                                        "'supply' and the last row 'demand'",
                                        in_quotes(label)));
  };
  for (const std::string_view label : destinations()) refuse_total(label, header.line);
  for (const SheetRow& row : table_.rows) refuse_total(row[names_], row.line);
  const bool demands = claims(last[names_], Role::demand);
  const bool supplies = claims(header[end_ - 1], Role::supply) ||
                        (demands && claims(header[end_ - 1], Role::capacity)) || folded(header[end_ - 1]) == "capacity";
  if (supplies && !demands)
    table_.sheet.fail(last.line, "the matrix has a column of supplies, so its last row must be 'demand'");
  if (demands && !supplies)
    table_.sheet.fail(header.line, "the matrix has a row of demands, so its last column must be 'supply'");
  has_margins_ = supplies;
  if (has_margins_) --end_;
}

void Matrix::check_names() const {
  const auto check = [&](std::unordered_map<std::string_view, std::size_t>& seen, std::string_view name,
                         std::size_t line, std::string_view side) {
    const auto fail = [&](const std::string& cause) { table_.sheet.fail(line, cause); };
    if (name.empty()) fail(fmt::format("a {} of the matrix has no name", side));
    if (is_among(folded(name), "supply demand"))
      fail(fmt::format("{} is out of place: supplies go in the last column, and demands in the last row",
                       in_quotes(name)));
    if (const auto [first, is_new] = seen.try_emplace(name, line); !is_new) {
      fail(
          fmt::format("the {} {} is already on line {} (if this is no cost matrix, name its columns with --column "
                      "from=HEADER --column to=HEADER)",
                      side, in_quotes(name), first->second));
    }
  };
  std::unordered_map<std::string_view, std::size_t> seen;
  for (const std::string_view name : destinations()) check(seen, name, table_.header.line, "column");
  seen.clear();
  for (const SheetRow& row : origins()) {
    check(seen, row[names_], row.line, "row");
    if (row.extent() > table_.header.extent()) check(seen, "", row.line, "column");
  }
}

Matrix::Sides Matrix::find_sites(SiteIndex& index, bool distinct) const {
  const Sheet& sheet = table_.sheet;
  Sides sides;
  for (const SheetRow& row : origins()) sides.rows.push_back(index.find(row[names_], sheet, row.line));
  std::unordered_set<std::string_view> taken;
  for (const SheetRow& row : origins()) taken.insert(row[names_]);
  const auto shared = std::ranges::find_if(destinations(), [&](auto name) { return taken.contains(name); });
  if (!distinct || shared == destinations().end()) {
    for (const std::string_view name : destinations())
      sides.columns.push_back(index.find(name, sheet, table_.header.line));
    return sides;
  }
  if (index.is_closed()) {
    sheet.fail(table_.header.line, fmt::format("{} is both a row and a column, so the table of nodes must give the "
                                               "supplies, and the matrix none",
                                               in_quotes(*shared)));
  }
  const std::unordered_set<std::string_view> columns(destinations().begin(), destinations().end());
  for (const std::string_view name : destinations()) {
    std::string own(name);
    while (taken.contains(own) || (own != name && columns.contains(own))) own += " (to)";
    sides.columns.push_back(index.add(own, sheet, table_.header.line));
  }
  return sides;
}

void Matrix::read_margins(NetworkModel& model, const Sides& sides) const {
  const auto amount = [&](const SheetRow& row, std::size_t column) {
    const Decimal value = is_dash(row[column]) ? Decimal() : numbers_.read(row, column);
    if (value < 0) table_.sheet.fail(row.line, fmt::format("{} must not be negative", table_.cell_name(row, column)));
    return value;
  };
  // The row of a frame has its supply at an earlier place.
  std::vector<std::string_view> cells(end_ + 1);
  for (std::size_t i = 0; i < sides.rows.size(); ++i) {
    const SheetRow& row = origins()[i];
    cells[end_] = plain_ == nullptr ? row[end_] : row.cells.back();
    model.sites[sides.rows[i].index()].supply = amount({.line = row.line, .cells = cells}, end_);
  }
  for (std::size_t j = 0; j < sides.columns.size(); ++j)
    model.sites[sides.columns[j].index()].supply = -amount(table_.rows.back(), names_ + 1 + j);
}

bool Matrix::is_no_lane(std::string_view cell) const {
  if (!cell.empty() && is_digit(cell.back())) return false;
  if (options_.kind == ProblemKind::max_flow && is_infinite(cell)) return false;  // A capacity without a limit.
  return forbids_lane(cell, options_.maximize || options_.pairs_only) || is_dash(cell) ||
         (options_.pairs_only && parse_flag(cell) == false);
}

std::optional<Lane> Matrix::read_cell(const SheetRow& row, std::size_t column) const {
  if (is_no_lane(row[column])) return std::nullopt;
  if (options_.pairs_only && parse_flag(row[column]) == true) return Lane{.cost = 1};
  if (options_.kind != ProblemKind::max_flow) return Lane{.cost = numbers_.read(row, column)};
  const std::optional<Decimal> capacity = numbers_.read_limit(row, column);
  if (capacity.value_or(0) < 0)
    table_.sheet.fail(row.line, fmt::format("{} must not be negative", table_.cell_name(row, column)));
  return Lane{.capacity = capacity};
}

bool Matrix::read_lanes(NetworkModel& model, const Sides& sides) const {
  bool has_gaps = false;
  for (std::size_t i = 0; i < sides.rows.size(); ++i) {
    for (std::size_t j = 0; j < sides.columns.size(); ++j) {
      const bool is_loop = sides.rows[i] == sides.columns[j];
      std::optional<Lane> lane = read_cell(origins()[i], names_ + 1 + j);
      has_gaps = has_gaps || (!lane && !is_loop);
      if (!lane || (is_loop && lane->cost == 0)) continue;
      lane->from = sides.rows[i];
      lane->to = sides.columns[j];
      model.add_lane(std::move(*lane));
    }
  }
  return has_gaps;
}

bool Matrix::settle_zeros(NetworkModel& model, bool is_adjacency_matrix) const {
  const bool has_capacities = options_.kind == ProblemKind::max_flow;
  const auto is_zero = [&](const Lane& lane) { return has_capacities ? lane.capacity == 0 : lane.cost == 0; };
  const auto zero = std::ranges::find_if(model.lanes, is_zero);
  if (zero == model.lanes.end() || options_.zero_cells == ZeroCells::lane) return false;
  const auto is_flag = [](const Lane& lane) { return lane.cost == 0 || lane.cost == 1; };
  if (options_.zero_cells == ZeroCells::no_lane || (options_.pairs_only && std::ranges::all_of(model.lanes, is_flag))) {
    std::erase_if(model.lanes, is_zero);
    return true;
  }
  if (is_adjacency_matrix && !has_capacities) {
    table_.sheet.warn(table_.header.line,
                      fmt::format("a 0, as from {} to {}, is read as a lane that costs nothing, not as no lane: "
                                  "settle it with --zero-cells lane or --zero-cells no-lane",
                                  in_quotes(model.site(zero->from).name), in_quotes(model.site(zero->to).name)));
  }
  return false;
}

LaneMatrix Matrix::take_plain_cells(Sides sides) const {
  LaneMatrix lanes{.storage = std::move(plain_->cells),
                   .rows = std::move(sides.rows),
                   .columns = std::move(sides.columns),
                   .has_long_numbers = plain_->has_long_numbers};
  const std::size_t first = (table_.rows[0].line - plain_->first_line) * plain_->width + (has_names_ ? 1 : 0);
  lanes.costs = {&lanes.storage[first],
                 lanes.rows.size(),
                 lanes.columns.size(),
                 {.row = static_cast<std::ptrdiff_t>(plain_->width), .column = 1}};
  return lanes;
}

TableReading Matrix::read(TableFile& file, SiteIndex& index, bool has_supplies,
                          std::optional<LaneMatrix>& lanes) const {
  const Sheet& sheet = table_.sheet;
  NetworkModel& model = file.model;
  if (has_margins_ && has_supplies)
    sheet.fail(table_.header.line, "both the matrix and the table of nodes give supplies: keep one of them");
  const bool ships = options_.kind == ProblemKind::min_cost_flow || options_.kind == ProblemKind::assignment;
  const bool has_two_sides = ships && !has_supplies && (has_margins_ || !options_.undirected);
  const std::string size = fmt::format("{} by {}", origins().size(), destinations().size());
  if (!has_names_ && !has_two_sides && origins().size() != destinations().size())
    sheet.fail(table_.header.line,
               fmt::format("the matrix is {} and not square, so its rows and columns need names", size));
  const Sides sides = find_sites(index, has_two_sides);
  if (has_margins_) read_margins(model, sides);
  if (options_.layout == TableLayout::automatic && !has_margins_ && !index.is_closed() &&
      !is_matrix_corner(table_.header[names_]) && sides.columns.size() <= 4) {
    sheet.warn(table_.header.line,
               "the table is read as a matrix: if it lists arcs, name its columns with "
               "--column from=HEADER --column to=HEADER");
  }
  const auto is_decimal = [](std::string_view name) { return contains_any(name, ".") && is_number(name); };
  if (options_.layout == TableLayout::automatic && std::ranges::all_of(destinations(), is_decimal)) {
    sheet.warn(table_.header.line,
               "the first row and column are read as names: if they are data, write nan in the corner cell");
  }
  if (has_two_sides && !has_margins_) {
    file.kind = ProblemKind::assignment;
    for (const Node node : sides.rows) model.sites[node.index()].supply = 1;
    for (const Node node : sides.columns) model.sites[node.index()].supply = -1;
  }

  TableReading reading{.file = sheet.file(), .content = "lanes"};
  std::string_view cells = options_.kind == ProblemKind::max_flow ? "capacities" : "costs";
  if (options_.pairs_only) cells = "possible pairs";
  reading.notes.push_back(fmt::format("a matrix of {}, {}{}", cells, size, has_names_ ? "" : ", numbered from 1"));
  if (has_margins_) reading.notes.emplace_back("supplies in the last column and demands in the last row");
  if (plain_ != nullptr) {
    lanes = take_plain_cells(sides);
    return reading;
  }
  // A matrix that has another way to say "no lane" means its zeros, and so does one between two sets of sites.
  const bool has_gaps = read_lanes(model, sides);
  const bool is_of_one_set = std::ranges::find_first_of(sides.rows, sides.columns) != sides.rows.end();
  if (settle_zeros(model, !has_gaps && (is_of_one_set || options_.pairs_only)))
    reading.notes.emplace_back("0 is no lane");
  if (options_.undirected) {
    make_undirected(model.lanes);
    reading.notes.emplace_back("all lanes are two-way");
  }
  return reading;
}

}  // namespace netopt
