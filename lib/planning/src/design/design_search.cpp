#include "design/design_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/planning/explain.hpp>

#include "design/design_program.hpp"
#include "design/enumeration.hpp"

namespace netopt {
namespace {

/// Costs are reported to the last digit, so the usual gap would show.
constexpr double relative_gap = 1e-9;
/// How closely the flows for a choice must bear out the program: in the cost's own size, and in the program's units.
constexpr double cost_agreement = 1e-8;
constexpr double delivery_agreement = 1e-6;

/// Beyond so many digits of amounts, or between the least and the greatest cost, tolerances may decide a search.
constexpr int safe_amount_digits = 6;
constexpr int safe_cost_digits = 9;
/// Enumeration gets about a second: this many arcs in all of its flow problems. It goes first only if that pays for
/// `fair_solves`, and if so few facilities leave it a good chance.
constexpr std::size_t enumeration_work = 400'000;
constexpr std::size_t fair_solves = 1000;
constexpr std::size_t few_facilities = 24;

class DesignSearch {
 public:
  explicit DesignSearch(SearchState& state)
      : state_(state), posed_(state.model, state.balance, DesignProgram::Units::scaled) {}

  SearchOutcome run() && {
    const std::size_t most_solves = enumeration_work / posed_.program.column_count();
    const bool enumerates_first =
        has_wide_range() && most_solves >= fair_solves && state_.facilities.size() <= few_facilities;
    if (enumerates_first && enumerate_designs(state_, most_solves)) return complete();
    SearchOutcome outcome = branch_and_cut();
    if (outcome.status != Status::failed) return outcome;
    if (!enumerates_first && enumerate_designs(state_, most_solves)) return complete();
    state_.best.reset();
    return outcome;
  }

 private:
  [[nodiscard]] bool has_wide_range() const {
    DigitRange costs;
    for (const Lane& lane : state_.model.network.lanes) costs.include(lane.cost);
    for (const Facility& facility : state_.facilities) costs.include(facility.fixed_cost);
    return posed_.amounts.digits() > safe_amount_digits || costs.greatest - costs.least > safe_cost_digits;
  }

  [[nodiscard]] SearchOutcome complete() const {
    if (state_.best) return {.status = Status::optimal};
    return {.status = Status::infeasible,
            .message = "there would be a plan without the minimum lots, but the search found none with them"};
  }

  SearchOutcome branch_and_cut() {
    if (state_.balance == Balance::ship_most) {
      if (const auto outcome = require_greatest_delivery()) return *outcome;
    }
    const ProgramResult found = search(posed_.program, relative_gap);
    if (found.status == Status::optimal && bears_out_cost(found.objective.value_or(0))) return complete();
    SearchOutcome outcome = without_optimum(found);
    if (found.status == Status::limit && found.bound && std::isfinite(*found.bound)) outcome.bound = *found.bound;
    return outcome;
  }

  /// Lots may leave more demand unmet than capacities do. Returns an outcome only if the search ends here.
  std::optional<SearchOutcome> require_greatest_delivery() {
    const auto& best = state_.best;
    Score most = state_.score_of(state_.nothing_decided(), state_.relaxation);
    if (!best || most.delivers_more_than(best->score)) {
      Program counting = posed_.program;
      counting.maximize(posed_.delivered);
      const ProgramResult found = search(counting, 0);
      if (found.status != Status::optimal || !best) return without_optimum(found);
      most = best->score;
      const double difference = found.objective.value_or(0) - posed_.in_units(most.delivered);
      if (std::abs(difference) > delivery_agreement + posed_.in_units(most.doubt)) return without_optimum(found);
    }
    posed_.program.add_constraint(posed_.delivered >= posed_.in_units(most.delivered) - posed_.in_units(most.doubt));
    return std::nullopt;
  }

  ProgramResult search(const Program& program, double gap) {
    const auto start = state_.best ? posed_.start_from(state_.best->choice) : Values<Column>();
    ProgramResult found = state_.limits.solve_program(program, {.gap = gap, .start = start});
    if (!found.objective) return found;
    const Choice choice = posed_.choice_in(found.value);
    if (state_.best && state_.best->choice == choice) return found;
    // No limit applies, since a search that was stopped must still give its plan.
    if (const Routing routing = state_.route(choice, {}); routing.status == Status::optimal)
      state_.offer(choice, routing);
    return found;
  }

  [[nodiscard]] bool bears_out_cost(double objective) const {
    if (!state_.best) return false;
    // Gains and costs may cancel, and an objective of 0 is told from the next by the least cost of anything.
    double size = infinity;
    for (const Column column : posed_.program.columns()) {
      if (const double cost = posed_.program.variable(column).cost; cost != 0) size = std::min(size, std::abs(cost));
    }
    if (std::isinf(size)) return true;
    for (const PlanSolution& part : state_.best->routing.parts) {
      for (const LanePlan& lane : part.lanes) size -= std::min(0.0, lane.cost.to_double());
    }
    return std::abs(state_.best->score.cost.to_double() - objective) <= cost_agreement * (std::abs(objective) + size);
  }

  [[nodiscard]] SearchOutcome without_optimum(const ProgramResult& found) const {
    if (found.status == Status::limit) return {.status = Status::limit, .message = found.message};
    if (found.status == Status::infeasible && !state_.best) return complete();
    return {.status = Status::failed, .message = lack_of_precision()};
  }

  [[nodiscard]] std::string lack_of_precision() const {
    const NetworkModel& network = state_.model.network;
    std::string message = "the search ran out of precision";
    Decimal most;
    Arc widest;
    for (const DesignProgram::Layer& layer : posed_.layers) {
      for (const Arc lane : network.arcs()) {
        if (layer.most[lane.index()] <= most) continue;
        most = layer.most[lane.index()];
        widest = lane;
      }
    }
    if (most == 0) return message;
    return fmt::format(
        "{}: {} may carry {}, while some amount has a digit as fine as {}. Round the amounts, or lower "
        "the greatest capacities and costs",
        message, label(network, widest), most.to_string(), Decimal(1, posed_.amounts.finest).to_string());
  }

  SearchState& state_;
  DesignProgram posed_;
};

}  // namespace

SearchOutcome search_design(SearchState& state) { return DesignSearch(state).run(); }

}  // namespace netopt
