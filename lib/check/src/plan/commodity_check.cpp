// The rules of a model of several commodities, straight from their definitions. All sums are exact.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/check/plan.hpp>

#include "flow/duality_gap.hpp"
#include "plan/data_scales.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

/// What a number loses when it is cut to the 15 digits of a commodity's flow, with the rounding errors before that.
constexpr double written_roundoff = 4 * roundoff;

double difference(ExactSum sum, const Decimal& subtracted) {
  sum.add_product(subtracted, -1);
  return sum.total().value.to_double();
}

/// The amounts that a plan moves, or would if it could. A supply that may stay is not among them.
std::vector<Decimal> amounts_to_move(const CommodityModel& model, Balance balance) {
  std::vector<Decimal> amounts;
  for (const Commodity& commodity : model.commodities) {
    ExactSum sum;
    for (const Decimal& supply : commodity.supply) sum.add_product(std::max(supply, Decimal()), 1);
    const Decimal total_supply = sum.total().value;
    for (const Decimal& supply : commodity.supply) {
      if (supply < 0 || balance == Balance::exact) amounts.push_back(std::min(magnitude(supply), total_supply));
    }
  }
  return amounts;
}

class CommodityChecker {
 public:
  CommodityChecker(const CommodityModel& model, Balance balance, double tolerance)
      : network_(model.network),
        balance_(balance),
        tolerance_(tolerance),
        forth_(network_.lanes.size()),
        back_(forth_.size()),
        through_(network_.sites.size()) {
    const std::vector<Decimal> amounts = amounts_to_move(model, balance);
    scales_ = plan_check::scales_for(network_, amounts);
    for (const Decimal& amount : amounts) most_moved_ += amount.to_double();
    for (const Lane& lane : network_.lanes) most_moved_ += std::max(lane.lower, lane.min_lot).to_double();
  }

  Flaw add(const Commodity& commodity, const PlanSolution& part) {
    if (Flaw flaw = flaw_in_length("flows", part.lanes.size(), forth_.size())) return flaw;
    std::vector<ExactSum> arriving(through_.size());
    std::vector<ExactSum> sent(through_.size());
    for (std::size_t i = 0; i < forth_.size(); ++i) {
      const Lane& lane = network_.lanes[i];
      const Decimal& flow = part.lanes[i].flow;
      (flow > 0 ? forth_ : back_)[i].add_product(magnitude(flow), 1);
      arriving.at((flow > 0 ? lane.to : lane.from).index()).add_product(magnitude(flow), 1);
      sent.at(lane.from.index()).add_product(flow, 1);
      sent.at(lane.to.index()).add_product(flow, -1);
      cost_.add_product(lane.cost, magnitude(flow));
    }
    for (std::size_t v = 0; v < through_.size(); ++v) {
      const Decimal& supply = commodity.supply.at(v);
      const bool may_fall_short = supply > 0 ? balance_ != Balance::exact : balance_ == Balance::ship_most;
      const Decimal least = may_fall_short ? 0 : supply;
      const Decimal net = sent[v].total().value;
      const double traffic = 2 * arriving[v].total().value.to_double() + net.to_double();
      const double error =
          std::max(difference(sent[v], std::max(least, supply)), -difference(sent[v], std::min(least, supply)));
      if (error > allowance(traffic))
        return fmt::format("{} is out of balance at {}", commodity.name, network_.sites[v].name);
      through_[v].add(arriving[v]);
      through_[v].add_product(std::max(net, Decimal()), 1);
    }
    return std::nullopt;
  }

  [[nodiscard]] Flaw flaw_in_totals(const Decimal& objective) const {
    ExactSum cost = cost_;
    for (std::size_t i = 0; i < forth_.size(); ++i) {
      const Lane& lane = network_.lanes[i];
      const bool goes_back = back_[i].total().value > 0;
      const bool is_used = goes_back || forth_[i].total().value > 0;
      const Decimal least = is_used ? std::max(lane.lower, lane.min_lot) : lane.lower;
      if (is_over(forth_[i], lane.capacity) || is_over(back_[i], lane.capacity) || (goes_back && !lane.two_way) ||
          -difference(forth_[i], least) > allowance(least.to_double())) {
        return fmt::format("lane {} carries more or less than it may", i + 1);
      }
      if (is_used) cost.add_product(lane.fixed_cost, 1);
    }
    for (std::size_t v = 0; v < through_.size(); ++v) {
      const Site& site = network_.sites[v];
      if (is_over(through_[v], site.capacity)) return fmt::format("too much passes through {}", site.name);
      if (through_[v].total().value > 0) cost.add_product(site.fixed_cost, 1);
    }
    const double total = cost.total().value.to_double();
    if (std::abs(difference(cost, objective)) <= tolerance_ * std::max(total, scales_.objective)) return std::nullopt;
    return fmt::format("the objective is given as {}, but the plan costs {}", objective.to_string(), total);
  }

 private:
  /// Goods that go round in circles for nothing must not buy a plan the rounding error of their own size.
  [[nodiscard]] double allowance(double traffic) const {
    return tolerance_ * scales_.amount + written_roundoff * std::min(traffic, 2 * most_moved_);
  }
  [[nodiscard]] bool is_over(const ExactSum& load, const std::optional<Decimal>& capacity) const {
    return capacity && difference(load, *capacity) > allowance(capacity->to_double());
  }

  const NetworkModel& network_;
  Balance balance_;
  double tolerance_;
  ToleranceScales scales_;
  double most_moved_ = 0;
  std::vector<ExactSum> forth_;
  std::vector<ExactSum> back_;
  std::vector<ExactSum> through_;
  ExactSum cost_;
};

}  // namespace

Verdict check(const CommodityModel& model, const CommodityPlan& plan, const CheckOptions& options) {
  validate(options);
  if (!plan.total.objective) return verdict_on(nothing_to_check, false);
  if (model.network.is_congested()) return verdict_on("several commodities cannot go with congestion curves", false);
  CommodityChecker checker(model, plan.total.balance, options.tolerance.value_or(default_tolerance));
  Flaw flaw = flaw_in_length("commodities", plan.by_commodity.size(), model.commodities.size());
  for (std::size_t k = 0; !flaw && k < model.commodities.size(); ++k)
    flaw = checker.add(model.commodities[k], plan.by_commodity[k]);
  return short_of_proof(verdict_on(flaw ? flaw : checker.flaw_in_totals(*plan.total.objective), false), true);
}

}  // namespace netopt
