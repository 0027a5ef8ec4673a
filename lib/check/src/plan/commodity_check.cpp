// The rules of a model of several commodities, straight from their definitions.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/check/plan.hpp>

#include "flow/flow_checks.hpp"

namespace netopt {
namespace {

class CommodityChecker {
 public:
  CommodityChecker(const CommodityModel& model, double tolerance)
      : network_(model.network),
        tolerance_(tolerance),
        forth_(network_.lanes.size()),
        back_(forth_.size()),
        through_(network_.sites.size()) {}

  Flaw add(const Commodity& commodity, const PlanSolution& part, Balance balance) {
    if (Flaw flaw = flaw_in_length("flows", part.lanes.size(), forth_.size())) return flaw;
    std::vector<double> in(through_.size());
    std::vector<double> out(through_.size());
    for (std::size_t i = 0; i < forth_.size(); ++i) {
      const Lane& lane = network_.lanes[i];
      const double flow = part.lanes[i].flow.to_double();
      (flow > 0 ? forth_ : back_)[i] += std::abs(flow);
      out.at((flow > 0 ? lane.from : lane.to).index()) += std::abs(flow);
      in.at((flow > 0 ? lane.to : lane.from).index()) += std::abs(flow);
    }
    for (std::size_t v = 0; v < through_.size(); ++v) {
      const double supply = commodity.supply.at(v).to_double();
      const bool may_fall_short = supply > 0 ? balance != Balance::exact : balance == Balance::ship_most;
      const double least = may_fall_short ? 0 : supply;
      if (exceeds(out[v], in[v] + std::max(least, supply)) || exceeds(in[v] + std::min(least, supply), out[v])) {
        return fmt::format("{} is out of balance at {}", commodity.name, network_.sites[v].name);
      }
      through_[v] += std::max(in[v], out[v]);
    }
    return std::nullopt;
  }

  [[nodiscard]] Flaw flaw_in_totals(double objective) const {
    double cost = 0;
    for (std::size_t i = 0; i < forth_.size(); ++i) {
      const Lane& lane = network_.lanes[i];
      const bool is_used = forth_[i] + back_[i] > 0;
      const double least = (is_used ? std::max(lane.lower, lane.min_lot) : lane.lower).to_double();
      if (is_over(std::max(forth_[i], back_[i]), lane.capacity) || exceeds(least, forth_[i]) ||
          (!lane.two_way && exceeds(back_[i], 0))) {
        return fmt::format("lane {} carries more or less than it may", i + 1);
      }
      cost += lane.cost.to_double() * (forth_[i] + back_[i]) + (is_used ? lane.fixed_cost.to_double() : 0);
    }
    for (std::size_t v = 0; v < through_.size(); ++v) {
      if (is_over(through_[v], network_.sites[v].capacity))
        return fmt::format("too much passes through {}", network_.sites[v].name);
      if (through_[v] > 0) cost += network_.sites[v].fixed_cost.to_double();
    }
    if (!exceeds(cost, objective) && !exceeds(objective, cost)) return std::nullopt;
    return fmt::format("the objective is given as {}, but the plan costs {}", objective, cost);
  }

 private:
  [[nodiscard]] bool exceeds(double value, double limit) const {
    return value - limit > tolerance_ * (1 + std::abs(value) + std::abs(limit));
  }
  [[nodiscard]] bool is_over(double value, const std::optional<Decimal>& capacity) const {
    return capacity && exceeds(value, capacity->to_double());
  }

  const NetworkModel& network_;
  double tolerance_;
  std::vector<double> forth_;
  std::vector<double> back_;
  std::vector<double> through_;
};

}  // namespace

Verdict check(const CommodityModel& model, const CommodityPlan& plan, const CheckOptions& options) {
  validate(options);
  if (!plan.total.objective) return verdict_on(nothing_to_check, false);
  CommodityChecker checker(model, options.tolerance.value_or(default_tolerance));
  const double objective = plan.total.objective->to_double();
  Flaw flaw = flaw_in_length("commodities", plan.by_commodity.size(), model.commodities.size());
  for (std::size_t k = 0; !flaw && k < model.commodities.size(); ++k)
    flaw = checker.add(model.commodities[k], plan.by_commodity[k], plan.total.balance);
  return short_of_proof(verdict_on(flaw ? flaw : checker.flaw_in_totals(objective), false), true);
}

}  // namespace netopt
