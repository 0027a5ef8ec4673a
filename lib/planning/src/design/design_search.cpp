#include "design/design_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/planning/explain.hpp>

#include "design/design_program.hpp"
#include "design/enumeration.hpp"
#include "design/greatest_delivery.hpp"
#include "support/decimals.hpp"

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
      : state_(state), posed_(state.model, state.balance, DesignProgram::Units::scaled), most_(state.relaxed_score()) {}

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

  /// Returns an outcome only if the search ends here.
  std::optional<SearchOutcome> require_greatest_delivery() {
    const ProgramResult maximum = maximize_delivery(posed_.flows_alone, posed_.delivered, state_.limits);
    if (maximum.status != Status::optimal) return without_optimum(maximum);
    if (!state_.best) close_all_lots();
    if (loss_of_best() > 0) {
      Program losing = posed_.program;
      const Expression loss = add_delivery_loss(losing, maximum);
      if (const auto outcome = minimize_loss(losing, loss)) return outcome;
      if (const double least = loss_of_best(); least > 0) {
        losing.add_constraint(loss <= least + posed_.in_units(most_.doubt));
        posed_.program = std::move(losing);
        return std::nullopt;
      }
    }
    restrict_to_optimal_face(posed_.program, maximum);
    return std::nullopt;
  }

  /// That gives a first design unless lower bounds forbid it.
  void close_all_lots() {
    Choice choice = state_.nothing_decided();
    for (std::size_t f = 0; f < choice.size(); ++f) {
      if (state_.facilities[f].min_lot > 0) choice[f] = Decision::closed;
    }
    state_.try_choice(choice, state_.limits.left());
  }

  /// What lots keep the best design from delivering, in the program's units.
  [[nodiscard]] double loss_of_best() const {
    if (!state_.best) return infinity;
    const Score& best = state_.best->score;
    return most_.delivers_more_than(best) ? posed_.in_units(rounded_sum(most_.delivered, -best.delivered)) : 0;
  }

  /// A search tells objectives apart to a share of their size. So where the range is wide, a second one counts from the
  /// result of the first.
  std::optional<SearchOutcome> minimize_loss(Program program, const Expression& loss) {
    double origin = 0;
    for (int searches = has_wide_range() ? 2 : 1; searches > 0 && loss_of_best() > 0; --searches) {
      program.minimize(loss - origin);
      const ProgramResult found = search(program, 0);
      const double error = std::abs(origin + found.objective.value_or(0) - loss_of_best());
      if (found.status != Status::optimal || error > delivery_agreement + posed_.in_units(most_.doubt))
        return without_optimum(found);
      origin = loss_of_best();
    }
    return std::nullopt;
  }

  ProgramResult search(const Program& program, double gap) {
    const auto start = state_.best ? posed_.start_from(state_.best->choice, program.column_count()) : Values<Column>();
    ProgramResult found = state_.limits.solve_program(program, {.integer = {.gap = gap, .start = start}});
    if (!found.objective) return found;
    const Choice choice = posed_.choice_in(found.value);
    // No limit applies, since a search that was stopped must still give its plan.
    if (!state_.best || state_.best->choice != choice) state_.try_choice(choice, {});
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
  Score most_;  ///< No design delivers more.
};

}  // namespace

SearchOutcome search_design(SearchState& state) { return DesignSearch(state).run(); }

}  // namespace netopt
