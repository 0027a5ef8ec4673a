#include "tables/lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include <netopt/core/error.hpp>

#include "support/buffer.hpp"
#include "tables/congestion_columns.hpp"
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

std::unordered_set<std::string_view> cells_of(const Table& table) {
  std::unordered_set<std::string_view> cells(table.header.cells.begin(), table.header.cells.end());
  for (const SheetRow& row : table.rows) cells.insert(row.cells.begin(), row.cells.end());
  return cells;
}

/// In a graph, the weights are the capacities of a maximum flow that has no others.
std::vector<ColumnChoice> with_weights_as_capacities(const Table& table, ListStyle style, ProblemKind kind,
                                                     std::span<const ColumnChoice> given) {
  std::vector<ColumnChoice> choices(given.begin(), given.end());
  if (style != ListStyle::graph || kind != ProblemKind::max_flow) return choices;
  const auto headers = table.header.cells;
  const auto claims_capacity = [](auto header) { return Header(header).claim(Role::capacity) != Claim::none; };
  if (std::ranges::count(headers, "weight", lower_case) == 1 && std::ranges::none_of(headers, claims_capacity))
    choose_by_default(choices, Role::capacity, "weight");
  return choices;
}

std::vector<ColumnChoice> choices_for_lanes(const Table& table, ListStyle style, const TableOptions& options,
                                            std::span<const ColumnChoice> given) {
  const bool needs_cost =
      style == ListStyle::spreadsheet && options.kind != ProblemKind::max_flow && !options.pairs_only;
  return with_congestion_settled(table, with_weights_as_capacities(table, style, options.kind, given),
                                 {.needs_cost = needs_cost});
}

/// The lanes no longer tell the side of a node if all its pairs are forbidden.
void mark_sides(NetworkModel& model, std::vector<std::pair<Node, Node>> pairs) {
  for (const Lane& lane : model.lanes) pairs.emplace_back(lane.from, lane.to);
  for (Site& site : model.sites) site.supply = -1;
  for (const auto& [from, to] : pairs) model.sites[from.index()].supply = 1;
}

std::string_view read_name(const Table& table, const SheetRow& row, std::size_t column) {
  if (row[column].empty()) table.sheet.fail(row.line, fmt::format("{} must name a node", table.cell_name(row, column)));
  return row[column];
}

}  // namespace

Table site_table(const Sheet& sheet, std::span<const ColumnChoice> choices) {
  return {sheet, find_site_header(sheet, choices)};
}

SiteList::SiteList(Table table, const Table& lanes, std::span<const ColumnChoice> choices, DecimalMark mark)
    : table_(std::move(table)), columns_(table_, site_roles, choices), numbers_(table_, mark) {
  std::unordered_set<std::string_view> in_arcs;
  table_.drop_totals_and_notes([&](const SheetRow& row) {
    const std::string_view name = row[columns_[Role::node]];
    if (name.empty()) return false;
    if (row.filled() > 1 && !is_total(name)) return true;
    if (in_arcs.empty()) in_arcs = cells_of(lanes);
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

LaneList::LaneList(Table table, ListStyle style, std::span<const ColumnChoice> choices, const TableOptions& options)
    : table_(std::move(table)),
      style_(style),
      options_(options),
      columns_(table_, all_lane_roles, choices_for_lanes(table_, style, options, choices)),
      numbers_(table_, options.decimal_mark),
      has_ways_back_(columns_.has(Role::reverse_cost) || columns_.has(Role::reverse_capacity)) {
  settle_required_role(choices);
  table_.drop_totals_and_notes(
      [&](const SheetRow& row) { return !row[columns_[Role::from]].empty() && !row[columns_[Role::to]].empty(); });
  table_.check_row_lengths();
  for (const Role role : {Role::cost, Role::capacity, Role::lower, Role::quadratic, Role::fixed_cost, Role::min_lot,
                          Role::reverse_cost, Role::reverse_capacity})
    numbers_.survey(columns_[role]);
  for (const Role role : congestion_roles) numbers_.survey(columns_[role]);
  if (options_.kind == ProblemKind::min_cost_flow) warn_of_idle_curve_columns(table_, columns_, choices);
  if (columns_.has(Role::reverse_cost) && !is_chosen(Role::reverse_cost, choices) && columns_.has(Role::cost) &&
      Header(table_.header[columns_[Role::cost]]).claim(Role::cost) != Claim::name && is_chosen(Role::cost, choices)) {
    table_.sheet.warn(table_.header.line,
                      fmt::format("the ways back still cost what {} says: choose with --column reverse_cost=HEADER",
                                  in_quotes(table_.header[columns_[Role::reverse_cost]])));
  }
}

void LaneList::settle_required_role(std::span<const ColumnChoice> choices) {
  const Role required = options_.kind == ProblemKind::max_flow ? Role::capacity : Role::cost;
  if (columns_.has(required) || options_.pairs_only) return;
  is_unweighted_ = style_ == ListStyle::graph;
  if (is_switched_off(required, choices)) return;
  if (!is_unweighted_) fail_for_lack_of(required, table_.sheet, table_.header);
  const auto has_number = [&](const SheetRow& row) {
    return std::ranges::any_of(columns_.extra(row), [](auto& cell) { return parse_written_number(cell).is_number(); });
  };
  if (std::ranges::any_of(table_.rows, has_number)) {
    table_.sheet.warn(table_.header.line,
                      fmt::format("each edge has a {0} of 1, since no column is known to give it: name one with "
                                  "--column {0}=HEADER, or none with --column {0}=",
                                  name_of(required)));
  }
}

Node LaneList::read_end(const SheetRow& row, Role end, SiteIndex& index) const {
  return index.find(read_name(table_, row, columns_[end]), table_.sheet, row.line);
}

bool LaneList::read_two_way(const SheetRow& row) const {
  const Role role = columns_.has(Role::one_way) ? Role::one_way : Role::two_way;
  const std::string_view cell = row[columns_[role]];
  if (cell.empty() || is_nan(cell)) return role == Role::one_way;
  if (const auto flag = parse_flag(cell)) return *flag == (role == Role::two_way);
  if (is_among(folded(cell), "both two-way twoway undirected")) return true;
  if (is_among(folded(cell), "one-way oneway directed")) return false;
  table_.sheet.fail(row.line, fmt::format("{} must be yes or no", table_.cell_name(row, columns_[role])));
}

Decimal LaneList::read_cost(const SheetRow& row, Role role) {
  const std::size_t column = columns_[role];
  if (options_.kind == ProblemKind::max_flow || options_.pairs_only) return numbers_.read_or_zero(row, column);
  if (!columns_.has(role)) return is_unweighted_ ? 1 : 0;
  if (style_ == ListStyle::spreadsheet || !row[column].empty()) return numbers_.read(row, column);
  // As in NetworkX.
  const int usual = options_.kind == ProblemKind::min_cost_flow ? 0 : 1;
  if (!std::exchange(has_warned_of_missing_cost_, true)) {
    table_.sheet.warn(row.line, fmt::format("this edge has no {}, so it costs {}, as do all others that have none",
                                            in_quotes(table_.header[column]), usual));
  }
  return usual;
}

bool LaneList::read_way(const SheetRow& row, Role cost, Role capacity, Lane& lane) {
  if (const std::string_view cell = row[columns_[cost]]; !cell.empty() && forbids_lane(cell, options_.maximize))
    return false;
  lane.cost = read_cost(row, cost);
  lane.capacity = numbers_.read_limit(row, columns_[capacity]);
  if (is_unweighted_ && options_.kind == ProblemKind::max_flow) lane.capacity = 1;
  return !(columns_.has(Role::reverse_cost) && lane.cost < 0) &&
         !(columns_.has(Role::reverse_capacity) && lane.capacity.value_or(0) < 0);
}

bool LaneList::read_way_back(const SheetRow& row, Lane& lane) {
  const auto own_or = [&](Role own, Role shared) { return columns_.has(own) ? own : shared; };
  if (row[columns_[own_or(Role::reverse_cost, Role::reverse_capacity)]].empty()) return false;
  std::swap(lane.from, lane.to);
  return read_way(row, own_or(Role::reverse_cost, Role::cost), own_or(Role::reverse_capacity, Role::capacity), lane);
}

std::optional<Congestion> LaneList::read_congestion(const SheetRow& row) {
  if (!columns_.has(Role::practical_capacity)) return std::nullopt;
  const auto is_blank = [&](Role role) { return is_missing(row[columns_[role]]) || is_dash(row[columns_[role]]); };
  Congestion curve;
  const auto read_part = [&](Role role) {
    curve.*curve_part(role) = read_curve_number(table_, numbers_, row, columns_[role], role);
  };
  for (const Role role : curve_parameters) {
    if (is_blank(role)) continue;
    read_part(role);
    if (!is_blank(Role::practical_capacity) || curve.factor == 0 ||
        std::exchange(has_warned_of_missing_capacity_, true))
      continue;
    table_.sheet.warn(row.line, fmt::format("{} plays no part: this lane has no {}, so it has no congestion, like all "
                                            "others that have none",
                                            table_.cell_name(row, columns_[role]),
                                            in_quotes(table_.header[columns_[Role::practical_capacity]])));
  }
  if (is_blank(Role::practical_capacity) || is_infinite(row[columns_[Role::practical_capacity]])) return std::nullopt;
  read_part(Role::practical_capacity);
  return curve;
}

void LaneList::check_congested(const Lane& lane, const SheetRow& row) const {
  const auto refuse_negative = [&](Role role, const Decimal& number, std::string_view advice) {
    if (number >= 0) return;
    table_.sheet.fail(row.line, fmt::format("{} is negative, which cannot go with a congestion curve: {}",
                                            table_.cell_name(row, columns_[role]), advice));
  };
  refuse_negative(Role::cost, lane.cost, "the cost would fall as the lane fills");
  refuse_negative(Role::lower, lane.lower, "make the lane two-way, or give each way a row of its own");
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
  if (lane.congestion) check_congested(lane, row);
  if (lane.fixed_cost < 0) fail("the fixed cost is negative");
  if (lane.min_lot < 0) fail("the minimum lot is negative");
  if (lane.two_way && lane.min_lot > 0)
    fail("a two-way lane cannot have a minimum lot: give each way a row of its own");
  // Trees and matchings, which are read as other kinds, have no use for directions.
  if (lane.two_way && lane.cost < 0 && options_.kind == ProblemKind::min_cost_flow)
    fail("a two-way lane cannot have a negative cost: give each way a row of its own");
  if (lane.two_way && lane.lower != 0) fail("a two-way lane cannot have a lower bound: give each way a row of its own");
}

bool LaneList::add_lanes(const SheetRow& row, Node from, Node to, NetworkModel& model) {
  Lane lane{
      .from = from,
      .to = to,
      .lower = numbers_.read_or_zero(row, columns_[Role::lower]),
      .quadratic = numbers_.read_or_zero(row, columns_[Role::quadratic]).to_double(),
      .two_way = read_two_way(row) || options_.undirected,
      .extra = columns_.extra(row),
      .fixed_cost = numbers_.read_or_zero(row, columns_[Role::fixed_cost]),
      .min_lot = numbers_.read_or_zero(row, columns_[Role::min_lot]),
      .congestion = read_congestion(row),
  };
  const auto add = [&](Lane* back) {
    const bool is_open = read_way(row, Role::cost, Role::capacity, lane);
    if (lane.lower != 0 && (back != nullptr || !is_open)) {
      table_.sheet.fail(row.line, is_open ? "a row with a way back cannot have a lower bound: give each way its own"
                                          : "the lane is forbidden, but has a lower bound");
    }
    if (is_open) check(model.lanes.emplace_back(std::move(lane)), row);
    if (back != nullptr) check(model.lanes.emplace_back(std::move(*back)), row);
    return is_open || back != nullptr;
  };
  if (!has_ways_back_) return add(nullptr);
  Lane back = lane;
  return add(read_way_back(row, back) ? &back : nullptr);
}

TableReading LaneList::read(NetworkModel& model, SiteIndex& index, bool has_supplies) {
  model.extra_lane_columns = columns_.extra(table_.header);
  reserve_large(model.lanes, table_.rows.size());
  std::vector<std::pair<Node, Node>> forbidden;
  for (std::span<const SheetRow> rest = table_.rows; !rest.empty();) {
    const auto rows = rest.first(std::min(rest.size(), SiteIndex::batch_size));
    rest = rest.subspan(rows.size());
    const SiteIndex::Batch origins = index.find_known(rows, columns_[Role::from]);
    const SiteIndex::Batch destinations = index.find_known(rows, columns_[Role::to]);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const auto end = [&](std::optional<Node> known, Role role) {
        return known ? *known : read_end(rows[i], role, index);
      };
      const Node from = end(origins[i], Role::from);
      const Node to = end(destinations[i], Role::to);
      if (!add_lanes(rows[i], from, to, model)) forbidden.emplace_back(from, to);
    }
  }
  if (options_.kind == ProblemKind::assignment && !has_supplies && !forbidden.empty()) mark_sides(model, forbidden);

  TableReading reading = columns_.reading(table_, "lanes");
  if (is_unweighted_) reading.notes.emplace_back("each edge counts 1");
  if (options_.undirected) reading.notes.emplace_back("all lanes are two-way");
  if (has_ways_back_) reading.notes.emplace_back("each way is a lane, unless a negative number closes it");
  if (options_.kind == ProblemKind::min_cost_flow && model.is_congested()) {
    for (const Role role : curve_parameters) {
      if (!columns_.has(role))
        reading.notes.push_back(fmt::format("{} is {}", name_of(role), Congestion().*curve_part(role)));
    }
  }
  if (!forbidden.empty())
    reading.notes.push_back(fmt::format("no lane in {} of the {} rows", forbidden.size(), table_.rows.size()));
  return reading;
}

}  // namespace netopt
