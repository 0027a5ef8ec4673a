#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include <netopt/planning/explain.hpp>

#include "network/network_answers.hpp"
#include "output/summary.hpp"

namespace netopt::job {
namespace {

struct PlanItem {
  std::string name;
  Decimal amount;
};

/// Floating-point flows have more digits than people want to read.
std::string shown(const Decimal& amount, const Plan& plan) {
  return plan.exact ? amount.to_string() : fmt::format("{:.7g}", amount.to_double());
}

void sort_by_amount(std::vector<PlanItem>& items) {
  std::ranges::stable_sort(items, std::greater(), &PlanItem::amount);
}

void write_lines(std::ostream& out, std::string_view heading, std::vector<PlanItem> items, const Plan& plan) {
  constexpr std::size_t most = 10;
  sort_by_amount(items);
  const std::span first = std::span(items).first(items.size() > most + 1 ? most : items.size());
  // Whole parts and fractions, so that the points line up.
  const auto parts_of = [&](const PlanItem& item) {
    const std::string text = shown(item.amount, plan);
    const std::size_t point = std::min(text.find('.'), text.size());
    return std::pair(text.substr(0, point), text.substr(point));
  };
  std::size_t before = 0;
  std::size_t after = 0;
  for (const PlanItem& item : first) {
    before = std::max(before, parts_of(item).first.size());
    after = std::max(after, parts_of(item).second.size());
  }
  for (const PlanItem& item : first) {
    const auto [whole, fraction] = parts_of(item);
    write_row(out, std::exchange(heading, ""),
              fmt::format("{:>{}}{:<{}}  {}", whole, before, fraction, after, item.name));
  }
  if (first.size() < items.size()) write_row(out, "", fmt::format("and {} more", items.size() - first.size()));
}

std::vector<PlanItem> sites_with(const NetworkModel& model, const Plan& plan, Decimal SitePlan::* amount) {
  std::vector<PlanItem> items;
  for (const Node node : model.nodes()) {
    if (const Decimal value = plan.sites[node.index()].*amount; value > 0) items.push_back({label(model, node), value});
  }
  return items;
}

std::string load_of(const Lane& lane, const LanePlan& planned) {
  std::string load = planned.full ? "full" : "";
  if (lane.congestion) {
    load += fmt::format("{}{:.0f}% of practical capacity", planned.full ? ", " : "",
                        100 * lane.congestion->saturation(planned.flow.to_double()));
  }
  return load.empty() ? load : fmt::format(" ({})", load);
}

std::vector<PlanItem> lanes_in_use(const NetworkModel& model, const Plan& plan) {
  std::vector<PlanItem> items;
  for (const Arc arc : model.arcs()) {
    const Lane& lane = model.lane(arc);
    const LanePlan& planned = plan.lanes[arc.index()];
    if (planned.flow == 0) continue;
    const auto [from, to] = planned.flow > 0 ? std::pair(lane.from, lane.to) : std::pair(lane.to, lane.from);
    items.push_back({fmt::format("{} → {}{}", label(model, from), label(model, to), load_of(lane, planned)),
                     planned.flow > 0 ? planned.flow : -planned.flow});
  }
  return items;
}

std::vector<PlanItem> worth_enlarging(const NetworkModel& model, const Plan& plan) {
  std::vector<PlanItem> items;
  const auto add = [&](auto key, const char* preposition, const std::optional<Decimal>& value) {
    if (value.value_or(0) > 0) {
      items.push_back({fmt::format("for one more unit {} {}", preposition, label(model, key)), value.value_or(0)});
    }
  };
  for (const Node node : model.nodes()) add(node, "through", plan.sites[node.index()].capacity_value);
  for (const Arc arc : model.arcs()) add(arc, "on", plan.lanes[arc.index()].capacity_value);
  return items;
}

void write_design(std::ostream& out, const NetworkModel& model, const Plan& plan, const Decimal& objective,
                  const Decimal& fixed_cost) {
  if (plan.bound && *plan.bound != objective && objective != 0) {
    write_row(out, "gap", fmt::format("{:.3g}%", 100 * std::abs(1 - plan.bound->to_double() / objective.to_double())));
  }
  if (plan.status == Status::limit && plan.bound) write_row(out, "note", "the bound rests on the search");
  const Decimal flow_cost = plan.exact ? objective - fixed_cost : objective.to_double() - fixed_cost.to_double();
  write_lines(out, "costs", {{"fixed", fixed_cost}, {"flow", flow_cost}}, plan);
  std::vector<PlanItem> open;
  const auto add = [&](auto key, const Decimal& cost, const Decimal& amount) {
    if (cost > 0 && amount != 0) open.push_back({"for " + label(model, key), cost});
  };
  for (const Node node : model.nodes()) add(node, model.site(node).fixed_cost, plan.sites[node.index()].throughput);
  for (const Arc arc : model.arcs()) add(arc, model.lane(arc).fixed_cost, plan.lanes[arc.index()].flow);
  write_lines(out, "open", std::move(open), plan);
}

}  // namespace

void write_summary(std::ostream& out, const NetworkModel& model, const Plan& plan, double read_seconds,
                   const std::optional<Decimal>& flow_value, std::size_t idle_arcs) {
  write_row(out, "problem",
            counted(model.sites.size(), "site") + ", " + counted(model.lanes.size() + idle_arcs, "lane"));
  write_outcome(out, plan);
  if (plan.bound) write_row(out, "bound", plan.bound->to_string());
  if (flow_value) write_row(out, "flow value", shown(*flow_value, plan));
  if (plan.objective) {
    if (plan.fixed_cost) write_design(out, model, plan, *plan.objective, *plan.fixed_cost);
    if (model.is_congested()) {
      const double delay = congestion_cost(model, plan);
      write_lines(out, "costs", {{"free flow", plan.objective->to_double() - delay}, {"congestion", delay}}, plan);
    }
    write_lines(out, "flows", lanes_in_use(model, plan), plan);
    write_lines(out, "left over", sites_with(model, plan, &SitePlan::left_over), plan);
    write_lines(out, "short", sites_with(model, plan, &SitePlan::short_by), plan);
    write_lines(out, "savings", worth_enlarging(model, plan), plan);
    if ((plan.obstacle || flow_value) && !worth_enlarging(model, plan).empty())
      write_row(out, "note", "the savings are for the same total delivered");
    if (!plan.sharp) write_row(out, "note", "some cost ranges may be too narrow, and some savings too high");
  }
  std::string_view heading = "cause";
  for (const std::string& sentence : explain(model, plan)) write_row(out, std::exchange(heading, ""), sentence);
  write_work(out, plan, read_seconds);
}

}  // namespace netopt::job
