#include <algorithm>

#include "heuristics/heuristics.hpp"
#include "search/branching.hpp"

namespace netopt::ilp {
namespace {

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
    case DiveRule::locks: {
      // A column that can always go one way is best left to the end, so it is tried the other way.
      const bool is_easy = down_locks == 0 || up_locks == 0;
      const bool up = down_locks == up_locks ? fraction > 0.5 : (up_locks < down_locks) != is_easy;
      return {up, (is_easy ? 1e6 : 0) + (up ? up_locks : down_locks) + distance(up)};
    }
    case DiveRule::pseudocosts: {
      const double down = state.pseudocosts.gain(j, false, fraction) + 1e-9;
      const double above = state.pseudocosts.gain(j, true, 1 - fraction) + 1e-9;
      const bool up = fraction > 0.7 || (fraction > 0.3 && above < down);
      return {up, (up ? above / down : down / above) * std::sqrt(distance(up))};
    }
    case DiveRule::row_cover: {
      const bool up = state.problem.cost[j] >= 0;
      return {up, distance(up) * (std::abs(state.problem.cost[j]) + 1e-6) / (state.problem.columns[j].size() + 1)};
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
  if (state.domain.apply(change) && state.solve(100 + state.problem.row_count()) == Answer::optimal) return true;
  state.domain.undo(mark);
  return false;
}

}  // namespace

void dive(SearchState& state, DiveRule rule, std::int64_t most_work) {
  if (state.fractional.empty()) return;
  const std::int64_t work_limit = state.work() + most_work;
  const std::size_t mark = state.domain.mark();
  const std::vector<Id> fractional = state.fractional;
  state.relaxation.remember();
  while (state.work() < work_limit) {
    state.round_safely();
    if (state.fractional.empty()) break;
    const Id column = std::ranges::min(state.fractional, {}, [&](Id j) {
      return rate(state, rule, j).penalty * (state.domain.is_binary(j) ? 1 : 100);
    });
    const Branching branching{.column = column, .value = state.relaxation.x()[column]};
    const bool up = rate(state, rule, column).up;
    if (!step(state, branching.decision(up)) && !step(state, branching.decision(!up))) break;
  }
  state.domain.undo(mark);
  state.relaxation.come_back();
  state.fractional = fractional;
}

}  // namespace netopt::ilp
