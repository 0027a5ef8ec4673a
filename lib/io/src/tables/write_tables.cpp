#include <fmt/format.h>

#include <algorithm>

#include <netopt/io/tables.hpp>

#include "tables/congestion_columns.hpp"
#include "tables/csv_writer.hpp"
#include "tables/roles.hpp"

namespace netopt {
namespace {

/// A model has a lane for each way, so these are never written.
bool is_for_way_back(Role role) { return role == Role::reverse_cost || role == Role::reverse_capacity; }

/// Writes a row for each item, with the roles that `is_used`, and those that an extra column would otherwise take.
template <class Item>
void write_table(std::ostream& out, const std::vector<Item>& items, std::span<const Role> all_roles,
                 const std::vector<std::string>& extra_columns, const auto& is_used, const auto& write_cell) {
  const auto is_claimed = [&](Role role) {
    return std::ranges::any_of(extra_columns,
                               [&](const auto& text) { return Header(text).claim(role) != Claim::none; });
  };
  const auto is_needed = [&](Role role) {
    if (role == Role::one_way || is_for_way_back(role)) return false;
    if (role == Role::two_way && is_claimed(Role::one_way)) return true;
    if ((role == Role::x && is_claimed(Role::y)) || (role == Role::y && is_claimed(Role::x))) return true;
    return is_claimed(role) || is_used(role);
  };
  std::vector<Role> roles;
  std::ranges::copy_if(all_roles, std::back_inserter(roles), is_needed);

  CsvWriter csv(out);
  for (const Role role : roles) csv.text(name_of(role));
  for (const std::string& text : extra_columns) {
    const auto clashes = [&, header = Header(text)](Role role) {
      if (is_for_way_back(role)) return header.claim(role) != Claim::none;
      return header.claim(role) == Claim::name && std::ranges::count(roles, role) > 0;
    };
    csv.text(std::ranges::any_of(all_roles, clashes) ? fmt::format("{} {}", text, roleless_mark) : text);
  }
  csv.end_row();
  for (const Item& item : items) {
    for (const Role role : roles) write_cell(csv, item, role);
    for (std::size_t i = 0; i < extra_columns.size(); ++i) csv.text(i < item.extra.size() ? item.extra[i] : "");
    csv.end_row();
  }
  csv.finish();
}

void write_limit(CsvWriter& csv, const std::optional<Decimal>& limit) { limit ? csv.number(*limit) : csv.empty(); }

}  // namespace

void write_arcs_table(std::ostream& out, const NetworkModel& model) {
  const auto claims_curve = [](const auto& text) {
    return Header(text).claim(Role::practical_capacity) != Claim::none;
  };
  const bool has_curves = model.is_congested() || std::ranges::any_of(model.extra_lane_columns, claims_curve);
  const auto is_used = [&](Role role) {
    return role <= Role::capacity || role >= Role::practical_capacity ||
           std::ranges::any_of(model.lanes, [&](const Lane& lane) {
             return (role == Role::lower && lane.lower != 0) || (role == Role::quadratic && lane.quadratic != 0) ||
                    (role == Role::two_way && lane.two_way) || (role == Role::fixed_cost && lane.fixed_cost != 0) ||
                    (role == Role::min_lot && lane.min_lot != 0);
           });
  };
  const auto write_cell = [&](CsvWriter& csv, const Lane& lane, Role role) {
    switch (role) {
      case Role::from: csv.text(model.site(lane.from).name); break;
      case Role::to: csv.text(model.site(lane.to).name); break;
      case Role::cost: csv.number(lane.cost); break;
      case Role::capacity: write_limit(csv, lane.capacity); break;
      case Role::lower: csv.number(lane.lower); break;
      case Role::quadratic: csv.number(lane.quadratic); break;
      case Role::fixed_cost: csv.number(lane.fixed_cost); break;
      case Role::min_lot: csv.number(lane.min_lot); break;
      case Role::two_way: csv.text(lane.two_way ? "yes" : "no"); break;
      default: lane.congestion ? csv.number((*lane.congestion).*curve_part(role)) : csv.empty(); break;
    }
  };
  write_table(out, model.lanes, has_curves ? std::span<const Role>(all_lane_roles) : lane_roles,
              model.extra_lane_columns, is_used, write_cell);
}

void write_nodes_table(std::ostream& out, const NetworkModel& model) {
  const auto is_used = [&](Role role) {
    return role == Role::node || role == Role::supply || std::ranges::any_of(model.sites, [&](const Site& site) {
             return (role == Role::capacity && site.capacity) || (role == Role::fixed_cost && site.fixed_cost != 0) ||
                    (role >= Role::x && site.position);
           });
  };
  const auto write_cell = [](CsvWriter& csv, const Site& site, Role role) {
    switch (role) {
      case Role::node: csv.text(site.name); break;
      case Role::supply: csv.number(site.supply); break;
      case Role::capacity: write_limit(csv, site.capacity); break;
      case Role::fixed_cost: csv.number(site.fixed_cost); break;
      case Role::x: site.position ? csv.number(site.position->x) : csv.empty(); break;
      case Role::y: site.position ? csv.number(site.position->y) : csv.empty(); break;
      default: csv.empty(); break;
    }
  };
  write_table(out, model.sites, site_roles, model.extra_site_columns, is_used, write_cell);
}

}  // namespace netopt
