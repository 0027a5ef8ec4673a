#include "plan/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <concepts>
#include <limits>

#include <netopt/core/error.hpp>
#include <netopt/planning/explain.hpp>

#include "flow/flow_checks.hpp"
#include "support/exact_sum.hpp"

namespace netopt::plan_check {
namespace {

bool fits_integer_data(const Decimal& number) { return number.to_integer() > std::numeric_limits<std::int64_t>::min(); }

bool has_integer_data(const NetworkModel& model) {
  const auto is_whole_site = [](const Site& site) {
    return fits_integer_data(site.supply) && fits_integer_data(site.capacity.value_or(0));
  };
  const auto is_whole_lane = [](const Lane& lane) {
    return fits_integer_data(lane.cost) && fits_integer_data(lane.lower) &&
           fits_integer_data(lane.capacity.value_or(0));
  };
  return std::ranges::all_of(model.sites, is_whole_site) && std::ranges::all_of(model.lanes, is_whole_lane);
}

}  // namespace

Rules::Rules(const NetworkModel& checked, Balance chosen) : model(checked), balance(chosen) {
  ExactSum total_supply;
  for (const Site& site : model.sites) total_supply.add_product(site.supply, 1);
  const Decimal surplus = balance == Balance::exact ? 0 : total_supply.total().value;
  is_in_integers_ = has_integer_data(model) && fits_integer_data(surplus);
  add_sites();
  add_ways();
  if (balance == Balance::exact) return;
  surplus_place = count_of(net_supply);
  net_supply.push_back(-as_posed(surplus));
  if (balance != Balance::ship_most) return;
  shortage_place = count_of(net_supply);
  net_supply.emplace_back();
}

bool Rules::is_exact(const Decimal& number) const {
  return is_in_integers_ ? fits_integer_data(number) : is_short_decimal(number.to_double());
}

/// A model that is not all in integers is posed in doubles, each of which means its shortest decimal form.
Decimal Rules::as_posed(const Decimal& number) {
  if (is_in_integers_ || number == 0) return number;
  has_exact_data = has_exact_data && is_exact(number);
  return number.to_double();
}

std::optional<Decimal> Rules::capacity_as_posed(const std::optional<Decimal>& capacity) {
  return capacity ? std::optional(as_posed(*capacity)) : unlimited;
}

void Rules::add_sites() {
  net_supply.resize(model.sites.size());
  for (Id s = 0; s < model.sites.size(); ++s) {
    const Decimal supply = as_posed(model.sites[s].supply);
    const auto capacity = capacity_as_posed(model.sites[s].capacity);
    sites.push_back({.supply = std::max(supply, Decimal()),
                     .demand = std::max(-supply, Decimal()),
                     .capacity = capacity,
                     .arrival = capacity ? count_of(net_supply) : s});
    net_supply[s] = capacity ? -sites[s].demand : supply;
    if (capacity) net_supply.push_back(sites[s].supply);
  }
}

void Rules::add_ways() {
  ways.reserve(model.lanes.size());
  for (const Lane& lane : model.lanes) {
    const Terms terms{as_posed(lane.cost), capacity_as_posed(lane.capacity), as_posed(lane.lower), lane.quadratic};
    ways.push_back({.lane = count_of(ways), .from = lane.from.index(), .to = lane.to.index(), .terms = terms});
    is_quadratic = is_quadratic || lane.quadratic != 0;
  }
  for (Id l = 0; l < model.lanes.size(); ++l) {
    Way& forth = ways[l];
    Terms& terms = forth.terms;
    if (model.lanes[l].two_way) {
      ways.push_back({.lane = l, .from = forth.to, .to = forth.from, .terms = terms});
    } else if (terms.lower < 0 && (sites[forth.from].capacity || sites[forth.to].capacity)) {
      // A negative flow arrives at the lane's start, which matters only to a site with a capacity.
      const Terms negated{-terms.cost, -terms.lower, -std::min(terms.capacity.value_or(0), Decimal()), terms.quadratic};
      terms.lower = 0;
      if (terms.capacity) terms.capacity = std::max(*terms.capacity, Decimal());
      ways.push_back({.lane = l, .from = forth.to, .to = forth.from, .terms = negated});
    }
  }
}

std::string Rules::describe(const Amount& amount) const {
  const auto site = [&](Id index) { return label(model, Node(index)); };
  switch (amount.kind) {
    case Amount::Kind::way: {
      const Way& way = ways[amount.owner];
      return fmt::format("the flow from {} to {} on lane {}", site(way.from), site(way.to), way.lane + 1);
    }
    case Amount::Kind::throughput: return "the throughput of " + site(amount.owner);
    case Amount::Kind::left_over: return "the supply left over at " + site(amount.owner);
    case Amount::Kind::short_by: return "the shortfall at " + site(amount.owner);
    case Amount::Kind::shortfall: break;
  }
  return "the total shortfall";
}

template <class Value>
Shipments<Value>::Shipments(const Rules& rules, const Values<Arc>& flow) : sites(rules.sites.size()) {
  std::size_t count = 0;
  rules.for_each_amount([&](const Amount& /*amount*/, const Terms& /*terms*/) { ++count; });
  if (const Flaw flaw = flaw_in_length("flows", flow.size(), count)) throw InvalidInput(*flaw);

  in_order.reserve(count);
  rules.for_each_amount([&](const Amount& amount, const Terms& /*terms*/) {
    const Arc next(in_order.size());
    if constexpr (std::same_as<Value, double>) {
      in_order.push_back(flow[next]);
    } else {
      in_order.push_back(flow.exact(next));
    }
    switch (amount.kind) {
      case Amount::Kind::throughput: sites[amount.owner].throughput = in_order.back(); break;
      case Amount::Kind::left_over: sites[amount.owner].left_over = in_order.back(); break;
      case Amount::Kind::short_by: sites[amount.owner].short_by = in_order.back(); break;
      case Amount::Kind::shortfall: shortfall = in_order.back(); break;
      case Amount::Kind::way: break;
    }
  });
}

template struct Shipments<Decimal>;
template struct Shipments<double>;

}  // namespace netopt::plan_check
