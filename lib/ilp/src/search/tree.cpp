#include "search/tree.hpp"

#include <algorithm>

#include "heuristics/heuristics.hpp"

namespace netopt::ilp {

bool deserves_restart(const SearchState& state) {
  const auto fixed = std::ranges::count_if(state.integers, [&](Id j) { return state.domain.is_fixed(j); });
  return state.goal.presolve && fixed > 0 && 5 * fixed >= std::ssize(state.integers);
}

SearchEnd Tree::search() {
  work_at_start_ = state_.work();
  root_mark_ = state_.domain.mark();
  note_root_prices();
  times_tight_.resize(state_.relaxation.rows().size());
  frontier_.add({.bound = root_objective_});
  while (!must_stop() && tighten_root() && !wants_restart_) {
    const std::optional<OpenNode> node = frontier_.take(state_.cutoff());
    if (!node) break;
    if (effort_.depth == 0 && frontier_.has_jumped()) state_.goal.watch(std::min(node->bound, lost_bound_));
    if (++nodes_ == next_review_) review_cuts();
    visit(*node);
  }
  const bool is_unfinished = is_stopped_ || wants_restart_;
  const double bound = std::min(lost_bound_, is_unfinished ? frontier_.bound() : infinity);
  Status status = is_unfinished ? Status::limit : Status::failed;
  if (bound > state_.cutoff() || bound == infinity) status = Status::optimal;
  return {.status = status, .bound = std::min(bound, state_.bound_past_cutoff()), .nodes = nodes_};
}

bool Tree::must_stop() {
  is_stopped_ =
      is_stopped_ || nodes_ >= effort_.nodes || state_.work() > effort_.work || state_.goal.context.must_stop();
  return is_stopped_;
}

void Tree::note_root_prices() {
  root_objective_ = state_.relaxation.objective();
  for (const Id j : state_.integers) {
    const double reduced = state_.relaxation.reduced_cost(j);
    if (std::abs(reduced) > 1e-6) root_prices_.push_back({j, std::round(state_.relaxation.x()[j]), reduced});
  }
}

/// After a better solution, the root's reduced costs bound more columns, and everywhere. False if nothing is left.
bool Tree::tighten_root() {
  const double cutoff = state_.cutoff();
  if (std::exchange(root_cutoff_, cutoff) == cutoff) return true;
  if (cutoff < root_objective_) return false;
  Domain& domain = state_.domain;
  domain.undo(root_mark_);
  path_.clear();
  for (const auto [j, value, reduced] : root_prices_) {
    const double steps = std::floor((cutoff - root_objective_) / std::abs(reduced) + 1e-6);
    if (steps < 1e6) domain.tighten(reduced > 0 ? at_most(j, value + steps) : at_least(j, value - steps));
  }
  if (!domain.propagate()) return false;
  root_mark_ = domain.mark();
  // A tree that has cost little more than its root is worth giving up.
  wants_restart_ = effort_.restarts > 0 && state_.work() < 4 * work_at_start_ + 200'000'000 && deserves_restart(state_);
  return true;
}

/// Every node pays for every cut. One that is seldom tight goes, and all do if they have closed little of the gap.
void Tree::review_cuts() {
  next_review_ *= 8;
  Relaxation& relaxation = state_.relaxation;
  if (relaxation.cut_count() == 0 || !state_.goal.presolve) return;  // Without presolve, some may be lazy constraints.
  const double gap = state_.cutoff() - state_.bound_without_cuts;
  const double growth = static_cast<double>(relaxation.rows().nonzeros()) / state_.problem.columns.nonzeros() - 1;
  const bool are_weak =
      gap < infinity && root_objective_ - state_.bound_without_cuts < 0.3 * std::min(growth, 1.0) * gap;
  relaxation.change_cuts([&](Id row) { return !are_weak && 10 * times_tight_[row] >= times_counted_; }, {});
  times_tight_.assign(relaxation.rows().size(), 0);
  times_counted_ = 0;
}

/// Keeps the changes that the node shares with the last one. False if its bounds leave no point.
bool Tree::move_to(const OpenNode& node) {
  std::vector<std::shared_ptr<Fork>> missing;
  std::shared_ptr<Fork> fork = node.parent;
  for (; fork && (fork->depth >= path_.size() || path_[fork->depth].first != fork); fork = fork->parent)
    missing.push_back(fork);
  path_.resize(fork ? fork->depth + 1 : 0);
  Domain& domain = state_.domain;
  domain.undo(path_.empty() ? root_mark_ : path_.back().second);
  for (; !missing.empty(); missing.pop_back()) {
    for (const BoundChange& change : missing.back()->changes) domain.tighten(change);
    if (!domain.propagate()) return false;
    path_.emplace_back(missing.back(), domain.mark());
  }
  if (node.parent && !domain.apply(node.decision)) {
    state_.pseudocosts.record_end(node.decision.column, !node.decision.is_upper);
    return false;
  }
  state_.relaxation.set_basis(node.basis);
  return true;
}

void Tree::visit(const OpenNode& node) {
  if (!move_to(node)) return;
  std::vector<BoundChange> changes;
  if (node.parent) changes.push_back(node.decision);
  for (bool is_first = true; solve_node(node, is_first) == Answer::optimal; is_first = false) {
    if (is_first && !state_.fractional.empty()) try_heuristics();
    std::optional<Branching> branching;
    if (state_.fractional.empty()) branching = settle_whole_point();
    if (take_up_lazy_rows()) continue;
    if (state_.relaxation.objective() > state_.cutoff() || (state_.fractional.empty() && !branching)) return;

    if (!branching) {
      const std::int64_t before = state_.work();
      const std::int64_t allowance =
          2 * work_at_start_ + 100'000'000 / (1 + 10 * effort_.depth) + (before - work_at_start_ - trial_work_) / 2;
      branching = choose_branching(state_, std::min(effort_.work, before + allowance - trial_work_));
      trial_work_ += state_.work() - before;
    }
    const std::size_t known = changes.size();
    state_.fix_by_reduced_costs(changes);
    if (branching->forced) changes.push_back(*branching->forced);
    for (const BoundChange& change : std::span(changes).subspan(known)) state_.domain.tighten(change);
    if (!state_.domain.propagate()) return;
    if (branching->forced) continue;
    branch(node, *branching, std::move(changes));
    return;
  }
}

Answer Tree::solve_node(const OpenNode& node, bool is_first_solve) {
  const Answer answer = state_.solve();
  if (answer != Answer::optimal && answer != Answer::hopeless) {
    lost_bound_ = std::min(lost_bound_, node.bound);
    is_stopped_ = answer == Answer::stopped;
  } else if (is_first_solve && node.parent) {
    const bool up = !node.decision.is_upper;
    if (answer == Answer::hopeless) state_.pseudocosts.record_end(node.decision.column, up);
    const double gain = std::min(state_.relaxation.objective(), state_.cutoff()) - node.bound;
    if (answer == Answer::optimal || state_.relaxation.objective() > state_.cutoff()) {
      state_.pseudocosts.record(node.decision.column, up, node.distance, gain);
    }
  }
  return answer;
}

/// A point that is whole within the tolerance may be worse, or no solution, once it is rounded. Then the column that is
/// least whole is branched on after all.
std::optional<Branching> Tree::settle_whole_point() {
  const std::span x = state_.relaxation.x();
  state_.propose({x.begin(), x.end()});
  std::erase_if(state_.goal.lazy_rows,
                [&](const Cut& row) { return row.activity(x) < row.bound + slack_tolerance / 2; });
  if (!state_.goal.lazy_rows.empty() || state_.relaxation.objective() > state_.cutoff()) return std::nullopt;
  const Domain& domain = state_.domain;
  Entry worst{no_id, -1};
  for (const Id j : state_.integers) {
    const double error = std::abs(x[j] - std::round(x[j]));
    if (!domain.is_fixed(j) && error > worst.value) worst = {j, error};
  }
  if (const Id j = worst.index; j != no_id) {
    return Branching{.column = j, .value = std::clamp(std::floor(x[j]), domain.lower(j), domain.upper(j) - 1) + 0.5};
  }
  // All integers are fixed, and the judge has found the best that they allow, unless it ran out of time.
  if (must_stop()) lost_bound_ = std::min(lost_bound_, state_.relaxation.objective());
  return std::nullopt;
}

bool Tree::take_up_lazy_rows() {
  const std::vector<Cut> rows = std::exchange(state_.goal.lazy_rows, {});
  if (!rows.empty()) state_.relaxation.change_cuts([](Id /*row*/) { return true; }, rows);
  return !rows.empty();
}

void Tree::branch(const OpenNode& node, const Branching& branching, std::vector<BoundChange> changes) {
  changes.shrink_to_fit();
  const std::shared_ptr<Fork> fork = frontier_.fork(node.parent, std::move(changes));
  path_.emplace_back(fork, state_.domain.mark());
  // Raising a column usually decides more than lowering it, which leads to a solution sooner.
  const Id j = branching.column;
  const bool up_first =
      state_.incumbent.empty() ? branching.distance(true) < 0.9 : state_.incumbent[j] > branching.value;
  const Relaxation::Basis basis = state_.relaxation.basis();
  times_tight_.resize(state_.relaxation.rows().size());
  for (Id row = state_.problem.row_count(); row < times_tight_.size(); ++row) {
    if (!state_.relaxation.is_basic_row(row)) ++times_tight_[row];
  }
  ++times_counted_;
  for (const bool up : {!up_first, up_first}) {
    frontier_.add({fork, branching.decision(up), branching.distance(up),
                   std::max(node.bound, state_.relaxation.objective()), basis});
  }
}

/// In turn, and with a share of the work that grows with their success.
void Tree::try_heuristics() {
  if (!state_.goal.options.heuristics) return;
  state_.round_safely();
  const std::int64_t before = state_.work();
  const double share =
      0.03 + 0.5 * (1 + heuristic_successes_) / (3 + heuristic_calls_) + (state_.goal.best == infinity ? 0.2 : 0);
  if (nodes_ < 10 || !frontier_.has_jumped() ||
      static_cast<double>(heuristic_work_) > share * static_cast<double>(before - work_at_start_))
    return;

  const double best = state_.goal.best;
  const std::int64_t most_work = 20'000'000 + before / 8;
  constexpr int turns = 2 * (static_cast<int>(DiveRule::guided) + 1);
  const int turn = heuristic_calls_++ % turns;
  if (turn % 2 == 0 && effort_.depth == 0 && state_.goal.presolve) {
    search_neighbourhood(state_, effort_.depth, most_work);
  } else {
    dive(state_, static_cast<DiveRule>((turns - 1 - turn) / 2), most_work);
  }
  heuristic_work_ += state_.work() - before;
  if (state_.goal.best < best) ++heuristic_successes_;
}

}  // namespace netopt::ilp
