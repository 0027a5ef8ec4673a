#include "plan/plan_data.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <vector>

#include "layout/layout.hpp"
#include "page/json_text.hpp"

namespace netopt {
namespace {

using page_json::array;
using page_json::array_of;
using page_json::object;
using page_json::value;

std::string extra_cells(const auto& rows, std::size_t column_count) {
  return array_of(std::views::iota(std::size_t{0}, column_count), [&](std::size_t column) {
    return array(rows, [&](const auto& row) { return column < row.extra.size() ? row.extra[column] : std::string(); });
  });
}

std::string site_data(const NetworkModel& model, const Plan& plan, const std::vector<Position>& places) {
  return object({
      {"name", array(model.sites, &Site::name)},
      {"supply", array(model.sites, &Site::supply)},
      {"capacity", array(model.sites, &Site::capacity)},
      {"x", array_of(places, [](Position place) { return fmt::format("{:.6f}", place.x); })},
      {"y", array_of(places, [](Position place) { return fmt::format("{:.6f}", place.y); })},
      {"extraTitles", array(model.extra_site_columns)},
      {"extra", extra_cells(model.sites, model.extra_site_columns.size())},
      {"throughput", array(plan.sites, &SitePlan::throughput)},
      {"leftOver", array(plan.sites, &SitePlan::left_over)},
      {"shortBy", array(plan.sites, &SitePlan::short_by)},
      {"full", array(plan.sites, &SitePlan::full)},
      {"price", array(plan.sites, &SitePlan::price)},
      {"value", array(plan.sites, &SitePlan::capacity_value)},
  });
}

std::string lane_data(const NetworkModel& model, const Plan& plan) {
  const auto range_of = [](const LanePlan& lane) { return lane.cost_range.value_or(CostRange{}); };
  return object({
      {"from", array(model.lanes, &Lane::from)},
      {"to", array(model.lanes, &Lane::to)},
      {"cost", array(model.lanes, &Lane::cost)},
      {"capacity", array(model.lanes, &Lane::capacity)},
      {"lower", array(model.lanes, &Lane::lower)},
      {"quadratic", array(model.lanes, [](const Lane& lane) { return Decimal(lane.quadratic); })},
      {"twoWay", array(model.lanes, &Lane::two_way)},
      {"extraTitles", array(model.extra_lane_columns)},
      {"extra", extra_cells(model.lanes, model.extra_lane_columns.size())},
      {"flow", array(plan.lanes, &LanePlan::flow)},
      {"total", array(plan.lanes, &LanePlan::cost)},
      {"full", array(plan.lanes, &LanePlan::full)},
      {"value", array(plan.lanes, &LanePlan::capacity_value)},
      {"ranged", array(plan.lanes, [](const LanePlan& lane) { return lane.cost_range.has_value(); })},
      {"least", array(plan.lanes, [&](const LanePlan& lane) { return range_of(lane).least; })},
      {"most", array(plan.lanes, [&](const LanePlan& lane) { return range_of(lane).most; })},
  });
}

/// Routes share lanes, so together they can be far longer than the network. Only the largest are kept then.
std::string route_data(const std::vector<FlowRoute>& all) {
  constexpr std::size_t most_steps = 400'000;
  std::vector<const FlowRoute*> routes;
  routes.reserve(all.size());
  for (const FlowRoute& route : all) routes.push_back(&route);
  std::ranges::stable_sort(routes, std::greater(), &FlowRoute::amount);
  std::size_t kept = 0;
  for (std::size_t steps = 0; kept < routes.size() && steps < most_steps; ++kept) steps += routes[kept]->arcs.size();
  routes.resize(kept);
  return object({
      {"sites", array_of(routes, [](const FlowRoute* route) { return array(route->nodes); })},
      {"lanes", array_of(routes, [](const FlowRoute* route) { return array(route->arcs); })},
      {"amount", array(routes, &FlowRoute::amount)},
      {"cost", array(routes, &FlowRoute::cost)},
      {"omitted", std::to_string(all.size() - kept)},
  });
}

/// The sites and lanes that the explanation speaks of.
std::string mark_data(const Plan& plan) {
  const Obstacle obstacle = plan.obstacle.value_or(Obstacle{});
  std::vector<Arc> lanes = plan.cycle;
  lanes.insert(lanes.end(), obstacle.limiting_lanes.begin(), obstacle.limiting_lanes.end());
  lanes.insert(lanes.end(), obstacle.forcing_lanes.begin(), obstacle.forcing_lanes.end());
  const bool sending = obstacle.kind == ObstacleKind::cannot_send;
  return object({
      {"sites", array(obstacle.sites)},
      {"limitingSites", array(obstacle.limiting_sites)},
      {"lanes", array(lanes)},
      {"siteMeaning", json_string(sending ? "Cannot send enough" : "Cannot get enough")},
      {"laneMeaning", json_string(plan.cycle.empty() ? "Sets the limit" : "Unbounded")},
  });
}

std::string convergence_data(const std::vector<ConvergencePoint>& points) {
  const auto series = [&](double ConvergencePoint::* figure) {
    return array_of(points, [&](const ConvergencePoint& point) {
      return std::isfinite(point.*figure) ? fmt::format("{:.3g}", std::abs(point.*figure)) : "null";
    });
  };
  return object({
      {"gap", series(&ConvergencePoint::gap)},
      {"primal", series(&ConvergencePoint::primal_residual)},
      {"dual", series(&ConvergencePoint::dual_residual)},
  });
}

}  // namespace

std::string plan_data(const NetworkModel& model, const Plan& plan, const ReportOptions& options) {
  const Layout layout = lay_out(model, plan);
  return object({
      {"kind", json_string(name_of(options.kind))},
      {"solved", value(!plan.sites.empty())},
      {"exact", value(plan.exact)},
      {"sharp", value(plan.sharp)},
      {"layoutNote", value(layout.note)},
      {"sites", site_data(model, plan, layout.places)},
      {"lanes", lane_data(model, plan)},
      {"routes", route_data(plan.routes)},
      {"marks", mark_data(plan)},
      {"convergence", convergence_data(options.convergence)},
  });
}

}  // namespace netopt
