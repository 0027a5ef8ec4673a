#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <netopt/io/plan.hpp>

#include "summary.hpp"

namespace netopt {
namespace {

struct Item {
  std::string name;
  Decimal amount;
};

/// Floating-point flows have more digits than people want to read.
std::string shown(const Decimal& amount, const Plan& plan) {
  return plan.exact ? amount.to_string() : fmt::format("{:.7g}", amount.to_double());
}

void sort_by_amount(std::vector<Item>& items) { std::ranges::stable_sort(items, std::greater(), &Item::amount); }

void print_lines(std::string_view heading, std::vector<Item> items, const Plan& plan) {
  constexpr std::size_t most = 10;
  sort_by_amount(items);
  const std::span first = std::span(items).first(items.size() > most + 1 ? most : items.size());
  // Whole parts and fractions, so that the points line up.
  const auto parts_of = [&](const Item& item) {
    const std::string text = shown(item.amount, plan);
    const std::size_t point = std::min(text.find('.'), text.size());
    return std::pair(text.substr(0, point), text.substr(point));
  };
  std::size_t before = 0;
  std::size_t after = 0;
  for (const Item& item : first) {
    before = std::max(before, parts_of(item).first.size());
    after = std::max(after, parts_of(item).second.size());
  }
  for (const Item& item : first) {
    const auto [whole, fraction] = parts_of(item);
    print_row(std::exchange(heading, ""), fmt::format("{:>{}}{:<{}}  {}", whole, before, fraction, after, item.name));
  }
  if (first.size() < items.size()) print_row("", fmt::format("and {} more", items.size() - first.size()));
}

std::vector<Item> sites_with(const NetworkModel& model, const Plan& plan, Decimal SitePlan::* amount) {
  std::vector<Item> items;
  for (const Node node : model.nodes()) {
    if (const Decimal value = plan.sites[node.index()].*amount; value > 0) items.push_back({label(model, node), value});
  }
  return items;
}

std::vector<Item> lanes_in_use(const NetworkModel& model, const Plan& plan) {
  std::vector<Item> items;
  for (const Arc arc : model.arcs()) {
    const Lane& lane = model.lane(arc);
    const LanePlan& planned = plan.lanes[arc.index()];
    if (planned.flow == 0) continue;
    const auto [from, to] = planned.flow > 0 ? std::pair(lane.from, lane.to) : std::pair(lane.to, lane.from);
    items.push_back({fmt::format("{} → {}{}", label(model, from), label(model, to), planned.full ? " (full)" : ""),
                     planned.flow > 0 ? planned.flow : -planned.flow});
  }
  return items;
}

std::vector<Item> worth_enlarging(const NetworkModel& model, const Plan& plan) {
  std::vector<Item> items;
  const auto add = [&](auto key, const char* preposition, const std::optional<Decimal>& value) {
    if (value.value_or(0) > 0) {
      items.push_back({fmt::format("for one more unit {} {}", preposition, label(model, key)), value.value_or(0)});
    }
  };
  for (const Node node : model.nodes()) add(node, "through", plan.sites[node.index()].capacity_value);
  for (const Arc arc : model.arcs()) add(arc, "on", plan.lanes[arc.index()].capacity_value);
  return items;
}

void print_design(const NetworkModel& model, const Plan& plan, const Decimal& objective, const Decimal& fixed_cost) {
  if (plan.bound && *plan.bound != objective && objective != 0) {
    print_row("gap",
              fmt::format("{:.3g}%", 100 * std::abs((objective - *plan.bound).to_double() / objective.to_double())));
  }
  print_row("note", "the flows and their cost are checked, and the bound rests on the search");
  print_lines("costs", {{"fixed", fixed_cost}, {"flow", objective - fixed_cost}}, plan);
  std::vector<Item> open;
  const auto add = [&](auto key, const Decimal& cost, const Decimal& amount) {
    if (cost > 0 && amount != 0) open.push_back({"for " + label(model, key), cost});
  };
  for (const Node node : model.nodes()) add(node, model.site(node).fixed_cost, plan.sites[node.index()].throughput);
  for (const Arc arc : model.arcs()) add(arc, model.lane(arc).fixed_cost, plan.lanes[arc.index()].flow);
  print_lines("open", std::move(open), plan);
}

}  // namespace

void print_summary(const NetworkModel& model, const Plan& plan, double read_seconds) {
  print_row("problem", counted(model.sites.size(), "site") + ", " + counted(model.lanes.size(), "lane"));
  print_outcome(plan);
  if (plan.bound) print_row("bound", plan.bound->to_string());
  if (plan.objective) {
    if (plan.fixed_cost) print_design(model, plan, *plan.objective, *plan.fixed_cost);
    print_lines("flows", lanes_in_use(model, plan), plan);
    print_lines("left over", sites_with(model, plan, &SitePlan::left_over), plan);
    print_lines("short", sites_with(model, plan, &SitePlan::short_by), plan);
    print_lines("savings", worth_enlarging(model, plan), plan);
    if (plan.obstacle && !worth_enlarging(model, plan).empty())
      print_row("note", "the savings are for the same total delivered");
    if (!plan.sharp) print_row("note", "some cost ranges may be too narrow, and some savings too high");
  }
  std::string_view heading = "cause";
  for (const std::string& sentence : explain(model, plan)) print_row(std::exchange(heading, ""), sentence);
  print_work(plan, read_seconds);
}

}  // namespace netopt
