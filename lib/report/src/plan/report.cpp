// The headline of a plan's report, and the parts that make up the rest.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include <netopt/core/error.hpp>
#include <netopt/io/plan.hpp>
#include <netopt/report/plan.hpp>

#include "assets.hpp"
#include "layout/layout.hpp"
#include "page/page.hpp"
#include "plan/plan_data.hpp"
#include "support/decimals.hpp"

namespace netopt {
namespace {

std::string counted(auto count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(std::to_string(count)), noun, count == 1 ? "" : "s");
}

/// Every digit of an exact number, and otherwise those that a floating-point method can vouch for.
std::string shown(const Decimal& number, bool exact = true) {
  if (exact) return grouped(number.to_string());
  const double nearest = number.to_double();
  return grouped(std::abs(nearest) >= 1e8 ? fmt::format("{:.0f}", nearest) : fmt::format("{:.9g}", nearest));
}

Decimal sum_of(const auto& items, const auto& part) {
  Decimal sum;
  for (const auto& item : items) sum = rounded_sum(sum, std::invoke(part, item));
  return sum;
}

bool goes_short(const SitePlan& site) { return site.short_by > 0; }

/// The status with what backs it.
std::string backed(const std::string& status, Guarantee guarantee, const char* reservation = "") {
  switch (guarantee) {
    case Guarantee::exact: return status + reservation + " · proof checked exactly";
    case Guarantee::tolerance: return status + reservation + " · proof checked in floating point";
    case Guarantee::solution: return status + " by search" + reservation;
    case Guarantee::none: break;
  }
  return status + reservation + " · no proof";
}

std::string verdict(const Plan& plan) {
  switch (plan.status) {
    case Status::optimal:
      return backed("Optimal", plan.guarantee, std::ranges::any_of(plan.sites, goes_short) ? ", but short" : "");
    case Status::infeasible: return backed("Infeasible", plan.guarantee);
    case Status::unbounded: return backed("Unbounded", plan.guarantee);
    case Status::limit: return "Stopped early · not proven optimal";
    case Status::failed: break;
  }
  return "Failed";
}

Tile objective_tile(const Plan& plan, ProblemKind kind) {
  Tile tile{.label = "Total cost", .value = plan.objective ? shown(*plan.objective, plan.exact) : "No plan"};
  if (kind == ProblemKind::max_flow) tile.label = "Maximum flow";
  if (kind == ProblemKind::shortest_paths) tile.label = "Total length";
  if (plan.bound && plan.status != Status::optimal) tile.note = "none is below " + shown(*plan.bound, plan.exact);
  return tile;
}

void add_balance_tiles(std::vector<Tile>& tiles, const NetworkModel& model, const Plan& plan) {
  const auto add = [&](const char* label, int sign, Decimal SitePlan::* rest, const char* fate) {
    const auto amount = [&](const Site& site) { return std::max(site.supply * sign, Decimal()); };
    const auto count = std::ranges::count_if(model.sites, [&](const Site& site) { return amount(site) > 0; });
    if (count == 0) return;
    std::string note = "at " + counted(count, "site");
    if (const Decimal left = sum_of(plan.sites, rest); left > 0) note += ", " + shown(left, plan.exact) + fate;
    tiles.push_back({.label = label, .value = shown(sum_of(model.sites, amount)), .note = note});
  };
  add("Supply", 1, &SitePlan::left_over, " left over");
  add("Demand", -1, &SitePlan::short_by, " not met");
}

Tile congestion_tile(const NetworkModel& model, const Plan& plan) {
  const auto overloaded = std::ranges::count_if(model.arcs(), [&](Arc lane) {
    const auto& curve = model.lane(lane).congestion;
    return curve && curve->saturation(plan.lanes.at(lane.index()).flow.to_double()) > 1;
  });
  return {.label = "Cost of congestion",
          .value = shown(congestion_cost(model, plan), false),
          .note = counted(overloaded, "lane") + " above practical capacity"};
}

std::vector<Tile> tiles(const NetworkModel& model, const Plan& plan, ProblemKind kind) {
  std::vector tiles{objective_tile(plan, kind)};
  if (plan.objective && plan.fixed_cost) {
    tiles.push_back(
        {.label = "Fixed costs",
         .value = shown(*plan.fixed_cost, plan.exact),
         .note = "and " + shown(rounded_sum(*plan.objective, -*plan.fixed_cost), plan.exact) + " for the flows"});
  }
  if (plan.objective && model.is_congested()) tiles.push_back(congestion_tile(model, plan));
  if (kind == ProblemKind::min_cost_flow || kind == ProblemKind::assignment) add_balance_tiles(tiles, model, plan);
  if (plan.lanes.empty()) return tiles;
  const auto full_lanes = std::ranges::count_if(plan.lanes, &LanePlan::full);
  const auto full_sites = std::ranges::count_if(plan.sites, &SitePlan::full);
  const auto used = std::ranges::count(lanes_in_use(plan), true);
  tiles.push_back({.label = "Lanes in use", .value = shown(used), .note = "of " + shown(model.lanes.size())});
  if (kind == ProblemKind::min_cost_flow || kind == ProblemKind::max_flow) {
    tiles.push_back(
        {.label = "Bottlenecks",
         .value = shown(full_lanes + full_sites),
         .note = counted(full_lanes, "full lane") + (full_sites > 0 ? ", " + counted(full_sites, "full site") : "")});
  }
  return tiles;
}

std::string open_sites(const NetworkModel& model, const Plan& plan) {
  std::string names;
  for (std::size_t i = 0; i < plan.sites.size(); ++i) {
    if (model.sites[i].fixed_cost > 0 && plan.sites[i].throughput > 0)
      names.append(names.empty() ? "" : ", ").append(label(model, Node(i)));
  }
  return names;
}

std::vector<std::string> notices(const NetworkModel& model, const Plan& plan) {
  std::vector<std::string> sentences = explain(model, plan);
  if (!plan.message.empty()) {
    sentences.push_back((plan.status == Status::infeasible ? "The cause: " : "The run ended early: ") + plan.message);
  }
  if (plan.fixed_cost) {
    sentences.emplace_back(
        "The flows and their cost are checked, and the bound rests on the search. Prices and ranges hold for the sites "
        "and lanes that are open.");
    if (const auto names = open_sites(model, plan); !names.empty()) {
      sentences.push_back("Open sites: " + names + ".");
    }
  }
  if (const Rounding& rounding = plan.rounding; rounding.any()) {
    sentences.push_back(
        fmt::format("Amounts were rounded by up to {:.2g} and costs by up to {:.2g}; {:.2g} of imbalance was absorbed.",
                    rounding.amount, rounding.cost, rounding.absorbed));
  }
  return sentences;
}

}  // namespace

void write_report(std::ostream& out, const NetworkModel& model, const Plan& plan, const ReportOptions& options) {
  if (!plan.sites.empty() && (plan.sites.size() != model.sites.size() || plan.lanes.size() != model.lanes.size()))
    throw InvalidInput("the plan is not one for this model: their numbers of sites or lanes differ");
  const std::string method = options.method.empty() ? std::string(name_of(plan.method)) : options.method;
  write_page(
      out, {.title = options.title,
            .subtitle = fmt::format("{} and {} · netopt, {}", counted(model.sites.size(), "site"),
                                    counted(model.lanes.size(), "lane"), method),
            .verdict = verdict(plan),
            .good_news = plan.status == Status::optimal && std::ranges::none_of(plan.sites, goes_short),
            .tiles = tiles(model, plan, options.kind),
            .notices = notices(model, plan),
            .data = plan_data(model, plan, options),
            .styles = {assets::map_css},
            .scripts = {assets::table_js, assets::plot_js, assets::viewport_js, assets::columns_js, assets::geometry_js,
                        assets::symbols_js, assets::labels_js, assets::map_js, assets::sections_js}});
}

}  // namespace netopt
