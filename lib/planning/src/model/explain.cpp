#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/text.hpp>
#include <netopt/planning/explain.hpp>

#include "model/network_model.hpp"
#include "support/decimals.hpp"
#include "support/integers.hpp"

namespace netopt {
namespace {

/// "A, B and C", or the first few and how many more.
std::string listed(const std::vector<std::string>& items) {
  constexpr std::size_t most = 8;
  const std::size_t shown = items.size() > most + 1 ? most : items.size();
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += items[i];
  }
  return shown < items.size() ? fmt::format("{} and {} more", text, items.size() - shown) : text;
}

std::string listed(const auto& keys, const auto& text_of) {
  std::vector<std::string> items(keys.size());
  std::ranges::transform(keys, items.begin(), text_of);
  return listed(items);
}

std::string totals_in_words(const Obstacle& obstacle) {
  const bool surplus = obstacle.kind == ObstacleKind::surplus;
  return fmt::format("The {} add up to {}, but the {} only to {}.", surplus ? "supplies" : "demands",
                     obstacle.needed.to_string(), surplus ? "demands" : "supplies", obstacle.possible.to_string());
}

std::string blocked_sites_in_words(const NetworkModel& model, const Obstacle& obstacle) {
  const bool receiving = obstacle.kind == ObstacleKind::cannot_receive;
  const bool one = obstacle.sites.size() == 1;
  const char* need = one ? "needs" : "need";
  return fmt::format("{} {} {}{}, but {} can {} {}.",
                     listed(obstacle.sites, [&](Node site) { return label(model, site); }),
                     receiving ? need : "must send", obstacle.needed.to_string(), one ? "" : " in all",
                     obstacle.possible == 0 ? "nothing" : "only " + obstacle.possible.to_string(),
                     receiving ? "reach" : "leave", one ? "it" : "them");
}

void add_limits(const NetworkModel& model, const Obstacle& obstacle, std::vector<std::string>& sentences) {
  const auto with_amount = [&](auto key, const std::optional<Decimal>& amount) {
    return amount ? fmt::format("{} ({})", label(model, key), amount->to_string()) : label(model, key);
  };
  if (!obstacle.forcing_lanes.empty()) {
    sentences.push_back(fmt::format(
        "That includes the least that must go by {}.",
        listed(obstacle.forcing_lanes, [&](Arc lane) { return with_amount(lane, model.lane(lane).lower); })));
  }
  std::vector<std::string> limits;
  limits.reserve(obstacle.limiting_sites.size() + obstacle.limiting_lanes.size());
  for (const Node site : obstacle.limiting_sites) {
    limits.push_back("the throughput of " + with_amount(site, model.site(site).capacity));
  }
  for (const Arc lane : obstacle.limiting_lanes) {
    const Lane& data = model.lane(lane);
    limits.push_back("the lane " + with_amount(lane, data.lower < 0 ? std::nullopt : data.capacity));
  }
  const char* direction = obstacle.kind == ObstacleKind::cannot_receive ? "in" : "out";
  sentences.push_back(limits.empty() ? fmt::format("No lane leads {}.", direction)
                                     : fmt::format("The limit is set by {}.", listed(limits)));
}

std::string advice(const Obstacle& obstacle) {
  if (obstacle.remedy == Balance::leave_surplus) return "With --balance leave-surplus, the rest stays at its sources.";
  const std::string missing = rounded_sum(obstacle.needed, -obstacle.possible).to_string();
  std::string mend = fmt::format("At least {} more capacity is needed there.", missing);
  if (obstacle.kind == ObstacleKind::shortage) mend = fmt::format("{} more supply is needed.", missing);
  if (!obstacle.remedy) return fmt::format("The lower bounds there must fall, or the limits rise, by {}.", missing);
  return mend + " With --balance ship-most, as much is delivered as can be, and the plan says who goes short.";
}

std::vector<std::string> explain_cycle(const NetworkModel& model, const std::vector<Arc>& cycle) {
  Decimal cost;
  for (const Arc lane : cycle) cost = rounded_sum(cost, model.lane(lane).cost);
  return {fmt::format("Each unit sent around {} earns {}, and nothing limits the amount.",
                      listed(cycle, [&](Arc lane) { return label(model, lane); }), (-cost).to_string()),
          "Give one of those lanes a capacity, or correct its cost."};
}

}  // namespace

std::string label(const NetworkModel& model, Node site) { return printable(model.site(site).name); }

std::string label(const NetworkModel& model, Arc lane) {
  const Lane& data = model.lane(lane);
  return fmt::format("{} {} {}", label(model, data.from), data.two_way ? "↔" : "→", label(model, data.to));
}

std::vector<std::string> explain(const NetworkModel& model, const PlanSolution& plan) {
  if (!plan.cycle.empty()) return explain_cycle(model, plan.cycle);
  if (!plan.obstacle) return {};
  const Obstacle& obstacle = *plan.obstacle;
  const bool about_totals = obstacle.kind == ObstacleKind::surplus || obstacle.kind == ObstacleKind::shortage;
  std::vector sentences{about_totals ? totals_in_words(obstacle) : blocked_sites_in_words(model, obstacle)};
  if (!about_totals) add_limits(model, obstacle, sentences);
  if (obstacle.missing_elsewhere > 0) {
    sentences.push_back(
        fmt::format("Other parts of the network fall short by another {}.", obstacle.missing_elsewhere.to_string()));
  }
  if (plan.status != Status::infeasible) return sentences;
  sentences.push_back(advice(obstacle));
  if (const Decimal surplus = net_supply(model); !about_totals && surplus > 0 && plan.balance == Balance::exact) {
    sentences.push_back(fmt::format(
        "Besides, there is {} more supply than demand, which --balance leave-surplus allows.", surplus.to_string()));
  }
  return sentences;
}

}  // namespace netopt
