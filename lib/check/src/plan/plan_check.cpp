// Which evidence each status of a plan needs, and what a design adds to that.
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

#include <netopt/check/plan.hpp>
#include <netopt/core/error.hpp>

#include "plan/plan_checks.hpp"
#include "plan/shipments.hpp"
#include "support/decimals.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace plan_check {
namespace {

constexpr const char* wrong_lane_count = "the plan does not have a flow for each lane";

/// For a model with nothing to open. It takes the status, the objective and the bound from `proof`.
class PlanChecker {
 public:
  PlanChecker(const NetworkModel& model, const PlanSolution& plan, const FlowSolution& proof,
              const CheckOptions& options)
      : rules_(model, plan.balance), plan_(plan), proof_(proof), options_(options) {}

  Verdict verdict() && {
    try {
      Verdict found = check_proof();
      if (found.proved) found = verdict_on(flaw_in_lanes(found.exact), found.exact);
      return for_status(found, proof_);
    } catch (const Error& error) {
      return verdict_on(error.what(), false);
    }
  }

 private:
  [[nodiscard]] double tolerance() const { return options_.tolerance.value_or(default_tolerance); }

  Verdict check_proof() {
    switch (proof_.status) {
      case Status::infeasible: return verdict_on(flaw_in_infeasibility(), true);
      case Status::optimal:
        return proof_.objective ? check_shipments() : verdict_on("the solution has no objective", false);
      case Status::unbounded:
        if (const Flaw flaw = flaw_in_plan_cycle(rules_, proof_.cycle)) return verdict_on(flaw, true);
        return check_shipments();
      case Status::limit:
        if (proof_.objective || proof_.bound) return check_stopped();
        break;
      case Status::failed: break;
    }
    return verdict_on(nothing_to_check, false);
  }

  /// Release 0.1 saved cuts that rest on the rounding of a long surplus. Such a claim holds if there is a true cut.
  [[nodiscard]] Flaw flaw_in_infeasibility() const {
    const Flaw flaw = flaw_in_plan_cut(rules_, proof_.cut);
    const bool may_be_rounded = !rules_.has_exact_data && rules_.balance != Balance::exact;
    return flaw && may_be_rounded ? flaw_in_plan_cut(rules_, violated_cut(rules_)) : flaw;
  }

  Verdict check_stopped() {
    Verdict shipments = proof_.objective ? check_shipments() : verdict_on(std::nullopt, false);
    if (!shipments.proved || !proof_.bound || has_bound_by_gap(rules_, proof_)) return shipments;
    // Under `ship_most` the bound is on plans that deliver the most. With more than that it would say nothing.
    if (rules_.balance == Balance::ship_most && !proof_.objective) require_delivery(greatest_delivery(rules_));
    return verdict_on(flaw_in_plan_bound(rules_, proof_.potential, *proof_.bound), shipments.exact);
  }

  Verdict check_shipments() {
    if (rules_.balance == Balance::ship_most) {
      require_delivery(plan_.shortfall_cut.empty() ? delivery_limit_at(rules_, proof_.flow, tolerance())
                                                   : delivery_limit_of(rules_, plan_.shortfall_cut));
    }
    if (!rules_.is_quadratic && !rules_.is_congested) {
      Flaw flaw;
      try {
        flaw = flaw_in_exact_shipments(rules_, proof_);
      } catch (const Overflow& error) {
        flaw = error.what();
      }
      if (!flaw || (options_.tolerance ? *options_.tolerance == 0 : rules_.has_exact_data))
        return verdict_on(flaw, true);
    }
    return verdict_on(flaw_in_real_shipments(rules_, proof_, tolerance()), false);
  }

  void require_delivery(const Decimal& most) {
    rules_.delivery = most;
    rules_.has_exact_data = rules_.has_exact_data && rules_.is_exact(rounded_sum(total_demand(rules_), -most));
  }

  /// A lane's flow is what goes its own way, less what comes back.
  [[nodiscard]] Flaw flaw_in_lanes(bool is_exact) const {
    const std::size_t count = proof_.objective ? rules_.model.lanes.size() : 0;
    if (plan_.lanes.size() != count) return wrong_lane_count;
    if (count == 0) return std::nullopt;
    if (proof_.status == Status::infeasible) return "this status has no objective";
    std::vector<Decimal> back(count);
    for (std::size_t w = count; w < rules_.ways.size(); ++w) back[rules_.ways[w].lane] = proof_.flow.exact(Arc(w));
    for (std::size_t i = 0; i < count; ++i) {
      // Once it is saved, a flow no longer tells whether it was a double, and so how the difference was taken.
      const Decimal forth = proof_.flow.exact(Arc(i));
      const Decimal& net = plan_.lanes[i].flow;
      const bool is_difference = net == rounded_sum(forth, -back[i]) ||
                                 (!is_exact && back[i] != 0 && net == Decimal(forth.to_double() - back[i].to_double()));
      if (!is_difference) return fmt::format("the flow of lane {} is not proved", i + 1);
    }
    return std::nullopt;
  }

  Rules rules_;
  const PlanSolution& plan_;
  const FlowSolution& proof_;
  const CheckOptions& options_;
};

/// Closes what the plan does not use, and holds the other lanes to their lots. Returns the fixed costs of what is used.
Decimal close_unused(NetworkModel& model, const std::vector<LanePlan>& planned) {
  ExactSum fixed_cost;
  std::vector<bool> is_visited(model.sites.size());
  for (std::size_t i = 0; i < model.lanes.size(); ++i) {
    Lane& lane = model.lanes[i];
    if (planned[i].flow != 0 || lane.lower > 0) {
      is_visited[lane.from.index()] = is_visited[lane.to.index()] = true;
      lane.lower = std::max(lane.lower, lane.min_lot);
      fixed_cost.add_product(lane.fixed_cost, 1);
    } else if (lane.fixed_cost > 0 || lane.min_lot > 0) {
      lane.capacity = 0;
    }
  }
  for (std::size_t i = 0; i < model.sites.size(); ++i) {
    Site& site = model.sites[i];
    if (is_visited[i]) {
      fixed_cost.add_product(site.fixed_cost, 1);
    } else if (site.fixed_cost > 0) {
      site.capacity = 0;
    }
  }
  return fixed_cost.total().value;
}

/// The flows must be optimal for the sites and lanes in use. That no other choice is better rests on the search.
Verdict check_design(NetworkModel model, const PlanSolution& plan, const Decimal& objective,
                     const CheckOptions& options) {
  if (plan.status != Status::optimal && plan.status != Status::limit) return {.flaw = "this status has no objective"};
  if (plan.lanes.size() != model.lanes.size()) return {.flaw = wrong_lane_count};
  if (plan.bound > objective) return {.flaw = "the bound is above the objective"};
  const Decimal fixed_cost = close_unused(model, plan.lanes);
  for (std::size_t i = 0; i < model.lanes.size(); ++i) {
    if (const Lane& lane = model.lanes[i]; lane.capacity && *lane.capacity < lane.lower) {
      return {.flaw = fmt::format("lane {} is in use, but has no room for its minimum lot", i + 1)};
    }
  }
  if (plan.fixed_cost.value_or(fixed_cost) != fixed_cost)
    return {.flaw = "the fixed cost is not that of what is in use"};
  ExactSum flow_cost;
  flow_cost.add_product(objective, 1);
  flow_cost.add_product(fixed_cost, -1);
  const FlowSolution flows{.status = Status::optimal,
                           .objective = flow_cost.total().value,
                           .flow = plan.proof.flow,
                           .potential = plan.proof.potential};
  return PlanChecker(model, plan, flows, options).verdict();
}

}  // namespace
}  // namespace plan_check

Verdict check(const NetworkModel& model, const PlanSolution& plan, const CheckOptions& options) {
  validate(model);
  validate(options);
  if (plan.objective && model.is_design())
    return short_of_proof(plan_check::check_design(model, plan, *plan.objective, options), true);
  if (plan.status == Status::unbounded &&
      std::ranges::any_of(model.lanes, [](const Lane& lane) { return lane.min_lot > 0; })) {
    return {.flaw = "nothing shows that the lots can be met"};
  }
  if (plan.status != plan.proof.status || plan.objective != plan.proof.objective) {
    return {.flaw = "the status or the objective is not that of the proof"};
  }
  if (plan.status == Status::limit && plan.bound > plan.proof.bound)
    return {.flaw = "the bound is not that of the proof"};
  return plan_check::PlanChecker(model, plan, plan.proof, options).verdict();
}

}  // namespace netopt
