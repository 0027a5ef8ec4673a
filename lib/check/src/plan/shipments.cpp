#include "plan/shipments.hpp"

#include <algorithm>
#include <cmath>
#include <concepts>

#include <netopt/core/error.hpp>

#include "support/decimals.hpp"
#include "support/exact_sum.hpp"

namespace netopt::plan_check {
namespace {

/// What is moved of `whole`, by the proof's `remainder` or by what the lanes imply.
template <class Value>
Value moved_part(const Decimal& whole, const Decimal& remainder, const Value& implied, double agreement) {
  const Value bounded = std::clamp(implied, Value(), static_cast<Value>(whole));
  const Decimal claimed = rounded_sum(whole, -remainder);
  const Decimal true_remainder = rounded_sum(whole, -Decimal(bounded));
  const bool lacks_digits = std::same_as<Value, double> ||
                            digit_count(true_remainder.reduced().significand()) > written_digits ||
                            rounded_sum(whole, -true_remainder) != Decimal(bounded);
  const bool agrees = std::abs(rounded_sum(remainder, -true_remainder).to_double()) <= agreement * whole.to_double();
  return lacks_digits && agrees ? bounded : static_cast<Value>(claimed);
}

/// A throughput is what the lanes imply if that agrees with the `claimed` one. Only the ways have reached the `places`.
double transported(const Rules& rules, const Amount& amount, double claimed,
                   const std::vector<Imbalance<double>>& places, double agreement) {
  if (amount.kind != Amount::Kind::throughput) return claimed;
  const SiteRules& site = rules.sites[amount.owner];
  const double implied = site.demand > 0 ? places[amount.from].excess : -places[amount.to].excess;
  return std::abs(implied - claimed) <= agreement * std::max(claimed, site.supply.to_double()) ? implied : claimed;
}

}  // namespace

Decimal total_demand(const Rules& rules) {
  ExactSum total;
  for (const SiteRules& site : rules.sites) total.add_product(site.demand, 1);
  return total.total().value;
}

template <class Value>
Shipments<Value>::Shipments(const Rules& rules, const Values<Arc>& flow, double agreement) {
  const auto is_in_proof = [&](const Amount& amount) {
    return amount.kind != Amount::Kind::received || rules.balance == Balance::ship_most;
  };
  std::size_t count = 0;
  rules.for_each_amount([&](const Amount& amount, const Terms& /*terms*/) { count += is_in_proof(amount) ? 1 : 0; });
  if (const Flaw flaw = flaw_in_length("flows", flow.size(), count)) throw InvalidInput(*flaw);

  places.reserve(rules.net_supply.size());
  for (const Decimal& supply : rules.net_supply) places.emplace_back(static_cast<Value>(supply));
  const auto move = [&](const Value& amount, Id from, Id to) {
    if (amount == 0 || from == to) return;
    places[from].receive(-amount);
    places[to].receive(amount);
  };
  std::optional<Arc> shortfall;
  rules.for_each_amount([&](const Amount& amount, const Terms& terms) {
    const Arc next(amounts.size());
    Value& value = amounts.emplace_back(static_cast<Value>(terms.lower));
    if (amount.kind == Amount::Kind::delivered) {
      shortfall = next;
      return;
    }
    if (amount.is_transport()) {
      if constexpr (std::same_as<Value, double>) {
        value = transported(rules, amount, flow[next], places, agreement);
      } else {
        value = flow.exact(next);
      }
    } else if (is_in_proof(amount)) {
      const bool is_shipped = amount.kind == Amount::Kind::shipped;
      const Value implied = is_shipped ? -places[amount.to].excess : places[amount.from].excess;
      value = moved_part(terms.capacity.value_or(0), flow.exact(next), implied, agreement);
    }
    move(value, amount.from, amount.to);
  });
  if (!shortfall) return;
  delivered = moved_part(total_demand(rules), flow.exact(*shortfall), places[rules.outlet].excess, agreement);
  amounts[shortfall->index()] = delivered;
  move(delivered, rules.outlet, rules.store);
}

template struct Shipments<Decimal>;
template struct Shipments<double>;

}  // namespace netopt::plan_check
