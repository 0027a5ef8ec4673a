#include "model/network_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>
#include <netopt/planning/plan.hpp>

#include "support/exact_sum.hpp"

namespace netopt {
namespace {

const char* fault_in_curve(const Lane& lane, const Congestion& curve) {
  if (!(curve.practical_capacity > 0)) return "the practical capacity must be above 0";
  if (!std::isfinite(curve.factor) || curve.factor < 0) return "the congestion factor must be finite and not negative";
  if (!std::isfinite(curve.power) || curve.power < 0) return "the congestion power must be finite and not negative";
  if (lane.cost < 0) return "a lane with a congestion curve cannot have a negative cost";
  if (lane.lower < 0) return "a lane with a congestion curve cannot have a negative lower bound";
  return nullptr;
}

const char* fault_of(const Lane& lane) {
  if (lane.capacity && *lane.capacity < lane.lower) return "the capacity is below the lower bound";
  if (!std::isfinite(lane.quadratic) || lane.quadratic < 0) return "the quadratic cost must be finite and not negative";
  if (lane.two_way && lane.cost < 0) return "a two-way lane cannot have a negative cost";
  if (lane.two_way && lane.lower != 0) return "a two-way lane cannot have a lower bound";
  if (lane.fixed_cost < 0) return "the fixed cost is negative";
  if (lane.min_lot < 0) return "the minimum lot is negative";
  return lane.congestion ? fault_in_curve(lane, *lane.congestion) : nullptr;
}

const char* fault_in_design(const Lane& lane) {
  if (lane.quadratic != 0) return "a quadratic cost cannot go with fixed costs or minimum lots";
  if (lane.congestion) return "a congestion curve cannot go with fixed costs or minimum lots";
  if (lane.lower < 0) return "a negative lower bound cannot go with fixed costs or minimum lots";
  if (lane.two_way && lane.min_lot > 0) return "a two-way lane cannot have a minimum lot";
  return nullptr;
}

void refuse_if_faulty(const NetworkModel& model, const Lane& lane, const char* fault) {
  if (fault == nullptr) return;
  throw InvalidInput(
      fmt::format("the lane from '{}' to '{}': {}", model.site(lane.from).name, model.site(lane.to).name, fault));
}

}  // namespace

void validate_network(const NetworkModel& model) {
  for (const Site& site : model.sites) {
    if (site.capacity.value_or(0) < 0)
      throw InvalidInput(fmt::format("site '{}': the capacity is negative", site.name));
    if (site.fixed_cost < 0) throw InvalidInput(fmt::format("site '{}': the fixed cost is negative", site.name));
  }
  for (const Arc arc : model.arcs()) {
    const Lane& lane = model.lane(arc);
    if (std::max(lane.from, lane.to).index() >= model.sites.size()) {
      throw InvalidInput(
          fmt::format("lane {}: there is no site {}", arc.index(), std::max(lane.from, lane.to).index()));
    }
    refuse_if_faulty(model, lane, fault_of(lane));
  }
}

void validate_design(const NetworkModel& model) {
  validate_network(model);
  for (const Lane& lane : model.lanes) refuse_if_faulty(model, lane, fault_in_design(lane));
}

void validate(const NetworkModel& model) { model.is_design() ? validate_design(model) : validate_network(model); }

void refuse_congestion(const NetworkModel& model, std::string_view what) {
  for (const Lane& lane : model.lanes) {
    if (lane.congestion)
      refuse_if_faulty(model, lane, fmt::format("a congestion curve cannot go with {}", what).c_str());
  }
}

double Congestion::saturation(double flow) const { return std::abs(flow) / practical_capacity; }

double Congestion::relative_delay(double flow) const {
  return factor == 0 ? 0 : factor * std::pow(saturation(flow), power);
}

Decimal Lane::congested_cost(const Decimal& flow) const {
  const double delay = congestion && cost != 0 ? congestion->relative_delay(flow.to_double()) : 0;
  return delay == 0 ? cost : Decimal(cost.to_double() * (1 + delay));
}

double congestion_cost(const NetworkModel& model, const PlanSolution& plan) {
  double total = 0;
  for (std::size_t i = 0; i < plan.lanes.size(); ++i) {
    const Lane& lane = model.lanes.at(i);
    if (!lane.congestion || lane.cost == 0) continue;
    const double flow = std::abs(plan.lanes[i].flow.to_double());
    total += flow * lane.cost.to_double() * lane.congestion->relative_delay(flow);
  }
  return total;
}

Decimal net_supply(const NetworkModel& model) {
  ExactSum sum;
  for (const Site& site : model.sites) sum.add_product(site.supply, 1);
  return sum.total().value;
}

bool NetworkModel::is_design() const {
  return std::ranges::any_of(sites, [](const Site& site) { return site.fixed_cost != 0; }) ||
         std::ranges::any_of(lanes, [](const Lane& lane) { return lane.fixed_cost != 0 || lane.min_lot != 0; });
}

bool NetworkModel::is_congested() const {
  return std::ranges::any_of(lanes, [](const Lane& lane) { return lane.congestion.has_value(); });
}

template <ProblemNumber Number>
NetworkModel to_model(const FlowProblem<Number>& problem) {
  NetworkModel model;
  for (const Node node : problem.nodes()) {
    model.add_site({.name = std::to_string(node.index() + 1), .supply = problem.supply(node)});
  }
  model.lanes.reserve(problem.arc_count());
  for (const Arc arc : problem.arcs()) {
    const auto [cost, capacity, lower, quadratic] = problem.arc(arc);
    model.add_lane({problem.tail(arc), problem.head(arc), cost, capacity, lower, quadratic});
  }
  return model;
}

template NetworkModel to_model(const FlowProblem<std::int64_t>&);
template NetworkModel to_model(const FlowProblem<double>&);

}  // namespace netopt
