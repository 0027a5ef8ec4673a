#include "design/design.hpp"

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>
#include <netopt/planning/design.hpp>
#include <netopt/solve/program.hpp>

#include "design/design_program.hpp"
#include "plan/shared_limits.hpp"

namespace netopt {
namespace {

/// The search takes an indicator for whole within a tolerance, so exact flows may cost this much more, in relative
/// terms.
constexpr double integrality_allowance = 1e-6;

bool has_lots(const NetworkModel& model) {
  return std::ranges::any_of(model.lanes, [](const Lane& lane) { return lane.min_lot > 0; });
}

/// The relaxation in which everything is open for nothing, and any amount makes a lot.
NetworkModel all_open(NetworkModel model) {
  for (Site& site : model.sites) site.fixed_cost = 0;
  for (Lane& lane : model.lanes) lane.fixed_cost = lane.min_lot = 0;
  return model;
}

/// The flow problem that remains after a choice.
NetworkModel restricted(NetworkModel model, const OpenSet& open) {
  for (std::size_t i = 0; i < model.sites.size(); ++i) {
    if (!open.sites[i]) model.sites[i].capacity = 0;
  }
  for (std::size_t i = 0; i < model.lanes.size(); ++i) {
    Lane& lane = model.lanes[i];
    if (open.lanes[i]) {
      lane.lower = std::max(lane.lower, lane.min_lot);
    } else {
      lane.capacity = 0;
    }
  }
  return all_open(std::move(model));
}

OpenSet in_use(const NetworkModel& model, const PlanSolution& plan) {
  OpenSet open;
  for (const Site& site : model.sites) open.sites.push_back(site.fixed_cost == 0);
  for (const Arc arc : model.arcs()) {
    const Lane& lane = model.lane(arc);
    const bool carries = plan.lanes[arc.index()].flow != 0 || lane.lower > 0;
    open.lanes.push_back(carries || (lane.fixed_cost == 0 && lane.min_lot == 0));
    if (carries) open.sites[lane.from.index()] = open.sites[lane.to.index()] = true;
  }
  return open;
}

Decimal fixed_cost_of(const NetworkModel& model, const OpenSet& open) {
  Decimal sum;
  for (std::size_t i = 0; i < model.sites.size(); ++i) sum = sum + (open.sites[i] ? model.sites[i].fixed_cost : 0);
  for (std::size_t i = 0; i < model.lanes.size(); ++i) sum = sum + (open.lanes[i] ? model.lanes[i].fixed_cost : 0);
  return sum;
}

/// More capacity is worth nothing where all is closed.
void drop_values_of_closed(const NetworkModel& model, const OpenSet& open, Plan& plan) {
  for (std::size_t i = 0; i < model.sites.size(); ++i) {
    if (!open.sites[i]) plan.sites[i].capacity_value.reset();
  }
  for (std::size_t i = 0; i < model.lanes.size(); ++i) {
    if (!open.lanes[i] && plan.lanes[i].capacity_value) plan.lanes[i].capacity_value = 0;
  }
}

/// The best flows for a choice, after closing what they leave unused. No limit applies, since a search that was stopped
/// must still give its plan.
Plan plan_for(const NetworkModel& model, OpenSet open, PlanOptions options) {
  options.flow.limits = {};
  while (true) {
    Plan plan = solve_flows(restricted(model, open), options);
    if (plan.status != Status::optimal || !plan.objective) {
      return {
          {{.balance = options.balance}, false, false, "the sites and lanes that the search chose have no exact flow"}};
    }
    if (OpenSet used = in_use(model, plan); used != open) {
      open = std::move(used);
      continue;
    }
    const Decimal fixed = fixed_cost_of(model, open);
    plan.fixed_cost = fixed;
    plan.objective = *plan.objective + fixed;
    drop_values_of_closed(model, open, plan);
    return plan;
  }
}

Decimal shortfall_of(const PlanSolution& plan) {
  Decimal sum;
  for (const SitePlan& site : plan.sites) sum = sum + site.short_by;
  return sum;
}

[[noreturn]] void refuse_endless_cycle() {
  throw InvalidInput("unlimited lanes form a cycle of negative cost: give one of them a capacity");
}

class DesignSolve {
 public:
  DesignSolve(const NetworkModel& model, const PlanOptions& options)
      : model_(model), options_(options), limits_(options.flow) {}

  Plan run() && {
    Plan relaxed = solve_flows(all_open(model_), {.balance = options_.balance, .flow = options_.flow});
    if (relaxed.status == Status::unbounded && has_lots(model_)) refuse_endless_cycle();
    if (relaxed.status == Status::infeasible || relaxed.status == Status::unbounded) return relaxed;
    if (relaxed.status != Status::optimal) return without_plan(relaxed.status, relaxed.message);
    Plan plan = choose(relaxed);
    certify(model_, options_.flow, plan);
    plan.obstacle = shortfall_of(plan) == shortfall_of(relaxed) && plan.objective ? relaxed.obstacle : std::nullopt;
    plan.iterations += relaxed.iterations + limits_.iterations();
    plan.seconds = limits_.seconds();
    return plan;
  }

 private:
  Plan choose(const Plan& relaxed) {
    DesignProgram design(model_, options_.balance);
    std::optional<OpenSet> known;
    if (!has_lots(model_)) known = in_use(model_, relaxed);
    if (const auto shortfall = design.shortfall) {
      double least = shortfall_of(relaxed).to_double();
      if (!known) {  // Lots may leave more demand unmet than capacities do.
        Program counting = design.program;
        counting.minimize(*shortfall);
        ProgramResult fewest = limits_.search(counting, {});
        if (fewest.objective) known = design.open_in(fewest.value);
        fewest.bound.reset();
        if (fewest.status != Status::optimal) return conclude(fewest, known);
        least = fewest.objective.value_or(0);
      }
      design.program.set_bounds(*shortfall, 0, least);
    }
    const ProgramResult found = limits_.search(design.program, known ? design.start_from(*known) : Values<Column>());
    if (found.objective) known = design.open_in(found.value);
    return conclude(found, known);
  }

  [[nodiscard]] Plan conclude(const ProgramResult& found, const std::optional<OpenSet>& open) const {
    if (found.status == Status::infeasible && !open) {
      return without_plan(found.status,
                          "there would be a plan without the minimum lots, but the search found none with them");
    }
    if (found.status != Status::optimal && found.status != Status::limit) {
      return without_plan(Status::failed, "the search failed: " + found.message);
    }
    Plan plan = open ? plan_for(model_, *open, options_) : without_plan(found.status, found.message);
    if (plan.status == Status::failed) return plan;
    plan.status = found.status;
    plan.message = found.message;
    plan.bound.reset();
    if (found.bound && std::isfinite(*found.bound)) plan.bound = Decimal(*found.bound);
    if (!plan.objective) return plan;
    const double cost = plan.objective->to_double();
    if (found.status == Status::optimal &&
        cost > found.objective.value_or(cost) + integrality_allowance * std::max(1.0, std::abs(cost))) {
      plan.status = Status::limit;
      plan.message = "the exact flows cost more than those of the search";
    }
    if (plan.status == Status::optimal || plan.bound > plan.objective) plan.bound = plan.objective;
    return plan;
  }

  [[nodiscard]] Plan without_plan(Status status, std::string message) const {
    return {{{.status = status, .balance = options_.balance}, false, false, std::move(message)}};
  }

  const NetworkModel& model_;
  const PlanOptions& options_;
  SharedLimits limits_;
};

}  // namespace

Plan solve_design(const NetworkModel& model, const PlanOptions& options) {
  validate_design(model);
  return DesignSolve(model, options).run();
}

Program to_program(const NetworkModel& model, Balance balance) {
  validate_design(model);
  if (balance == Balance::ship_most) throw InvalidInput("ship-most has two objectives, so it is not one program");
  if (std::ranges::any_of(model.lanes, [](const Lane& lane) { return lane.cost < 0; })) {
    NetworkModel cycles = all_open(model);
    for (Site& site : cycles.sites) site.supply = 0;
    for (Lane& lane : cycles.lanes) lane.lower = 0;
    if (solve_flows(cycles, {}).status == Status::unbounded) refuse_endless_cycle();
  }
  return DesignProgram(model, balance).program;
}

}  // namespace netopt
