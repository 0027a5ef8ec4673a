#include "tables/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "tables/spelling.hpp"
#include "tables/written_number.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

bool is_number(std::string_view cell) { return parse_written_number(cell).is_number(); }
bool claims(std::string_view cell, Role role) { return Header(cell).claim(role) != Claim::none; }

bool is_no_lane(std::string_view cell) {
  if (!cell.empty() && is_digit(cell.front()) && is_digit(cell.back())) return false;
  return is_missing(cell) || is_dash(cell) || is_infinite(cell);
}

/// Empty, or as in "from/to".
bool is_matrix_corner(std::string_view cell) { return cell.empty() || contains_any(cell, "/\\"); }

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

}  // namespace

Matrix::Matrix(const Sheet& sheet, std::span<const ColumnChoice> choices, const TableOptions& options)
    : table_(sheet, find_matrix_header(sheet)),
      numbers_(table_, options.decimal_mark),
      kind_(options.kind),
      names_(first_used_column(table_)),
      end_(table_.header.extent()) {
  const auto is_for_arcs = [](const ColumnChoice& choice) { return choice.role <= Role::cost; };
  if (std::ranges::any_of(choices, is_for_arcs) || looks_like_arcs()) refuse_as_arcs(choices);
  table_.drop_totals_and_notes([&](const SheetRow& row) { return row.filled() > 1; });
  if (table_.rows.empty()) refuse_as_arcs(choices);
  table_.check_row_lengths();
  find_margins();
  check_names();
  for (std::size_t column = names_ + 1; column < table_.header.extent(); ++column) numbers_.survey(column);
}

std::span<const SheetRow> Matrix::origins() const {
  return std::span(table_.rows).first(table_.rows.size() - (has_margins_ ? 1 : 0));
}

std::span<const std::string_view> Matrix::destinations() const {
  return table_.header.cells.subspan(names_ + 1, end_ - names_ - 1);
}

bool Matrix::looks_like_arcs() const {
  if (table_.rows.empty() || end_ < names_ + 2) return true;
  const auto most_rows = [&](const auto& test) {
    return 2 * std::ranges::count_if(table_.rows, test) > std::ssize(table_.rows);
  };
  for (std::size_t column = names_ + 1; column < std::min(end_, names_ + 4); ++column) {
    if (most_rows([&](const SheetRow& row) { return !is_no_lane(row[column]) && !is_number(row[column]); }))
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
  std::string_view more = " (or for a cost matrix, leave the corner cell empty)";
  if (header.filled() == 1) more = " (columns are set apart by commas, semicolons or tabs)";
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
  for (std::size_t i = 0; i < sides.rows.size(); ++i)
    model.sites[sides.rows[i].index()].supply = amount(origins()[i], end_);
  for (std::size_t j = 0; j < sides.columns.size(); ++j)
    model.sites[sides.columns[j].index()].supply = -amount(table_.rows.back(), names_ + 1 + j);
}

void Matrix::read_lanes(NetworkModel& model, const Sides& sides) const {
  for (std::size_t i = 0; i < sides.rows.size(); ++i) {
    const SheetRow& row = origins()[i];
    for (std::size_t j = 0; j < sides.columns.size(); ++j) {
      const std::size_t column = names_ + 1 + j;
      const bool capacities = kind_ == ProblemKind::max_flow;
      if (is_no_lane(row[column]) && !(capacities && is_infinite(row[column]))) continue;
      Lane lane{.from = sides.rows[i], .to = sides.columns[j]};
      if (capacities) {
        lane.capacity = numbers_.read_limit(row, column);
      } else {
        lane.cost = numbers_.read(row, column);
      }
      if (lane.capacity && *lane.capacity < 0)
        table_.sheet.fail(row.line, fmt::format("{} must not be negative", table_.cell_name(row, column)));
      if (lane.from != lane.to || lane.cost != 0) model.add_lane(std::move(lane));
    }
  }
}

ProblemKind Matrix::read(NetworkModel& model, SiteIndex& index, bool has_supplies) const {
  if (has_margins_ && has_supplies)
    table_.sheet.fail(table_.header.line, "both the matrix and the table of nodes give supplies: keep one of them");
  const bool ships = kind_ == ProblemKind::min_cost_flow || kind_ == ProblemKind::assignment;
  const bool assigns = ships && !has_margins_ && !has_supplies;
  const Sides sides = find_sites(index, ships && !has_supplies);
  if (has_margins_) read_margins(model, sides);
  if (const std::string_view corner = table_.header[names_];
      !has_margins_ && !index.is_closed() && !is_matrix_corner(corner) && sides.columns.size() <= 4) {
    table_.sheet.warn(table_.header.line,
                      "the table is read as a matrix: if it lists arcs, name its columns with "
                      "--column from=HEADER --column to=HEADER");
  }
  if (assigns) {
    for (const Node node : sides.rows) model.sites[node.index()].supply = 1;
    for (const Node node : sides.columns) model.sites[node.index()].supply = -1;
  }
  read_lanes(model, sides);
  return assigns ? ProblemKind::assignment : kind_;
}

}  // namespace netopt
