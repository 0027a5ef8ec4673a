#include "search/branching.hpp"

#include <algorithm>

namespace netopt::ilp {
namespace {

/// A column's pseudocosts are trusted after so many observations in each direction.
constexpr double reliability_threshold = 6;
/// Strong branching ends after so many columns in a row that were no better.
constexpr int lookahead = 8;
/// For each child. The first iterations bring most of the rise of the bound.
constexpr std::int64_t strong_branching_iterations = 50;

/// The rise of the objective in the child, or infinity if that is pruned.
double strong_branch(SearchState& state, Branching& branching, bool up) {
  const double parent = state.relaxation.objective();
  const std::size_t mark = state.domain.mark();
  const bool is_possible = state.domain.apply(branching.decision(up));
  const LpStatus lp_status =
      is_possible ? state.relaxation.solve_briefly(state.cutoff(), strong_branching_iterations) : LpStatus::pruned;
  const double gain = std::max(state.relaxation.objective() - parent, 0.0);
  state.domain.undo(mark);
  if (is_possible) state.relaxation.restore_state();
  if (lp_status == LpStatus::pruned) {
    state.pseudocosts.record_cutoff(branching.column, up);
    branching.forced = branching.decision(!up);
    return infinity;
  }
  state.pseudocosts.record(branching.column, up, branching.distance(up), gain);
  return gain;
}

}  // namespace

Branching choose_branching(SearchState& state, std::int64_t work_limit) {
  const Pseudocosts& costs = state.pseudocosts;
  const auto branching_on = [&](Id column) {
    return Branching{.column = column, .value = state.relaxation.x()[column]};
  };
  Entry best{no_id, -1};
  std::vector<Entry> unreliable;
  const bool may_strong_branch = state.fractional.size() > 1 && state.work() < work_limit;
  for (const Id j : state.fractional) {
    const Branching branching = branching_on(j);
    const double score =
        costs.score(j, costs.gain(j, false, branching.distance(false)), costs.gain(j, true, branching.distance(true)));
    if (may_strong_branch && costs.observations(j) < reliability_threshold) {
      unreliable.push_back({j, score});
    } else if (score > best.value) {
      best = {j, score};
    }
  }
  if (unreliable.empty()) return branching_on(best.index);

  std::ranges::stable_sort(unreliable, std::greater(), &Entry::value);
  state.relaxation.save_state();
  int without_improvement = 0;
  for (auto [column, score] : unreliable) {
    if (without_improvement++ >= lookahead) break;
    if (state.work() < work_limit && !state.shared.context.must_stop()) {
      Branching branching = branching_on(column);
      const double up_gain = strong_branch(state, branching, true);
      const double down_gain = branching.forced ? 0 : strong_branch(state, branching, false);
      if (branching.forced) return branching;
      score = costs.score(column, down_gain, up_gain);
    }
    if (score <= best.value) continue;
    best = {column, score};
    without_improvement = 0;
  }
  return branching_on(best.index);
}

}  // namespace netopt::ilp
