#include "plan/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include <netopt/planning/explain.hpp>

#include "flow/flow_checks.hpp"
#include "support/decimals.hpp"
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

const Congestion* costly_congestion(const Lane& lane) {
  const std::optional<Congestion>& curve = lane.congestion;
  if (!curve || lane.cost == 0) return nullptr;
  return curve->factor > 0 ? &*curve : nullptr;
}

}  // namespace

Rules::Rules(const NetworkModel& checked, Balance chosen)
    : model(checked), balance(chosen), is_in_integers_(has_integer_data(model)) {
  add_sites();
  add_ways();
  if (balance == Balance::exact) return;
  // Release 0.1 posed the surplus as one more number, and rounded its plans if that was a long one.
  ExactSum surplus;
  for (const Site& site : model.sites) surplus.add_product(site.supply, 1);
  note(surplus.total().value);

  store = count_of(net_supply);
  outlet = balance == Balance::ship_most ? store + 1 : store;
  net_supply.assign(outlet + 1, Decimal());
}

bool Rules::is_exact(const Decimal& number) const {
  if (is_in_integers_ || number == 0) return fits_integer_data(number);
  const double nearest = number.to_double();
  return std::isfinite(nearest) && is_short_decimal(nearest) && number == Decimal(nearest);
}

void Rules::note_amount(const Decimal& amount) {
  note(amount);
  has_computed_amounts = has_computed_amounts || is_computed(amount);
}

void Rules::add_sites() {
  net_supply.resize(model.sites.size());
  for (Id s = 0; s < model.sites.size(); ++s) {
    const Site& site = model.sites[s];
    for (const Decimal& number : {site.supply, site.capacity.value_or(0)}) note_amount(number);
    sites.push_back({.supply = std::max(site.supply, Decimal()),
                     .demand = std::max(-site.supply, Decimal()),
                     .capacity = site.capacity,
                     .arrival = site.capacity ? count_of(net_supply) : s});
    net_supply[s] = site.capacity ? -sites[s].demand : site.supply;
    if (site.capacity) net_supply.push_back(sites[s].supply);
  }
}

void Rules::add_ways() {
  ways.reserve(model.lanes.size());
  for (const Lane& lane : model.lanes) {
    note(lane.cost);
    for (const Decimal& number : {lane.capacity.value_or(0), lane.lower}) note_amount(number);
    const Terms terms{lane.cost, lane.capacity, lane.lower, lane.quadratic, costly_congestion(lane)};
    ways.push_back({.lane = count_of(ways), .from = lane.from.index(), .to = lane.to.index(), .terms = terms});
    is_quadratic = is_quadratic || lane.quadratic != 0;
    is_congested = is_congested || lane.congestion;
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
    case Amount::Kind::shipped: return "the supply shipped from " + site(amount.owner);
    case Amount::Kind::received: return "the demand met at " + site(amount.owner);
    case Amount::Kind::delivered: break;
  }
  return "the total delivered";
}

}  // namespace netopt::plan_check
