#include "commodities/shared_flows.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "design/design_program.hpp"
#include "design/greatest_delivery.hpp"
#include "support/decimals.hpp"
#include "support/exact_sum.hpp"
#include "support/to_values.hpp"

namespace netopt {
namespace {

/// A flow that is this near to a whole number of the program's units, absolutely or relatively, is that number.
constexpr double flow_noise = 1e-9;
constexpr double relative_flow_noise = 1e-14;
/// A message that names more limits than this helps nobody.
constexpr int most_limits_named = 12;

void add_parts(const CommodityModel& model, const DesignProgram& posed, const Values<Column>& value, Routing& routing) {
  routing.has_exact_amounts = posed.amount_exponent <= posed.amounts.finest;
  for (std::size_t k = 0; k < posed.layers.size(); ++k) {
    const DesignProgram::Layer& layer = posed.layers[k];
    std::vector<Decimal> flow;
    for (const Arc arc : IndexRange<Arc>(layer.most.size())) {
      const double found = std::max(0.0, value[layer.flow(arc)]);
      const double whole = std::round(found);
      const bool is_whole = std::abs(found - whole) <= flow_noise + relative_flow_noise * found;
      const Decimal units = significant_digits_of(is_whole ? whole : found);
      const bool is_full = found >= posed.in_units(layer.most[arc.index()]);
      flow.push_back(is_full ? layer.most[arc.index()]
                             : Decimal(units.significand(), units.exponent() + posed.amount_exponent));
      routing.has_exact_amounts = routing.has_exact_amounts && is_whole;
    }
    PlanSolution& part = routing.parts.emplace_back(
        to_plan(model.alone(k), layer.expansion,
                {.status = Status::optimal, .objective = 0, .flow = to_values<Arc>(flow)}, !routing.has_exact_amounts));
    ExactSum cost;
    for (LanePlan& lane : part.lanes) {
      cost.add_product(lane.cost, 1);
      lane.cost = significant_digits_of(lane.cost.to_double());
    }
    part.objective = significant_digits_of(cost.total().value.to_double());
    part.proof = {};
  }
}

std::string contested_limits(const DesignProgram& posed, const Values<Row>& farkas) {
  std::string message = "the commodities cannot share the network";
  int named = 0;
  for (const auto& [row, name] : posed.shared_limits) {
    if (farkas.empty() || farkas[row] == 0 || ++named > most_limits_named) continue;
    message += (named == 1 ? ": see the limits of " : ", ") + name;
  }
  return message;
}

}  // namespace

Decimal significant_digits_of(double value) {
  if (const Decimal shortest = value; digit_count(shortest.significand()) <= written_digits) return shortest;
  return Decimal::parse(fmt::format("{:.{}g}", value, written_digits)).value_or(value);
}

SharedFlows solve_shared_flows(const CommodityModel& model, const CommodityOptions& options) {
  const FlowOptions shared{.limits = options.limits, .progress = options.progress};
  SharedLimits limits(shared);
  DesignProgram posed(model, options.balance, DesignProgram::Units::scaled);

  ProgramResult found{{{.status = Status::optimal}}};
  if (options.balance == Balance::ship_most) {
    found = maximize_delivery(posed.program, posed.delivered, limits);
    if (found.status == Status::optimal) restrict_to_optimal_face(posed.program, found);
  }
  if (found.status == Status::optimal) {
    found = limits.solve_program(posed.program, {.start = found.basis});
    if (found.status == Status::infeasible && options.balance == Balance::ship_most)
      found = {{{}, false, false, "for lack of precision, the greatest delivery could not be found again"}};
  }

  SharedFlows flows{.routing = {found.status, found.message, limits.iterations()}, .guarantee = found.guarantee};
  if (found.objective) add_parts(model, posed, found.value, flows.routing);
  if (found.bound && std::isfinite(*found.bound)) flows.bound = *found.bound * posed.objective_unit;
  if (found.status == Status::infeasible) flows.routing.message = contested_limits(posed, found.farkas);
  return flows;
}

}  // namespace netopt
