#include <algorithm>

#include "heuristics/heuristics.hpp"
#include "search/branching.hpp"

namespace netopt::ilp {
namespace {

/// Above any count of locks, so that a column which simple rounding can settle comes last.
constexpr double trivially_roundable_penalty = 1e6;
/// Binaries go first, since rounding one fixes it.
constexpr double general_integer_penalty = 100;
/// Pseudocost diving rounds to the nearer whole number outside these fractions, and by the pseudocosts between them.
constexpr double round_up_fraction = 0.7;
constexpr double round_down_fraction = 0.3;
/// Added to gains and costs, so that those of 0 can still be divided and ranked.
constexpr double min_dive_gain = 1e-9;
constexpr double min_dive_cost = 1e-6;
/// A step may take so many iterations, and one for each row. More would be a solve from scratch.
constexpr Id dive_base_iterations = 100;

struct Rounding {
  bool up;
  double penalty;
};

Rounding rate(const SearchState& state, DiveRule rule, Id j) {
  const double value = state.relaxation.x()[j];
  const double fraction = fraction_of(value);
  const auto distance = [&](bool up) { return up ? 1 - fraction : fraction; };
  const auto [down_locks, up_locks] = state.locks[j];
  switch (rule) {
    case DiveRule::coefficient: {
      // A column that can always go one way is best left to the end, so it is tried the other way.
      const bool is_easy = down_locks == 0 || up_locks == 0;
      const bool up = down_locks == up_locks ? fraction > 0.5 : (up_locks < down_locks) != is_easy;
      return {up, (is_easy ? trivially_roundable_penalty : 0) + (up ? up_locks : down_locks) + distance(up)};
    }
    case DiveRule::pseudocost: {
      const double down = state.pseudocosts.gain(j, false, fraction) + min_dive_gain;
      const double above = state.pseudocosts.gain(j, true, 1 - fraction) + min_dive_gain;
      const bool up = fraction > round_up_fraction || (fraction > round_down_fraction && above < down);
      return {up, (up ? above / down : down / above) * std::sqrt(distance(up))};
    }
    case DiveRule::vector_length: {
      const bool up = state.problem.cost[j] >= 0;
      return {up,
              distance(up) * (std::abs(state.problem.cost[j]) + min_dive_cost) / (state.problem.columns[j].size() + 1)};
    }
    case DiveRule::upwards: return {true, distance(true)};
    case DiveRule::guided: break;
  }
  const bool up = state.incumbent.empty() ? fraction > 0.5 : state.incumbent[j] > value;
  return {up, distance(up)};
}

/// Whether the relaxation is still of interest after the change. If not, the change is taken back.
bool step(SearchState& state, const BoundChange& change) {
  const std::size_t mark = state.domain.mark();
  if (state.domain.apply(change) && state.solve(dive_base_iterations + state.problem.row_count()) == LpStatus::optimal)
    return true;
  state.domain.undo(mark);
  return false;
}

}  // namespace

void dive(SearchState& state, DiveRule rule, std::int64_t max_work) {
  if (state.fractional.empty()) return;
  const std::int64_t work_limit = state.work() + max_work;
  const std::size_t mark = state.domain.mark();
  const std::vector<Id> fractional = state.fractional;
  state.relaxation.save_state();
  while (state.work() < work_limit) {
    state.try_simple_rounding();
    if (state.fractional.empty()) break;
    const Id column = std::ranges::min(state.fractional, {}, [&](Id j) {
      return rate(state, rule, j).penalty * (state.domain.is_binary(j) ? 1 : general_integer_penalty);
    });
    const Branching branching{.column = column, .value = state.relaxation.x()[column]};
    const bool up = rate(state, rule, column).up;
    if (!step(state, branching.decision(up)) && !step(state, branching.decision(!up))) break;
  }
  state.domain.undo(mark);
  state.relaxation.restore_state();
  state.fractional = fractional;
}

}  // namespace netopt::ilp
