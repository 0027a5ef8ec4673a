#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include <netopt/core/error.hpp>
#include <netopt/io/batch.hpp>

#include "tables/congestion_columns.hpp"
#include "tables/numbers.hpp"
#include "tables/table.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

constexpr std::array scenario_roles{Role::scenario,
                                    Role::node,
                                    Role::from,
                                    Role::to,
                                    Role::supply,
                                    Role::demand,
                                    Role::cost,
                                    Role::capacity,
                                    Role::lower,
                                    Role::fixed_cost,
                                    Role::practical_capacity,
                                    Role::congestion_factor,
                                    Role::congestion_power};
/// The roles by which the header is known.
constexpr auto telling_roles = std::span(scenario_roles).first<scenario_roles.size() - congestion_roles.size()>();
constexpr auto number_roles = std::span(scenario_roles).subspan<4>();

/// The changed copy of a site or lane, which begins as the base has it.
template <class Key, class Item>
Item& changed(std::vector<std::pair<Key, Item>>& changes, std::map<std::pair<std::size_t, Key>, std::size_t>& places,
              std::size_t scenario, Key key, const Item& base) {
  const auto [place, is_new] = places.try_emplace({scenario, key}, changes.size());
  if (is_new) changes.emplace_back(key, base);
  return changes[place->second].second;
}

class ScenarioReader {
 public:
  ScenarioReader(const Table& table, const NetworkModel& base, const TableOptions& options,
                 std::span<const ColumnChoice> choices)
      : table_(table), base_(base), columns_(table, scenario_roles, choices), numbers_(table, options.decimal_mark) {
    for (const Role role : number_roles) numbers_.survey(columns_[role]);
    for (const Node node : base.nodes()) sites_.emplace(base.site(node).name, node);
    for (const Arc arc : base.arcs()) {
      const Lane& lane = base.lane(arc);
      lanes_.emplace(std::pair(lane.from, lane.to), arc);
      if (lane.two_way && lane.from != lane.to) lanes_.emplace(std::pair(lane.to, lane.from), arc);
    }
    for (const std::string& header : columns_.extra(table.header)) {
      if (!header.empty())
        table.sheet.warn(table.header.line, fmt::format("the column {} changes nothing", shown(header)));
    }
  }

  std::vector<Scenario> read() && {
    std::unordered_map<std::string_view, std::size_t> numbered;
    for (const SheetRow& row : table_.rows) {
      const std::string_view name = row[columns_[Role::scenario]];
      if (name.empty()) table_.sheet.fail(row.line, "the scenario has no name");
      scenario_ = numbered.try_emplace(name, numbered.size()).first->second;
      if (scenario_ == scenarios_.size()) scenarios_.push_back({std::string(name)});
      const bool names_lane = is_filled(row, Role::from) || is_filled(row, Role::to);
      if (names_lane && is_filled(row, Role::node))
        table_.sheet.fail(row.line, "a row changes a node or a lane, but not both");
      if (names_lane) {
        change_lanes(row);
      } else if (is_filled(row, Role::node)) {
        change_site(row);
      } else {
        refuse(row, number_roles, "a row that names no node and no lane");
      }
    }
    return std::move(scenarios_);
  }

 private:
  [[nodiscard]] bool is_filled(const SheetRow& row, Role role) const { return !row[columns_[role]].empty(); }

  void refuse(const SheetRow& row, std::span<const Role> roles, std::string_view owner) const {
    for (const Role role : roles) {
      if (is_filled(row, role))
        table_.sheet.fail(row.line,
                          fmt::format("{} cannot belong to {}", table_.cell_name(row, columns_[role]), owner));
    }
  }

  [[nodiscard]] Node site_in(const SheetRow& row, Role role) const {
    const std::string_view name = row[columns_[role]];
    if (name.empty()) table_.sheet.fail(row.line, "a lane needs both its ends");
    try {
      return sites_.contains(name) ? sites_.at(name) : find_site(base_, name);
    } catch (const InvalidInput& error) {
      table_.sheet.fail(row.line, error.what());
    }
  }

  /// Whether the row gives this number. A scenario may give each only once.
  bool gives(const SheetRow& row, Role role, std::int64_t item) {
    if (!is_filled(row, role) || is_nan(row[columns_[role]])) return false;
    const auto [first, is_new] = lines_.try_emplace({scenario_, item, role}, row.line);
    if (!is_new)
      table_.sheet.fail(row.line,
                        fmt::format("line {} has changed this {} in the same scenario", first->second, name_of(role)));
    return true;
  }

  void change_site(const SheetRow& row) {
    refuse(row, std::array{Role::cost, Role::lower}, "a node");
    refuse(row, congestion_roles, "a node");
    const Node node = site_in(row, Role::node);
    const std::int64_t item = -1 - std::int64_t{node.index()};
    Site& site = changed(scenarios_[scenario_].sites, site_places_, scenario_, node, base_.site(node));
    const bool has_supply = gives(row, Role::supply, item);
    if (gives(row, Role::demand, item) || has_supply) {
      const Decimal demand = numbers_.read_or_zero(row, columns_[Role::demand]);
      if (demand < 0 && columns_.has(Role::supply))
        table_.sheet.fail(row.line, "beside a column of supplies, write demands without a minus");
      site.supply = numbers_.read_or_zero(row, columns_[Role::supply]) - demand;
    }
    if (gives(row, Role::capacity, item)) site.capacity = capacity_in(row);
    if (gives(row, Role::fixed_cost, item)) site.fixed_cost = numbers_.read(row, columns_[Role::fixed_cost]);
  }

  void change_lanes(const SheetRow& row) {
    refuse(row, std::array{Role::supply, Role::demand}, "a lane");
    const auto [first, last] = lanes_.equal_range({site_in(row, Role::from), site_in(row, Role::to)});
    const std::string ends =
        fmt::format("from {} to {}", shown(row[columns_[Role::from]]), shown(row[columns_[Role::to]]));
    if (first == last) table_.sheet.fail(row.line, "the network has no lane " + ends);
    if (std::next(first) != last) table_.sheet.warn(row.line, "this changes all the lanes " + ends);
    for (auto found = first; found != last; ++found) {
      const Arc arc = found->second;
      Lane& lane = changed(scenarios_[scenario_].lanes, lane_places_, scenario_, arc, base_.lane(arc));
      if (gives(row, Role::capacity, arc.index())) lane.capacity = capacity_in(row);
      for (const auto& [role, member] :
           {std::pair(Role::cost, &Lane::cost), {Role::lower, &Lane::lower}, {Role::fixed_cost, &Lane::fixed_cost}}) {
        if (gives(row, role, arc.index())) lane.*member = numbers_.read(row, columns_[role]);
      }
      change_curve(row, arc, lane.congestion);
    }
  }

  /// An infinite practical capacity takes the curve away.
  void change_curve(const SheetRow& row, Arc arc, std::optional<Congestion>& curve) {
    for (const Role role : congestion_roles) {
      if (!gives(row, role, arc.index())) continue;
      if (role == Role::practical_capacity && is_infinite(row[columns_[role]])) {
        curve.reset();
        return;
      }
      if (role != Role::practical_capacity && !curve) {
        table_.sheet.fail(row.line, fmt::format("{} needs a practical capacity, which this lane does not have",
                                                table_.cell_name(row, columns_[role])));
      }
      Congestion revised = curve.value_or(Congestion());
      revised.*curve_part(role) = read_curve_number(table_, numbers_, row, columns_[role], role);
      curve = revised;
    }
  }

  /// A dash or "n/a" could mean unchanged as well as unlimited, so only a word such as "inf" is taken for that.
  [[nodiscard]] std::optional<Decimal> capacity_in(const SheetRow& row) const {
    const std::size_t column = columns_[Role::capacity];
    return is_infinite(row[column]) ? unlimited : std::optional(numbers_.read(row, column));
  }

  const Table& table_;
  const NetworkModel& base_;
  Columns columns_;
  Numbers numbers_;
  std::unordered_map<std::string_view, Node> sites_;
  std::multimap<std::pair<Node, Node>, Arc> lanes_;
  std::vector<Scenario> scenarios_;
  std::size_t scenario_ = 0;
  std::map<std::pair<std::size_t, Node>, std::size_t> site_places_;
  std::map<std::pair<std::size_t, Arc>, std::size_t> lane_places_;
  std::map<std::tuple<std::size_t, std::int64_t, Role>, std::size_t> lines_;
};

}  // namespace

NetworkModel Scenario::applied_to(NetworkModel base) const {
  for (const auto& [node, site] : sites) base.sites.at(node.index()) = site;
  for (const auto& [arc, lane] : lanes) base.lanes.at(arc.index()) = lane;
  return base;
}

ScenarioFile read_scenarios(const Input& input, const NetworkModel& base, const TableOptions& options) {
  ScenarioFile file;
  std::vector<ColumnChoice> choices = parse_choices(options.columns);
  const Sheet sheet(input, file.warnings);
  const auto header = find_header(sheet, telling_roles, std::array{Role::scenario}, choices);
  if (!header) fail_for_lack_of(Role::scenario, sheet, sheet.rows().front());
  Table table(sheet, *header);
  choices = with_congestion_settled(table, std::move(choices), {.has_curves = base.is_congested()});
  const Columns columns(table, scenario_roles, choices);
  table.drop_totals_and_notes([&](const SheetRow& row) {
    return !is_total(row[columns[Role::scenario]]) && (!row.after_gap || row.filled() > 1);
  });
  table.check_row_lengths();
  file.scenarios = ScenarioReader(table, base, options, choices).read();
  if (file.scenarios.empty()) sheet.fail(table.header.line, "the table has no rows");
  return file;
}

}  // namespace netopt
