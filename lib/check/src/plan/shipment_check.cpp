// Amounts are feasible if they keep their bounds and every site is in balance. They are optimal if the prices satisfy
// complementary slackness, or in floating point leave a small duality gap.
#include <fmt/format.h>
#include <fmt/ostream.h>

#include <cmath>
#include <vector>

#include <netopt/planning/explain.hpp>

#include "flow/duality_gap.hpp"
#include "plan/plan_checks.hpp"
#include "support/decimals.hpp"
#include "support/exact_sum.hpp"

namespace netopt::plan_check {
namespace {

/// The first flaw that `examine(amount, terms, value)` finds, as a sentence about that amount.
template <class Value>
Flaw flaw_in_amounts(const Rules& rules, const Shipments<Value>& shipments, const auto& examine) {
  Flaw flaw;
  auto next = shipments.in_order.begin();
  rules.for_each_amount([&](const Amount& amount, const Terms& terms) {
    const Value& value = *next++;
    if (flaw) return;
    if (const Flaw fault = examine(amount, terms, value)) {
      flaw = fmt::format("{} is {}, {}", rules.describe(amount), fmt::streamed(value), *fault);
    }
  });
  return flaw;
}

std::string out_of_bounds(const Amount& amount, bool is_too_much) {
  if (!is_too_much) return "below its lower bound";
  return amount.kind == Amount::Kind::shortfall ? "but nothing shows that it cannot be less" : "above its limit";
}

/// What arrives at a site, with the supply that it ships, must equal what departs, with the demand that is met. If the
/// site has a capacity, each must equal its throughput.
template <class Value>
std::vector<Imbalance<Value>> imbalances_of(const Rules& rules, const Shipments<Value>& shipments) {
  std::vector<Imbalance<Value>> places;
  places.reserve(rules.net_supply.size());
  for (const Decimal& supply : rules.net_supply) places.emplace_back(static_cast<Value>(supply));
  const auto move = [&](const Value& amount, Id from, Id to) {
    if (amount == 0 || from == to) return;
    places[from].receive(-amount);
    places[to].receive(amount);
  };
  for (Id w = 0; w < rules.ways.size(); ++w) {
    move(shipments.in_order[w], rules.ways[w].from, rules.sites[rules.ways[w].to].arrival);
  }
  for (Id s = 0; s < rules.sites.size(); ++s) {
    move(shipments.sites[s].throughput, rules.sites[s].arrival, s);
    move(shipments.sites[s].left_over, rules.sites[s].arrival, rules.surplus_place);
    move(shipments.sites[s].short_by, rules.shortage_place, s);
  }
  move(shipments.shortfall, rules.surplus_place, rules.shortage_place);
  return places;
}

template <class Value>
Flaw flaw_in_balances(const Rules& rules, const std::vector<Imbalance<Value>>& places, const auto& is_allowed) {
  for (Id s = 0; s < rules.sites.size(); ++s) {
    for (const Id place : {s, rules.sites[s].arrival}) {
      if (is_allowed(places[place])) continue;
      return fmt::format("{} is out of balance by {}", label(rules.model, Node(s)),
                         fmt::streamed(places[place].excess));
    }
  }
  for (const Id place : {rules.surplus_place, rules.shortage_place}) {
    if (place != no_id && !is_allowed(places[place])) return "what is left over and what is short do not add up";
  }
  return std::nullopt;
}

Flaw flaw_in_prices(const Rules& rules, const Values<Node>& price) {
  return flaw_in_length("potentials", price.size(), rules.net_supply.size());
}

std::string wrong_objective(const Decimal& objective, const auto& cost) {
  return fmt::format("the objective is given as {}, but the flow costs {}", objective.to_string(), cost);
}

}  // namespace

ToleranceScales scales_of(const Rules& rules) {
  struct AsFlowProblem {
    const Rules& rules;

    [[nodiscard]] IndexRange<Node> nodes() const { return IndexRange<Node>(rules.net_supply.size()); }
    [[nodiscard]] IndexRange<Arc> arcs() const { return IndexRange<Arc>(rules.ways.size()); }
    [[nodiscard]] Decimal supply(Node place) const { return rules.net_supply[place.index()]; }
    [[nodiscard]] Decimal cost(Arc way) const { return rules.ways[way.index()].terms.cost; }
    [[nodiscard]] Decimal lower(Arc way) const { return rules.ways[way.index()].terms.lower; }
    [[nodiscard]] double quadratic(Arc way) const { return rules.ways[way.index()].terms.quadratic; }
  };
  return tolerance_scales_of(AsFlowProblem{rules});
}

Flaw flaw_in_exact_shipments(const Rules& rules, const FlowSolution& proof) {
  const Shipments<Decimal> shipments(rules, proof.flow);
  ExactSum cost;
  const auto keeps_bounds = [&](const Amount& amount, const Terms& terms, const Decimal& value) -> Flaw {
    cost.add_product(terms.cost, value);
    if (value >= terms.lower && value <= terms.capacity.value_or(value)) return std::nullopt;
    return out_of_bounds(amount, value > terms.lower);
  };
  if (Flaw flaw = flaw_in_amounts(rules, shipments, keeps_bounds)) return flaw;
  const auto is_none = [](const Imbalance<Decimal>& imbalance) { return imbalance.excess == 0; };
  if (Flaw flaw = flaw_in_balances(rules, imbalances_of(rules, shipments), is_none)) return flaw;
  if (const Decimal total = cost.total().value; proof.objective && *proof.objective != total) {
    return wrong_objective(*proof.objective, total.to_string());
  }
  if (proof.status != Status::optimal) return std::nullopt;

  if (Flaw flaw = flaw_in_prices(rules, proof.potential)) return flaw;
  return flaw_in_amounts(rules, shipments, [&](const Amount& amount, const Terms& terms, const Decimal& value) -> Flaw {
    const Decimal gain = proof.potential.exact(Node(amount.to)) - proof.potential.exact(Node(amount.from));
    if (gain > terms.cost && value != terms.capacity) return "but the prices call for more";
    if (gain < terms.cost && value != terms.lower) return "but the prices call for less";
    return std::nullopt;
  });
}

Flaw flaw_in_real_shipments(const Rules& rules, const FlowSolution& proof, double tolerance) {
  const Shipments<double> shipments(rules, proof.flow);
  FlowTally tally(scales_of(rules), tolerance, rules.net_supply.size());
  const auto keeps_bounds = [&](const Amount& amount, const Terms& terms, double value) -> Flaw {
    const RealArc real = RealArc::of(terms);
    const auto bounded = tally.within_bounds(real, value);
    if (!bounded) return out_of_bounds(amount, value > real.lower);
    tally.add(real, *bounded, amount.from, amount.to);
    return std::nullopt;
  };
  if (Flaw flaw = flaw_in_amounts(rules, shipments, keeps_bounds)) return flaw;
  const auto places = imbalances_of(rules, shipments);
  const auto is_small = [&](const Imbalance<double>& imbalance) { return tally.allows(imbalance); };
  if (Flaw flaw = flaw_in_balances(rules, places, is_small)) return flaw;
  if (proof.objective && !tally.allows_objective(proof.objective->to_double())) {
    return wrong_objective(*proof.objective, tally.cost());
  }
  if (proof.status != Status::optimal) return std::nullopt;

  if (Flaw flaw = flaw_in_prices(rules, proof.potential)) return flaw;
  const Differences price(proof.potential);
  double gap = FlowTally::worth_of(places, proof.potential);
  auto value = shipments.in_order.begin();
  rules.for_each_amount([&](const Amount& amount, const Terms& terms) {
    gap += tally.saving(RealArc::of(terms), *value++, price.rise(Node(amount.from), Node(amount.to)));
  });
  if (tally.allows_gap(gap)) return std::nullopt;
  return fmt::format("the prices leave a duality gap of {:.3g} on an objective of {}", gap, tally.cost());
}

Flaw flaw_in_plan_bound(const Rules& rules, const Values<Node>& price, const Decimal& bound) {
  if (Flaw flaw = flaw_in_prices(rules, price)) return flaw;
  LagrangianSum sum;
  for (const Node place : price.keys()) sum.add_node(rules.net_supply[place.index()].to_double(), price[place]);
  rules.for_each_amount([&](const Amount& amount, const Terms& terms) {
    sum.add_arc(RealArc::of(terms), price[Node(amount.from)], price[Node(amount.to)]);
  });
  if (const auto proved = sum.rounded_down(); proved && bound <= *proved) return std::nullopt;
  return fmt::format("the prices do not prove the bound {}", bound.to_string());
}

}  // namespace netopt::plan_check
