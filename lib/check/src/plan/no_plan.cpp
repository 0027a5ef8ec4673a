// The proofs that a model has no best plan. They are exact for all data.
#include <fmt/format.h>

#include "flow/arithmetic.hpp"
#include "plan/plan_checks.hpp"
#include "support/exact_sum.hpp"

namespace netopt::plan_check {

/// Hoffman's condition: the net supply of any places lies between the least and the most that can leave them.
Flaw flaw_in_plan_cut(const Rules& rules, const std::vector<Node>& places) {
  const auto inside = marks_of(places, rules.net_supply.size());
  for (const bool must_send : {true, false}) {
    ExactSum stranded;
    bool is_limited = true;
    for (Id place = 0; place < inside.size(); ++place) {
      if (inside[place] != 0) stranded.add_product(rules.net_supply[place], must_send ? 1 : -1);
    }
    rules.for_each_amount([&](const Amount& amount, const Terms& terms) {
      if (inside[amount.from] == inside[amount.to]) return;
      const bool helps = (inside[amount.from] != 0) == must_send;
      is_limited = is_limited && (!helps || terms.capacity);
      stranded.add_product(helps ? -terms.capacity.value_or(0) : terms.lower, 1);
    });
    if (is_limited && stranded.total().value > 0) return std::nullopt;
  }
  return "the lanes and sites across the cut can carry its net supply or demand";
}

Flaw flaw_in_plan_cycle(const Rules& rules, const std::vector<Arc>& cycle) {
  for (const Arc way : cycle) {
    if (way.index() >= rules.ways.size()) return fmt::format("arc {} of the cycle is not a lane", way.index() + 1);
  }
  ExactSum cost_per_unit;
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    const auto& [lane, from, to, terms] = rules.ways[cycle[i].index()];
    if (rules.ways[cycle[(i + 1) % cycle.size()].index()].from != to) {
      return fmt::format("the cycle does not go on from the end of lane {}", lane + 1);
    }
    if (terms.capacity || terms.quadratic != 0 || rules.sites[to].capacity) {
      return fmt::format("lane {} of the cycle meets a capacity or a quadratic cost", lane + 1);
    }
    if (terms.congestion != nullptr) {
      if (terms.congestion->power > 0) return fmt::format("lane {} of the cycle has a congestion curve", lane + 1);
      cost_per_unit.add_product(terms.cost, terms.congestion->factor);
    }
    cost_per_unit.add_product(terms.cost, 1);
  }
  const Decimal cost = cost_per_unit.total().value;
  return cost < 0 ? std::nullopt : Flaw(fmt::format("the cycle costs {}, which is not negative", cost.to_string()));
}

}  // namespace netopt::plan_check
