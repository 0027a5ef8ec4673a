#include "design/design.hpp"

#include <algorithm>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/planning/design.hpp>

#include "design/design_program.hpp"
#include "design/design_search.hpp"

namespace netopt {
namespace {

[[noreturn]] void refuse_endless_cycle() {
  throw InvalidInput("unlimited lanes form a cycle of negative cost: give one of them a capacity");
}

Routing as_routing(Plan plan) {
  Routing routing{plan.status, std::move(plan.message), plan.iterations, {}, !rounds_amounts(plan.rounding)};
  plan.proof = {};
  if (plan.objective) routing.parts.push_back(std::move(static_cast<PlanSolution&>(plan)));
  return routing;
}

class DesignSolve {
 public:
  DesignSolve(const NetworkModel& model, const PlanOptions& options)
      : model_(model), options_(options), facilities_(facilities_of(model)), limits_(options.flow) {}

  Plan run() && {
    Plan relaxed = solve_flows(all_undecided(model_), {.balance = options_.balance, .flow = options_.flow});
    const bool has_lots = std::ranges::any_of(facilities_, [](const Facility& each) { return each.min_lot > 0; });
    if (relaxed.status == Status::unbounded && has_lots) refuse_endless_cycle();
    if (relaxed.status == Status::infeasible || relaxed.status == Status::unbounded) return relaxed;
    limits_.count(relaxed);
    Plan plan = relaxed.status == Status::optimal ? search(relaxed) : without_plan(relaxed.status, relaxed.message);
    plan.iterations += limits_.iterations();
    plan.seconds = limits_.seconds();
    return plan;
  }

 private:
  Plan search(const Plan& relaxed) {
    const CommodityModel single = with_one_commodity(model_);
    const auto route = [&](NetworkModel network, const Limits& limits) {
      for (const Node site : model_.nodes()) network.sites[site.index()].supply = model_.site(site).supply;
      return as_routing(solve_flows_only(
          network, {.balance = options_.balance, .flow = {.threads = options_.flow.threads, .limits = limits}}));
    };
    SearchState state(single, options_.balance, as_routing(relaxed), route, limits_);
    const SearchOutcome outcome = search_design(state);
    Plan plan = state.best ? plan_for(state.best->choice) : without_plan(outcome.status, outcome.message);
    if (plan.status == Status::failed) return plan;
    plan.status = outcome.status;
    plan.message = outcome.message;
    plan.bound = outcome.bound;
    if (!state.best) return plan;
    if (plan.status == Status::optimal || plan.bound > plan.objective) plan.bound = plan.objective;
    // The obstacle that capacities put up explains nothing if lots leave even more unmet.
    const bool lots_hinder = state.relaxed_score().delivers_more_than(state.best->score);
    plan.obstacle = lots_hinder ? std::nullopt : relaxed.obstacle;
    certify(model_, options_.flow, plan);
    return plan;
  }

  /// The best flows for a choice, with their proof, after closing what they leave unused. No limit applies, since a
  /// search that was stopped must still give its plan.
  [[nodiscard]] Plan plan_for(Choice choice) const {
    PlanOptions options = options_;
    options.flow.limits = {};
    while (const auto rest = restricted(model_, facilities_, choice)) {
      Plan plan = solve_flows(*rest, options);
      if (plan.status == Status::failed) return plan;
      if (!plan.objective) break;
      if (Choice used = choice_in_use(loads_of(facilities_, {static_cast<const PlanSolution*>(&plan), 1}));
          used != choice) {
        choice = std::move(used);
        continue;
      }
      plan.fixed_cost = cost_with(facilities_, choice, 0);
      plan.objective = cost_with(facilities_, choice, *plan.objective);
      drop_values_of_closed(choice, plan);
      return plan;
    }
    return without_plan(Status::failed, "for lack of precision, what the search chose to open has no flow");
  }

  /// More capacity is worth nothing where all is closed.
  void drop_values_of_closed(const Choice& choice, Plan& plan) const {
    for (std::size_t f = 0; f < choice.size(); ++f) {
      if (choice[f] != Decision::closed) continue;
      if (const auto* site = std::get_if<Node>(&facilities_[f].part)) {
        plan.sites[site->index()].capacity_value.reset();
      } else if (auto& value = plan.lanes[std::get<Arc>(facilities_[f].part).index()].capacity_value) {
        value = 0;
      }
    }
  }

  [[nodiscard]] Plan without_plan(Status status, std::string message) const {
    return {{{.status = status, .balance = options_.balance}, false, false, std::move(message)}};
  }

  const NetworkModel& model_;
  const PlanOptions& options_;
  std::vector<Facility> facilities_;
  SharedLimits limits_;
};

}  // namespace

Plan solve_design(const NetworkModel& model, const PlanOptions& options) {
  validate_design(model);
  return DesignSolve(model, options).run();
}

Program to_program(const NetworkModel& model, Balance balance) {
  refuse_congestion(model, "a linear or integer program");
  validate_design(model);
  if (balance == Balance::ship_most) throw InvalidInput("ship-most has two objectives, so it is not one program");
  if (std::ranges::any_of(model.lanes, [](const Lane& lane) { return lane.cost < 0; })) {
    NetworkModel cycles = all_undecided(model);
    for (Site& site : cycles.sites) site.supply = 0;
    for (Lane& lane : cycles.lanes) lane.lower = 0;
    if (solve_flows_only(cycles, {}).status == Status::unbounded) refuse_endless_cycle();
  }
  return DesignProgram(with_one_commodity(model), balance, DesignProgram::Units::as_given).program;
}

}  // namespace netopt
