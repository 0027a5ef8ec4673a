#include "search/branching.hpp"

#include <algorithm>

namespace netopt::ilp {
namespace {

const double reliable_experience = 6;
/// Trials end after so many in a row that found no better column.
constexpr int lookahead = 8;
const std::int64_t trial_iterations = 50;

/// The rise of the objective in the child, or infinity if that is hopeless.
double try_child(SearchState& state, Branching& branching, bool up) {
  const double parent = state.relaxation.objective();
  const std::size_t mark = state.domain.mark();
  const bool is_possible = state.domain.apply(branching.decision(up));
  const Answer answer = is_possible ? state.relaxation.try_out(state.cutoff(), trial_iterations) : Answer::hopeless;
  const double gain = std::max(state.relaxation.objective() - parent, 0.0);
  state.domain.undo(mark);
  if (is_possible) state.relaxation.come_back();
  if (answer == Answer::hopeless) {
    state.pseudocosts.record_end(branching.column, up);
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
  std::vector<Entry> doubtful;
  const bool may_try = state.fractional.size() > 1 && state.work() < work_limit;
  for (const Id j : state.fractional) {
    const Branching branching = branching_on(j);
    const double score =
        costs.score(j, costs.gain(j, false, branching.distance(false)), costs.gain(j, true, branching.distance(true)));
    if (may_try && costs.experience(j) < reliable_experience) {
      doubtful.push_back({j, score});
    } else if (score > best.value) {
      best = {j, score};
    }
  }
  if (doubtful.empty()) return branching_on(best.index);

  std::ranges::stable_sort(doubtful, std::greater(), &Entry::value);
  state.relaxation.remember();
  int in_vain = 0;
  for (auto [column, score] : doubtful) {
    if (in_vain++ >= lookahead) break;
    if (state.work() < work_limit && !state.goal.context.must_stop()) {
      Branching branching = branching_on(column);
      const double up_gain = try_child(state, branching, true);
      const double down_gain = branching.forced ? 0 : try_child(state, branching, false);
      if (branching.forced) return branching;
      score = costs.score(column, down_gain, up_gain);
    }
    if (score <= best.value) continue;
    best = {column, score};
    in_vain = 0;
  }
  return branching_on(best.index);
}

}  // namespace netopt::ilp
