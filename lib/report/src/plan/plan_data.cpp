#include "plan/plan_data.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

#include "layout/layout.hpp"
#include "page/page_data.hpp"

namespace netopt {
namespace {

void write_extra_cells(JsonWriter& json, const std::vector<std::string>& titles, const auto& rows) {
  write_column(json, "extraTitles", titles);
  json.on_new_line().key("extra").array(std::views::iota(std::size_t{0}, titles.size()), [&](std::size_t column) {
    json.values(rows, [&](const auto& row) { return column < row.extra.size() ? row.extra[column] : std::string(); });
  });
}

void write_sites(JsonWriter& json, const NetworkModel& model, const Plan& plan, const std::vector<Position>& places) {
  write_column(json, "name", model.sites, &Site::name);
  write_column(json, "supply", model.sites, &Site::supply);
  write_column(json, "capacity", model.sites, &Site::capacity);
  write_places(json, places);
  write_extra_cells(json, model.extra_site_columns, model.sites);
  write_column(json, "throughput", plan.sites, &SitePlan::throughput);
  write_column(json, "leftOver", plan.sites, &SitePlan::left_over);
  write_column(json, "shortBy", plan.sites, &SitePlan::short_by);
  write_column(json, "full", plan.sites, &SitePlan::full);
  write_column(json, "price", plan.sites, &SitePlan::price);
  write_column(json, "value", plan.sites, &SitePlan::capacity_value);
}

/// The columns are empty unless some lane has a curve.
void write_congestion(JsonWriter& json, const NetworkModel& model, const Plan& plan) {
  const IndexRange<Arc> lanes(model.is_congested() ? model.lanes.size() : 0);
  const auto write_part = [&](const char* name, double Congestion::* part) {
    write_column(json, name, lanes, [&](Arc lane) {
      const auto& curve = model.lane(lane).congestion;
      return curve ? std::optional<Decimal>((*curve).*part) : std::nullopt;
    });
  };
  write_part("practical", &Congestion::practical_capacity);
  write_part("factor", &Congestion::factor);
  write_part("power", &Congestion::power);
  write_column(json, "congested", plan.lanes.empty() ? IndexRange<Arc>(0) : lanes,
               [&](Arc lane) { return model.lane(lane).congested_cost(plan.lanes[lane.index()].flow); });
}

void write_lanes(JsonWriter& json, const NetworkModel& model, const Plan& plan) {
  const auto range_of = [](const LanePlan& lane) { return lane.cost_range.value_or(CostRange{}); };
  write_column(json, "from", model.lanes, &Lane::from);
  write_column(json, "to", model.lanes, &Lane::to);
  write_column(json, "cost", model.lanes, &Lane::cost);
  write_column(json, "capacity", model.lanes, &Lane::capacity);
  write_column(json, "lower", model.lanes, &Lane::lower);
  write_column(json, "quadratic", model.lanes, [](const Lane& lane) { return Decimal(lane.quadratic); });
  write_congestion(json, model, plan);
  write_column(json, "twoWay", model.lanes, &Lane::two_way);
  write_extra_cells(json, model.extra_lane_columns, model.lanes);
  write_column(json, "flow", plan.lanes, &LanePlan::flow);
  write_column(json, "total", plan.lanes, &LanePlan::cost);
  write_column(json, "full", plan.lanes, &LanePlan::full);
  write_column(json, "value", plan.lanes, &LanePlan::capacity_value);
  write_column(json, "ranged", plan.lanes, [](const LanePlan& lane) { return lane.cost_range.has_value(); });
  write_column(json, "least", plan.lanes, [&](const LanePlan& lane) { return range_of(lane).least; });
  write_column(json, "most", plan.lanes, [&](const LanePlan& lane) { return range_of(lane).most; });
}

/// Routes share lanes, so together they can be far longer than the network. Only the largest are kept then.
void write_routes(JsonWriter& json, const std::vector<FlowRoute>& all) {
  constexpr std::size_t most_steps = 400'000;
  std::vector<const FlowRoute*> routes;
  routes.reserve(all.size());
  for (const FlowRoute& route : all) routes.push_back(&route);
  std::ranges::stable_sort(routes, std::greater(), &FlowRoute::amount);
  std::size_t kept = 0;
  for (std::size_t steps = 0; kept < routes.size() && steps < most_steps; ++kept) steps += routes[kept]->arcs.size();
  routes.resize(kept);
  write_column(json, "sites", routes, &FlowRoute::nodes);
  write_column(json, "lanes", routes, &FlowRoute::arcs);
  write_column(json, "amount", routes, &FlowRoute::amount);
  write_column(json, "cost", routes, &FlowRoute::cost);
  json.member("omitted", all.size() - kept);
}

/// The sites and lanes that the explanation speaks of.
void write_marks(JsonWriter& json, const Plan& plan) {
  const Obstacle obstacle = plan.obstacle.value_or(Obstacle{});
  std::vector<Arc> lanes = plan.cycle;
  lanes.insert(lanes.end(), obstacle.limiting_lanes.begin(), obstacle.limiting_lanes.end());
  lanes.insert(lanes.end(), obstacle.forcing_lanes.begin(), obstacle.forcing_lanes.end());
  const bool sending = obstacle.kind == ObstacleKind::cannot_send;
  write_column(json, "sites", obstacle.sites);
  write_column(json, "limitingSites", obstacle.limiting_sites);
  write_column(json, "lanes", lanes);
  json.member("siteMeaning", sending ? "Cannot send enough" : "Cannot get enough");
  json.member("laneMeaning", plan.cycle.empty() ? "Sets the limit" : "Unbounded");
}

void write_convergence(JsonWriter& json, const std::vector<ConvergencePoint>& points) {
  const auto write_series = [&](std::string_view name, double ConvergencePoint::* figure) {
    json.key(name).array(points, [&](const ConvergencePoint& point) {
      std::isfinite(point.*figure) ? json.verbatim(fmt::format("{:.3g}", std::abs(point.*figure))) : json.null();
    });
  };
  write_series("gap", &ConvergencePoint::gap);
  write_series("primal", &ConvergencePoint::primal_residual);
  write_series("dual", &ConvergencePoint::dual_residual);
}

}  // namespace

std::string plan_data(const NetworkModel& model, const Plan& plan, const ReportOptions& options) {
  const Layout layout = lay_out(model, plan);
  return page_data([&](JsonWriter& json) {
    json.member("kind", options.kind);
    json.member("solved", !plan.sites.empty());
    json.member("exact", plan.exact);
    json.member("sharp", plan.sharp);
    json.member("layoutNote", layout.note);
    json.key("sites").object([&] { write_sites(json, model, plan, layout.places); });
    json.key("lanes").object([&] { write_lanes(json, model, plan); });
    json.key("routes").object([&] { write_routes(json, plan.routes); });
    json.key("marks").object([&] { write_marks(json, plan); });
    json.key("convergence").object([&] { write_convergence(json, options.convergence); });
  });
}

}  // namespace netopt
