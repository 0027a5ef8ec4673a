#include <algorithm>
#include <functional>

#include <netopt/io/plan.hpp>

#include "tables/csv_writer.hpp"
#include "tables/lane_matrix.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

/// A table that is declared column by column.
class Columns {
 public:
  void text(std::string header, const std::function<std::string(std::size_t)>& cell) {
    while (std::ranges::count(headers_, header) > 0) header += " (input)";
    headers_.push_back(std::move(header));
    writers_.emplace_back([cell](CsvWriter& out, std::size_t row) { out.text(cell(row)); });
  }

  void number(std::string header, const std::function<std::optional<Decimal>(std::size_t)>& cell) {
    headers_.push_back(std::move(header));
    writers_.emplace_back([cell](CsvWriter& out, std::size_t row) {
      const auto value = cell(row);
      value ? out.number(*value) : out.empty();
    });
  }

  /// Its cells are empty if there are no `rows`, as for a model that has no plan.
  template <class Record, class Field>
  void field(std::string header, const std::vector<Record>& rows, Field Record::* member) {
    number(std::move(header), [&rows, member](std::size_t row) {
      return rows.empty() ? std::nullopt : std::optional<Decimal>(rows.at(row).*member);
    });
  }

  void extra(const std::vector<std::string>& headers, const auto& rows) {
    for (std::size_t i = 0; i < headers.size(); ++i) {
      text(headers[i], [&rows, i](std::size_t row) { return i < rows[row].extra.size() ? rows[row].extra[i] : ""; });
    }
  }

  void write(std::ostream& out, std::size_t row_count) const {
    CsvWriter table(out);
    for (const std::string& header : headers_) table.text(header);
    table.end_row();
    for (std::size_t row = 0; row < row_count; ++row) {
      for (const auto& write_cell : writers_) write_cell(table, row);
      table.end_row();
    }
    table.finish();
  }

 private:
  std::vector<std::string> headers_;
  std::vector<std::function<void(CsvWriter&, std::size_t)>> writers_;
};

const char* yes_if_any(const Decimal& amount) { return amount == 0 ? "no" : "yes"; }

bool has_sensitivity(const PlanSolution& plan) { return !plan.lanes.empty() && plan.lanes.front().cost_range; }

void add_curves(Columns& columns, const std::vector<Lane>& lanes) {
  const auto add = [&](const char* header, double Congestion::* part) {
    columns.number(header, [&lanes, part](std::size_t row) {
      const auto& curve = lanes[row].congestion;
      return curve ? std::optional<Decimal>((*curve).*part) : std::nullopt;
    });
  };
  add("practical_capacity", &Congestion::practical_capacity);
  add("congestion_factor", &Congestion::factor);
  add("congestion_power", &Congestion::power);
}

void add_congestion(Columns& columns, const std::vector<Lane>& lanes, const std::vector<LanePlan>& planned) {
  columns.number("congested_cost", [&](std::size_t row) {
    return planned.empty() ? std::nullopt : std::optional(lanes[row].congested_cost(planned.at(row).flow));
  });
  columns.number("saturation", [&](std::size_t row) -> std::optional<Decimal> {
    const auto& curve = lanes[row].congestion;
    if (!curve || planned.empty()) return std::nullopt;
    return curve->saturation(planned.at(row).flow.to_double());
  });
}

}  // namespace

void write_arcs_table(std::ostream& out, const NetworkModel& model, const PlanSolution& plan) {
  const std::vector<Lane>& lanes = model.lanes;
  Columns columns;
  columns.number("arc", [](std::size_t row) { return row + 1; });
  columns.text("from", [&](std::size_t row) { return model.site(lanes[row].from).name; });
  columns.text("to", [&](std::size_t row) { return model.site(lanes[row].to).name; });
  if (std::ranges::any_of(lanes, [](const Lane& lane) { return lane.lower != 0; }))
    columns.field("lower", lanes, &Lane::lower);
  columns.field("capacity", lanes, &Lane::capacity);
  columns.field("cost", lanes, &Lane::cost);
  if (std::ranges::any_of(lanes, [](const Lane& lane) { return lane.quadratic != 0; }))
    columns.field("quadratic", lanes, &Lane::quadratic);
  if (model.is_congested()) add_curves(columns, lanes);
  if (std::ranges::any_of(lanes, &Lane::two_way)) {
    columns.text("two_way", [&](std::size_t row) { return lanes[row].two_way ? "yes" : "no"; });
  }
  if (model.is_design()) {
    columns.field("fixed_cost", lanes, &Lane::fixed_cost);
    columns.field("min_lot", lanes, &Lane::min_lot);
    columns.text("open", [&](std::size_t row) {
      const bool may_close = lanes[row].fixed_cost > 0 || lanes[row].min_lot > 0;
      return may_close && !plan.lanes.empty() ? yes_if_any(plan.lanes.at(row).flow) : "";
    });
  }
  columns.field("flow", plan.lanes, &LanePlan::flow);
  columns.field("flow_cost", plan.lanes, &LanePlan::cost);
  if (model.is_congested()) add_congestion(columns, lanes, plan.lanes);
  if (has_sensitivity(plan)) {
    const auto range = [&](std::size_t row) { return plan.lanes.at(row).cost_range.value_or(CostRange()); };
    columns.field("capacity_value", plan.lanes, &LanePlan::capacity_value);
    columns.number("cost_least", [=](std::size_t row) { return range(row).least; });
    columns.number("cost_most", [=](std::size_t row) { return range(row).most; });
  }
  columns.extra(model.extra_lane_columns, lanes);
  columns.write(out, lanes.size());
}

void write_arcs_table(std::ostream& out, const LaneMatrix& matrix, const NetworkModel& model,
                      const PlanSolution& plan) {
  constexpr std::size_t rows_at_once = 4096;
  const auto has_ascii_name = [](const Site& site) { return std::ranges::all_of(site.name, is_ascii); };
  const bool is_all_ascii = std::ranges::all_of(model.sites, has_ascii_name);
  CsvWriter table(out);
  for (const char* header : {"arc", "from", "to", "capacity", "cost", "flow", "flow_cost"}) table.text(header);
  table.end_row();
  std::size_t count = 0;
  matrix.for_each_lane(model.lanes, [&](Node from, Node to, double cost, std::optional<Arc> used) {
    table.number(++count);
    table.text(model.site(from).name);
    table.text(model.site(to).name);
    table.empty();
    table.number(cost);
    const LanePlan planned = used ? plan.lanes.at(used->index()) : LanePlan();
    for (const Decimal& number : {planned.flow, planned.cost}) plan.objective ? table.number(number) : table.empty();
    table.end_row();
    if (count % rows_at_once == 0) table.flush(is_all_ascii);
  });
  table.flush(is_all_ascii);
}

void write_nodes_table(std::ostream& out, const NetworkModel& model, const PlanSolution& plan) {
  const std::vector<Site>& sites = model.sites;
  Columns columns;
  columns.text("node", [&](std::size_t row) { return sites[row].name; });
  columns.field("supply", sites, &Site::supply);
  columns.field("capacity", sites, &Site::capacity);
  if (std::ranges::any_of(sites, [](const Site& site) { return site.position.has_value(); })) {
    for (const auto axis : {&Position::x, &Position::y}) {
      columns.number(axis == &Position::x ? "x" : "y", [&sites, axis](std::size_t row) {
        const auto& position = sites[row].position;
        return position ? std::optional<Decimal>((*position).*axis) : std::nullopt;
      });
    }
  }
  if (model.is_design()) {
    columns.field("fixed_cost", sites, &Site::fixed_cost);
    columns.text("open", [&](std::size_t row) {
      return sites[row].fixed_cost > 0 && !plan.sites.empty() ? yes_if_any(plan.sites.at(row).throughput) : "";
    });
  }
  columns.field("throughput", plan.sites, &SitePlan::throughput);
  columns.field("left_over", plan.sites, &SitePlan::left_over);
  columns.field("short_by", plan.sites, &SitePlan::short_by);
  if (has_sensitivity(plan)) {
    columns.field("price", plan.sites, &SitePlan::price);
    columns.field("capacity_value", plan.sites, &SitePlan::capacity_value);
  }
  columns.extra(model.extra_site_columns, sites);
  columns.write(out, sites.size());
}

void write_routes_table(std::ostream& out, const NetworkModel& model, const PlanSolution& plan) {
  const std::vector<FlowRoute>& routes = plan.routes;
  Columns columns;
  columns.text("from", [&](std::size_t row) { return model.site(routes[row].nodes.front()).name; });
  columns.text("to", [&](std::size_t row) { return model.site(routes[row].nodes.back()).name; });
  columns.field("amount", routes, &FlowRoute::amount);
  columns.field("cost", routes, &FlowRoute::cost);
  columns.text("route", [&](std::size_t row) {
    std::string stops;
    for (const Node site : routes[row].nodes) stops.append(stops.empty() ? "" : " → ").append(model.site(site).name);
    return stops;
  });
  columns.write(out, routes.size());
}

void write_distances_table(std::ostream& out, std::span<const std::string> names, const Network& network,
                           const PathSolution& paths) {
  Columns columns;
  columns.text("node", [&](std::size_t row) { return names[row]; });
  columns.number("distance", [&](std::size_t row) { return paths.distance_to(Node(row)); });
  columns.text("previous", [&](std::size_t row) {
    const auto arc = paths.last_arc.at(row);
    return arc ? names[network.tail(*arc).index()] : "";
  });
  columns.write(out, paths.distance.size());
}

void write_distances_table(std::ostream& out, std::span<const std::string> sources,
                           std::span<const std::string> targets, const DistanceTable& table) {
  CsvWriter writer(out);
  writer.text("source");
  for (const std::string& target : targets) writer.text(target);
  writer.end_row();
  for (std::size_t row = 0; row < table.distance.size(); ++row) {
    writer.text(sources[row]);
    for (const auto& distance : table.distance[row]) distance ? writer.number(*distance) : writer.empty();
    writer.end_row();
  }
  writer.finish();
}

}  // namespace netopt
