// Amounts are feasible if they keep their bounds and every site is in balance. They are optimal if the prices satisfy
// complementary slackness, or in floating point leave a small duality gap.
#include <fmt/format.h>
#include <fmt/ostream.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include <netopt/nlp/function.hpp>
#include <netopt/planning/explain.hpp>

#include "plan/data_scales.hpp"
#include "plan/plan_checks.hpp"
#include "plan/shipments.hpp"
#include "support/decimals.hpp"
#include "support/exact_sum.hpp"

namespace netopt::plan_check {
namespace {

/// The first flaw that `examine(amount, terms, value)` finds, as a sentence about that amount. The total delivered has
/// a test of its own, and costs are compared among the plans that deliver as much.
template <class Value>
Flaw flaw_in_amounts(const Rules& rules, const Shipments<Value>& shipments, const auto& examine) {
  Flaw flaw;
  auto next = shipments.amounts.begin();
  rules.for_each_amount([&](const Amount& amount, const Terms& terms) {
    const Value& value = *next++;
    if (flaw || amount.kind == Amount::Kind::delivered) return;
    if (const Flaw fault = examine(amount, terms, value)) {
      flaw = fmt::format("{} is {}, {}", rules.describe(amount), fmt::streamed(value), *fault);
    }
  });
  return flaw;
}

std::string out_of_bounds(bool is_too_much) { return is_too_much ? "above its limit" : "below its lower bound"; }

std::string delivers_too_little(const Rules& rules, const Decimal& delivered) {
  return fmt::format("the total shortfall is {}, but nothing shows that it cannot be less",
                     rounded_sum(total_demand(rules), -delivered).to_string());
}

/// What arrives at a site, with the supply that it ships, must equal what departs, with the demand that is met. If the
/// site has a capacity, each must equal its throughput. The balance of the store follows from the others.
template <class Value>
Flaw flaw_in_balances(const Rules& rules, const std::vector<Imbalance<Value>>& places, const auto& is_allowed) {
  for (Id s = 0; s < rules.sites.size(); ++s) {
    for (const Id place : {s, rules.sites[s].arrival}) {
      if (is_allowed(places[place])) continue;
      return fmt::format("{} is out of balance by {}", label(rules.model, Node(s)),
                         fmt::streamed(places[place].excess));
    }
  }
  if (rules.outlet == rules.store || is_allowed(places[rules.outlet])) return std::nullopt;
  return "what is left over and what is short do not add up";
}

Flaw flaw_in_prices(const Rules& rules, const Values<Node>& price) {
  return flaw_in_length("potentials", price.size(), rules.net_supply.size());
}

std::string wrong_objective(const Decimal& objective, const auto& cost) {
  return fmt::format("the objective is given as {}, but the flow costs {}", objective.to_string(), cost);
}

/// From the amounts that must be moved, and so not from a supply that may stay or a demand that cannot be met.
ToleranceScales scales_of(const Rules& rules) {
  std::vector<Decimal> amounts;
  for (const SiteRules& site : rules.sites) {
    amounts.push_back(std::min(site.demand, rules.delivery.value_or(site.demand)));
    if (rules.balance == Balance::exact) amounts.push_back(site.supply);
  }
  return scales_for(rules.model, amounts);
}

/// What can pass a place, in and out, for a reason that the model gives. Goods that go round in circles for nothing
/// must not buy a plan the rounding error of their own size.
double justified_traffic(const Rules& rules, const Shipments<double>& shipments) {
  const bool cycles_may_pay = std::ranges::any_of(rules.ways, [](const Way& way) { return way.terms.cost < 0; });
  double moved = 0;
  for (const Decimal& supply : rules.net_supply) moved += std::abs(supply.to_double());
  auto next = shipments.amounts.begin();
  rules.for_each_amount([&](const Amount& amount, const Terms& terms) {
    const double value = *next++;
    const RealArc arc = RealArc::of(terms);
    const bool is_curved = arc.quadratic > 0 || terms.congestion != nullptr;
    const bool is_held = value <= arc.lower || is_curved || (cycles_may_pay && value >= arc.capacity);
    if (is_held || !amount.is_transport()) moved += std::abs(value);
  });
  return 2 * moved;
}

/// What congestion adds to the cost of all flow on a lane.
Curve delay_on(const RealArc& lane, const Congestion& curve) {
  const auto of_one_unit = [&lane, &curve](double flow) {
    return lane.cost * curve.factor * std::pow(flow / curve.practical_capacity, curve.power);
  };
  return {.value = [of_one_unit](double flow) { return flow * of_one_unit(flow); },
          .slope = [of_one_unit, &curve](double flow) { return (curve.power + 1) * of_one_unit(flow); }};
}

double duality_gap(const Rules& rules, const Shipments<double>& shipments, const FlowTally& tally,
                   const Values<Node>& potential) {
  const Differences price(potential);
  double gap = FlowTally::worth_of(shipments.places, potential);
  auto next = shipments.amounts.begin();
  rules.for_each_amount([&](const Amount& amount, const Terms& terms) {
    const RealArc real = RealArc::of(terms);
    const double value = std::clamp(*next++, real.lower, real.capacity);
    const double rise = price.rise(Node(amount.from), Node(amount.to));
    gap += terms.congestion == nullptr ? tally.saving(real, value, rise)
                                       : tally.saving(real, delay_on(real, *terms.congestion), value, rise);
  });
  return gap;
}

std::string unproved_bound(const Decimal& bound) {
  return fmt::format("the prices do not prove the bound {}", bound.to_string());
}

}  // namespace

Flaw flaw_in_exact_shipments(const Rules& rules, const FlowSolution& proof) {
  const Shipments<Decimal> shipments(rules, proof.flow, roundoff);
  ExactSum cost;
  const auto keeps_bounds = [&](const Amount& /*amount*/, const Terms& terms, const Decimal& value) -> Flaw {
    cost.add_product(terms.cost, value);
    if (value >= terms.lower && value <= terms.capacity.value_or(value)) return std::nullopt;
    return out_of_bounds(value > terms.lower);
  };
  if (Flaw flaw = flaw_in_amounts(rules, shipments, keeps_bounds)) return flaw;
  if (shipments.delivered < rules.delivery.value_or(0)) return delivers_too_little(rules, shipments.delivered);
  const auto is_none = [](const Imbalance<Decimal>& imbalance) { return imbalance.excess == 0; };
  if (Flaw flaw = flaw_in_balances(rules, shipments.places, is_none)) return flaw;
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
  Shipments<double> shipments(rules, proof.flow, tolerance);
  const ToleranceScales scales = scales_of(rules);
  FlowTally tally(scales, tolerance, rules.net_supply.size());
  const auto keeps_bounds = [&](const Amount& amount, const Terms& terms, double value) -> Flaw {
    const RealArc real = RealArc::of(terms);
    const auto bounded = tally.within_bounds(real, value);
    if (!bounded) return out_of_bounds(value > real.lower);
    terms.congestion == nullptr ? tally.add(real, *bounded, amount.from, amount.to)
                                : tally.add(real, delay_on(real, *terms.congestion), *bounded, amount.from, amount.to);
    return std::nullopt;
  };
  if (Flaw flaw = flaw_in_amounts(rules, shipments, keeps_bounds)) return flaw;
  const double most_traffic = justified_traffic(rules, shipments);
  for (Imbalance<double>& place : shipments.places) place.traffic = std::min(place.traffic, most_traffic);
  // What a site receives is the difference of the flows there, and has their rounding errors.
  double doubt = tolerance * scales.amount;
  for (Id s = 0; s < rules.sites.size(); ++s)
    doubt += rules.sites[s].demand > 0 ? roundoff * shipments.places[s].traffic : 0;
  const double most = rules.delivery.value_or(0).to_double();
  if (most - shipments.delivered > doubt + (rules.has_computed_amounts ? accumulated_roundoff * most : 0)) {
    return delivers_too_little(rules, shipments.delivered);
  }
  const auto is_small = [&](const Imbalance<double>& imbalance) { return tally.allows(imbalance); };
  if (Flaw flaw = flaw_in_balances(rules, shipments.places, is_small)) return flaw;
  if (proof.objective && !tally.allows_objective(proof.objective->to_double())) {
    return wrong_objective(*proof.objective, tally.cost());
  }
  if (proof.status != Status::optimal && !has_bound_by_gap(rules, proof)) return std::nullopt;

  if (Flaw flaw = flaw_in_prices(rules, proof.potential)) return flaw;
  const double gap = duality_gap(rules, shipments, tally, proof.potential);
  if (proof.status != Status::optimal) {
    const Decimal bound = proof.bound.value_or(0);
    return tally.allows_gap(bound.to_double() - (tally.cost() - gap)) ? std::nullopt : Flaw(unproved_bound(bound));
  }
  if (tally.allows_gap(gap)) return std::nullopt;
  return fmt::format("the prices leave a duality gap of {:.3g} on an objective of {}", gap, tally.cost());
}

/// The Lagrangian bound: the least that a plan can cost if it may buy and sell at each place at the price there.
Flaw flaw_in_plan_bound(const Rules& rules, const Values<Node>& price, const Decimal& bound) {
  if (Flaw flaw = flaw_in_prices(rules, price)) return flaw;
  constexpr double product_roundoff = 4 * std::numeric_limits<double>::epsilon();
  const Differences differences(price);
  ExactSum least;
  bool is_finite = true;
  for (const Node place : price.keys()) least.add_product(-rules.net_supply[place.index()], price.exact(place));
  rules.for_each_amount([&](const Amount& amount, const Terms& terms) {
    const RealArc arc = RealArc::of(terms);
    const double reduced_cost = arc.cost - differences.rise(Node(amount.from), Node(amount.to));
    const double best = arc.lower + arc.best_change(arc.lower, reduced_cost + arc.quadratic * arc.lower);
    const double curved = arc.quadratic == 0 ? 0 : (1 - product_roundoff) * arc.quadratic * best * best / 2;
    is_finite = is_finite && std::isfinite(best) && std::isfinite(curved);
    if (!is_finite) return;
    Decimal flow = best >= arc.capacity ? terms.capacity.value_or(0) : Decimal(best);
    if (best <= arc.lower) flow = terms.lower;
    least.add_product(flow, terms.cost);
    least.add_product(flow, price.exact(Node(amount.from)));
    least.add_product(-flow, price.exact(Node(amount.to)));
    least.add_product(curved, 1);
  });
  if (is_finite && bound <= least.total().value) return std::nullopt;
  return unproved_bound(bound);
}

}  // namespace netopt::plan_check
