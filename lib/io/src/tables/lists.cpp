#include "tables/lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include <netopt/core/error.hpp>

#include "support/buffer.hpp"
#include "tables/spelling.hpp"
#include "tables/written_number.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

std::size_t find_site_header(const Sheet& sheet, std::span<const ColumnChoice> choices) {
  if (const auto header = find_header(sheet, site_roles, std::array{Role::node}, choices)) return *header;
  const auto rows = sheet.rows().first(std::min(sheet.rows().size(), opening_rows));
  const auto likeliest = find_header(sheet, site_roles, {}, choices);
  fail_for_lack_of(Role::node, sheet,
                   likeliest ? rows[*likeliest] : *std::ranges::max_element(rows, {}, &SheetRow::filled));
}

/// Leaves out the notes and totals, which have one word where a lane has two.
std::unordered_set<std::string_view> cells_of_lanes(const Sheet& arcs) {
  const auto is_word = [](std::string_view cell) { return !cell.empty() && !parse_written_number(cell).is_number(); };
  std::unordered_set<std::string_view> cells;
  for (const SheetRow& row : arcs.rows()) {
    if (row.filled() > 1 && (std::ranges::count_if(row.cells, is_word) > 1 || !is_total(row[row.first_filled()])))
      cells.insert(row.cells.begin(), row.cells.end());
  }
  return cells;
}

std::string_view read_name(const Table& table, const SheetRow& row, std::size_t column) {
  if (row[column].empty()) table.sheet.fail(row.line, fmt::format("{} must name a node", table.cell_name(row, column)));
  return row[column];
}

}  // namespace

SiteList::SiteList(const Sheet& sheet, const Sheet& arcs, std::span<const ColumnChoice> choices, DecimalMark mark)
    : table_(sheet, find_site_header(sheet, choices)), columns_(table_, site_roles, choices), numbers_(table_, mark) {
  std::unordered_set<std::string_view> in_arcs;
  table_.drop_totals_and_notes([&](const SheetRow& row) {
    const std::string_view name = row[columns_[Role::node]];
    if (name.empty()) return false;
    if (row.filled() > 1 && !is_total(name)) return true;
    if (in_arcs.empty()) in_arcs = cells_of_lanes(arcs);
    return in_arcs.contains(name);
  });
  table_.check_row_lengths();
  for (const Role role : {Role::supply, Role::demand, Role::capacity, Role::fixed_cost})
    numbers_.survey(columns_[role]);
  for (const Role role : {Role::x, Role::y}) numbers_.survey_coordinates(columns_[role]);
}

void SiteList::expect_supplies() const {
  if (has_supplies()) return;
  if (!columns_.extra(table_.header).empty())
    fail_for_lack_of(Role::supply, table_.sheet, table_.header, " or --column demand=HEADER");
  table_.sheet.warn(table_.header.line, "there is no column for 'supply' or 'demand'");
}

Decimal SiteList::read_supply(const SheetRow& row) const {
  const Decimal supply = numbers_.read_or_zero(row, columns_[Role::supply]);
  const Decimal demand = numbers_.read_or_zero(row, columns_[Role::demand]);
  if (demand < 0 && columns_.has(Role::supply)) {
    table_.sheet.fail(row.line,
                      fmt::format("{} is negative: beside a column of supplies, write demands without a minus",
                                  table_.cell_name(row, columns_[Role::demand])));
  }
  try {
    return supply - demand;
  } catch (const Overflow&) {
    table_.sheet.fail(row.line, "the supply less the demand has more digits than 128 bits hold");
  }
}

std::optional<Position> SiteList::read_position(const SheetRow& row) const {
  const std::size_t x = columns_[Role::x];
  const std::size_t y = columns_[Role::y];
  if (is_missing(row[x]) && is_missing(row[y])) return std::nullopt;
  return Position{.x = numbers_.read(row, x).to_double(), .y = numbers_.read(row, y).to_double()};
}

void SiteList::read(NetworkModel& model, SiteIndex& index) const {
  model.extra_site_columns = columns_.extra(table_.header);
  reserve_large(model.sites, table_.rows.size());
  for (const SheetRow& row : table_.rows) {
    index.add(read_name(table_, row, columns_[Role::node]), table_.sheet, row.line);
    Site& site = model.sites.back();
    site.supply = read_supply(row);
    site.capacity = numbers_.read_limit(row, columns_[Role::capacity]);
    if (site.capacity && *site.capacity < 0)
      table_.sheet.fail(row.line, fmt::format("the capacity {} is negative", site.capacity->to_string()));
    site.fixed_cost = numbers_.read_or_zero(row, columns_[Role::fixed_cost]);
    if (site.fixed_cost < 0) table_.sheet.fail(row.line, "the fixed cost is negative");
    site.position = read_position(row);
    site.extra = columns_.extra(row);
  }
  index.close(table_.sheet);
}

LaneList::LaneList(const Sheet& sheet, std::size_t header_index, std::span<const ColumnChoice> choices,
                   const TableOptions& options)
    : table_(sheet, header_index),
      columns_(table_, lane_roles, choices),
      numbers_(table_, options.decimal_mark),
      needs_costs_(options.kind != ProblemKind::max_flow) {
  const Role required = needs_costs_ ? Role::cost : Role::capacity;
  const bool waived = is_switched_off(required, choices);
  if (!columns_.has(required) && !waived) fail_for_lack_of(required, sheet, table_.header);
  needs_costs_ = needs_costs_ && !waived;
  table_.drop_totals_and_notes(
      [&](const SheetRow& row) { return !row[columns_[Role::from]].empty() && !row[columns_[Role::to]].empty(); });
  table_.check_row_lengths();
  for (const Role role : {Role::cost, Role::capacity, Role::lower, Role::quadratic, Role::fixed_cost, Role::min_lot})
    numbers_.survey(columns_[role]);
}

Node LaneList::read_end(const SheetRow& row, Role end, SiteIndex& index) const {
  return index.find(read_name(table_, row, columns_[end]), table_.sheet, row.line);
}

bool LaneList::read_flag(const SheetRow& row, Role role) const {
  if (row[columns_[role]].empty()) return false;
  const std::string word = folded(row[columns_[role]]);
  if (is_among(word, "yes y true t 1 1.0 x ✓ ✔ ja j wahr oui vrai si sí")) return true;
  if (is_among(word, "no n false f 0 0.0 - nein nee falsch non faux")) return false;
  if (is_among(word, "both two-way twoway")) return role == Role::two_way;
  if (is_among(word, "one-way oneway")) return role == Role::one_way;
  table_.sheet.fail(row.line, fmt::format("{} must be yes or no", table_.cell_name(row, columns_[role])));
}

void LaneList::check(const Lane& lane, const SheetRow& row) const {
  const auto fail = [&](const std::string& cause) { table_.sheet.fail(row.line, cause); };
  if (lane.capacity && lane.lower > *lane.capacity) {
    const std::string capacity = lane.capacity->to_string();
    fail(lane.lower == 0
             ? fmt::format("the capacity {} is negative: leave the cell empty for no limit", capacity)
             : fmt::format("the lower bound {} is above the capacity {}", lane.lower.to_string(), capacity));
  }
  if (lane.quadratic < 0) fail(fmt::format("the quadratic cost {} is negative, so not convex", lane.quadratic));
  if (lane.fixed_cost < 0) fail("the fixed cost is negative");
  if (lane.min_lot < 0) fail("the minimum lot is negative");
  if (lane.two_way && lane.min_lot > 0)
    fail("a two-way lane cannot have a minimum lot: give each way a row of its own");
  if (lane.two_way && lane.cost < 0) fail("a two-way lane cannot have a negative cost: give each way a row of its own");
  if (lane.two_way && lane.lower != 0) fail("a two-way lane cannot have a lower bound: give each way a row of its own");
}

void LaneList::read(NetworkModel& model, SiteIndex& index) const {
  model.extra_lane_columns = columns_.extra(table_.header);
  reserve_large(model.lanes, table_.rows.size());
  const std::size_t cost = columns_[Role::cost];
  for (const SheetRow& row : table_.rows) {
    model.add_lane({
        .from = read_end(row, Role::from, index),
        .to = read_end(row, Role::to, index),
        .cost = needs_costs_ ? numbers_.read(row, cost) : numbers_.read_or_zero(row, cost),
        .capacity = numbers_.read_limit(row, columns_[Role::capacity]),
        .lower = numbers_.read_or_zero(row, columns_[Role::lower]),
        .quadratic = numbers_.read_or_zero(row, columns_[Role::quadratic]).to_double(),
        .two_way = columns_.has(Role::one_way) ? !read_flag(row, Role::one_way) : read_flag(row, Role::two_way),
        .extra = columns_.extra(row),
        .fixed_cost = numbers_.read_or_zero(row, columns_[Role::fixed_cost]),
        .min_lot = numbers_.read_or_zero(row, columns_[Role::min_lot]),
    });
    check(model.lanes.back(), row);
  }
}

}  // namespace netopt
