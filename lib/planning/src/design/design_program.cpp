#include "design/design_program.hpp"

#include <algorithm>

#include "design/flow_bounds.hpp"
#include "support/decimals.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

/// Strong linking rows only tighten the relaxation, so a large model does without those beyond this number.
constexpr std::size_t most_linking_rows = 100'000;

std::string name_of_lane(const NetworkModel& model, const Lane& lane, const std::string& joint) {
  return model.site(lane.from).name + joint + model.site(lane.to).name;
}

}  // namespace

void DigitRange::include(const Decimal& number) {
  if (number == 0) return;
  const Decimal digits = number.reduced();
  const int leading = leading_place(digits) - 1;
  greatest = is_empty ? leading : std::max(greatest, leading);
  least = is_empty ? leading : std::min(least, leading);
  finest = is_empty ? digits.exponent() : std::min(finest, digits.exponent());
  is_empty = false;
}

CommodityModel with_one_commodity(const NetworkModel& model) {
  CommodityModel single{.network = model, .commodities = {{}}};
  for (Site& site : single.network.sites) single.commodities.front().supply.push_back(std::exchange(site.supply, 0));
  return single;
}

DesignProgram::DesignProgram(const CommodityModel& model, Balance balance, Units units)
    : site_indicator_(model.network.sites.size()) {
  const NetworkModel& network = model.network;
  const std::size_t count = model.commodities.size();
  for (std::size_t k = 0; k < count; ++k) add_layer(model.alone(k), balance, count == 1);
  measure_amounts(network);
  if (units == Units::scaled) choose_units(network.is_design());

  for (std::size_t k = 0; k < count; ++k)
    add_flows(network, layers[k], count == 1 ? "" : "_" + model.commodities[k].name);
  add_bundle_rows(network);
  if (balance == Balance::ship_most && network.is_design()) flows_alone = program;
  add_indicators(network);
  const std::size_t most_rows = program.row_count() + most_linking_rows;
  for (const Arc lane : network.arcs()) {
    if (program.row_count() < most_rows) add_strong_linking_rows(network, lane);
  }
}

void DesignProgram::add_layer(const NetworkModel& alone, Balance balance, bool is_only_one) {
  // A site that may close needs a passage, which it gets for having any capacity.
  NetworkModel split = alone;
  for (Site& site : split.sites) {
    if (site.fixed_cost > 0) site.capacity = 0;
  }
  Expansion expansion(split, balance);
  auto& arcs = expansion.network.arcs;
  for (const Node site : alone.nodes()) {
    if (const auto passage = expansion.sites[site.index()].passage)
      arcs[passage->index()].capacity = alone.site(site).capacity;
  }
  if (!is_only_one) {
    for (const Arc lane : alone.arcs()) arcs[lane.index()].lower = 0;
  }
  std::vector<Decimal> most = flow_bounds(alone, expansion);
  layers.push_back({std::move(expansion), std::move(most)});
}

void DesignProgram::measure_amounts(const NetworkModel& network) {
  for (const Layer& layer : layers) {
    for (const Decimal& supply : layer.expansion.network.supply) amounts.include(supply);
    for (const Decimal& most : layer.most) amounts.include(most);
  }
  for (const Arc arc : IndexRange<Arc>(shape().transport_arc_count)) {
    const Decimal most = most_on(arc);
    amounts.include(std::min(shape().network.arcs[arc.index()].capacity.value_or(most), most));
    if (arc.index() >= network.lanes.size()) continue;
    amounts.include(network.lane(arc).lower);
    amounts.include(std::min(network.lane(arc).min_lot, most));
  }
}

/// Doubles add whole numbers without error, so the program counts in the finest digit if that is possible. But rows
/// with a big M do better with a least amount of about 1, as long as the range is narrow enough for rounding not to
/// matter.
void DesignProgram::choose_units(bool has_indicators) {
  constexpr int comfortable_digits = 6;
  const int excess_digits = std::max(0, amounts.greatest - amounts.least - comfortable_digits);
  const bool counts_exactly = amounts.digits() <= written_digits && (!has_indicators || excess_digits > 0);
  amount_exponent = counts_exactly ? amounts.finest : amounts.least + excess_digits / 2;
  // Without fixed costs beside them, the costs of flows can keep their own sizes.
  if (!has_indicators) objective_unit = Decimal(1, amount_exponent).to_double();
}

double DesignProgram::in_units(const Decimal& amount) const {
  return Decimal(amount.significand(), amount.exponent() - amount_exponent).to_double();
}

void DesignProgram::add_flows(const NetworkModel& network, Layer& layer, const std::string& suffix) {
  const PlainNetwork& plain = layer.expansion.network;
  const double cost_factor = Decimal(1, amount_exponent).to_double() / objective_unit;
  layer.first_column = program.column_count();
  std::vector<Expression> outflow(plain.supply.size());
  for (std::size_t a = 0; a < plain.arcs.size(); ++a) {
    const auto& arc = plain.arcs[a];
    const Variable flow = program.add_variable(
        {.name = a < network.lanes.size() ? "flow_" + name_of_lane(network, network.lanes[a], "_") + suffix : "",
         .lower = in_units(arc.lower),
         .upper = in_units(layer.most[a]),
         .cost = arc.cost.to_double() * cost_factor});
    outflow[arc.tail.index()] += flow;
    outflow[arc.head.index()] -= flow;
  }
  for (const Node node : IndexRange<Node>(outflow.size())) {
    if (node == layer.expansion.store) continue;  // Its balance follows from the others.
    const std::size_t v = node.index();
    program.add_constraint(outflow[v] == in_units(plain.supply[v]),
                           v < network.sites.size() ? "balance_" + network.sites[v].name + suffix : "");
  }
  if (const auto delivery = layer.expansion.delivery) delivered += layer.flow(*delivery);
}

void DesignProgram::add_bundle_rows(const NetworkModel& network) {
  const auto add_capacity = [&](Arc arc, const std::string& name) {
    if (const auto capacity = shared_capacity(arc))
      shared_limits.emplace_back(program.add_constraint(total_on(arc) <= *capacity), name);
  };
  if (layers.size() == 1) return;  // The bounds of its flows say it all.
  for (const Node site : network.nodes()) {
    if (const auto passage = shape().sites[site.index()].passage) add_capacity(*passage, network.site(site).name);
  }
  for (const Arc own : network.arcs()) {
    const Lane& lane = network.lane(own);
    const std::string name = name_of_lane(network, lane, " → ");
    for (const Arc arc : arcs_of(own)) add_capacity(arc, name);
    if (lane.lower > 0) shared_limits.emplace_back(program.add_constraint(total_on(own) >= in_units(lane.lower)), name);
  }
}

void DesignProgram::add_indicators(const NetworkModel& network) {
  for (const Facility& facility : facilities_of(network)) {
    const auto add_indicator = [&](const std::string& name) {
      return indicators_.emplace_back(program.add_variable(
          {.name = "open_" + name, .upper = 1, .cost = facility.fixed_cost.to_double(), .integer = true}));
    };
    if (const auto* site = std::get_if<Node>(&facility.part)) {
      const Variable open = site_indicator_[site->index()].emplace(add_indicator(network.site(*site).name));
      if (const auto passage = shape().sites[site->index()].passage) add_linking_rows(*passage, open);
      continue;
    }
    const Arc lane = std::get<Arc>(facility.part);
    const Variable open = add_indicator(name_of_lane(network, network.lane(lane), "_"));
    for (const Arc arc : arcs_of(lane)) add_linking_rows(arc, open);
    if (facility.min_lot > 0) add_lot_row(lane, facility.min_lot, open);
  }
}

/// A row for each commodity is far tighter than one for their sum.
void DesignProgram::add_linking_rows(Arc arc, Variable open) {
  if (const auto capacity = shared_capacity(arc)) program.add_constraint(total_on(arc) <= *capacity * open);
  for (const Layer& layer : layers) {
    const Decimal& most = layer.most[arc.index()];
    if (most > 0) program.add_constraint(layer.flow(arc) <= in_units(most) * open);
  }
}

void DesignProgram::add_lot_row(Arc lane, const Decimal& lot, Variable open) {
  if (lot > most_on(lane)) {
    program.set_bounds(open, 0, 0);
  } else {
    program.add_constraint(total_on(lane) >= in_units(lot) * open);
  }
}

void DesignProgram::add_strong_linking_rows(const NetworkModel& network, Arc own) {
  for (const Node end : {network.lane(own).from, network.lane(own).to}) {
    const auto open = site_indicator_[end.index()];
    const auto passage = shape().sites[end.index()].passage;
    if (!open || !passage) continue;
    for (const Arc arc : arcs_of(own)) {
      for (const Layer& layer : layers) {
        const Decimal& most = layer.most[arc.index()];
        if (most > 0 && most < layer.most[passage->index()])
          program.add_constraint(layer.flow(arc) <= in_units(most) * *open);
      }
    }
  }
}

std::vector<Arc> DesignProgram::arcs_of(Arc lane) const {
  if (const auto back = shape().way_back[lane.index()]) return {lane, *back};
  return {lane};
}

Expression DesignProgram::total_on(Arc arc) const {
  Expression total;
  for (const Layer& layer : layers) total += layer.flow(arc);
  return total;
}

Decimal DesignProgram::most_on(Arc arc) const {
  ExactSum most;
  for (const Layer& layer : layers) most.add_product(layer.most[arc.index()], 1);
  return most.total().value;
}

std::optional<double> DesignProgram::shared_capacity(Arc arc) const {
  const auto& capacity = shape().network.arcs[arc.index()].capacity;
  return capacity && *capacity < most_on(arc) ? std::optional(in_units(*capacity)) : std::nullopt;
}

Choice DesignProgram::choice_in(const Values<Column>& value) const {
  Choice choice(indicators_.size());
  std::ranges::transform(indicators_, choice.begin(),
                         [&](Variable open) { return value[open] > 0.5 ? Decision::open : Decision::closed; });
  return choice;
}

Values<Column> DesignProgram::start_from(const Choice& choice, std::size_t column_count) const {
  std::vector<double> value(column_count);
  for (std::size_t f = 0; f < choice.size(); ++f) value[indicators_[f].index()] = choice[f] == Decision::open ? 1 : 0;
  return Values<Column>(std::move(value));
}

}  // namespace netopt
