#include "search/tree.hpp"

#include <algorithm>

#include "heuristics/heuristics.hpp"

namespace netopt::ilp {
namespace {

// Restarts.

/// Presolve is likely to shrink the problem again once one integer in so many is fixed.
constexpr std::ptrdiff_t restart_fixed_divisor = 5;
/// A tree is given up only while all work is within this multiple of the root's, and an allowance.
constexpr std::int64_t restart_work_factor = 4;
constexpr std::int64_t restart_base_work = 200'000'000;

// Purging cuts.

/// A purge rebuilds the relaxation and voids the stored bases, so purges become rare.
constexpr std::int64_t purge_interval_growth = 8;
/// A cut stays if it was tight at one branching in so many.
constexpr std::int64_t tight_cut_divisor = 10;
/// Cuts that double the nonzeros must have closed this share of the gap, and fewer in proportion.
constexpr double min_closed_gap_share = 0.3;

// Branching.

/// Strong branching may take this multiple of the root's work, an allowance, and a part of the tree's other work.
constexpr std::int64_t strong_branching_root_factor = 2;
constexpr std::int64_t strong_branching_base_work = 100'000'000;
constexpr std::int64_t strong_branching_tree_divisor = 2;
/// A sub-MIP is too short to repay good pseudocosts.
constexpr int sub_mip_allowance_divisor = 10;
/// Without an incumbent the up child goes first, unless it is this far. Raising a column usually decides more than
/// lowering it, which leads to a solution sooner.
constexpr double max_up_first_distance = 0.9;

// Heuristics.

/// Their share of the tree's work is a base, a weight times their rate of success, and a bonus while there is no
/// incumbent. The rate starts as one success in a few calls.
constexpr double base_heuristic_share = 0.03;
constexpr double heuristic_success_weight = 0.5;
constexpr double no_incumbent_heuristic_share = 0.2;
constexpr int prior_heuristic_calls = 3;
/// Earlier nodes are too much like the root, where the heuristics have just run.
constexpr std::int64_t first_heuristic_node = 10;
/// One call gets a base and a part of all work so far.
constexpr std::int64_t heuristic_base_work = 20'000'000;
constexpr std::int64_t heuristic_work_divisor = 8;

}  // namespace

bool deserves_restart(const SearchState& state) {
  if (state.relaxation.is_safe()) return false;
  const auto fixed = std::ranges::count_if(state.integers, [&](Id j) { return state.domain.is_fixed(j); });
  return state.shared.presolve && fixed > 0 && restart_fixed_divisor * fixed >= std::ssize(state.integers);
}

// NOLINTNEXTLINE(misc-no-recursion): RINS and RENS search a sub-MIP.
SearchResult Tree::search() {
  work_at_start_ = state_.work();
  root_mark_ = state_.domain.mark();
  save_root_reduced_costs();
  times_tight_.resize(state_.relaxation.rows().size());
  open_nodes_.add({.bound = root_objective_});
  while (!must_stop() && fix_by_root_reduced_costs() && !wants_restart_) {
    const std::optional<OpenNode> node = open_nodes_.take(state_.cutoff());
    if (!node) break;
    if (limits_.depth == 0 && open_nodes_.starts_plunge())
      state_.shared.report_dual_bound(std::min(node->bound, lost_bound_));
    if (++nodes_ == next_purge_) purge_cuts();
    visit(*node);
  }
  const bool is_unfinished = is_stopped_ || wants_restart_;
  const double bound = std::min(lost_bound_, is_unfinished ? open_nodes_.bound() : infinity);
  Status status = is_unfinished ? Status::limit : Status::failed;
  if (bound > state_.cutoff() || bound == infinity) status = Status::optimal;
  return {.status = status, .bound = std::min(bound, state_.bound_past_cutoff()), .nodes = nodes_};
}

bool Tree::must_stop() {
  is_stopped_ =
      is_stopped_ || nodes_ >= limits_.nodes || state_.work() > limits_.work || state_.shared.context.must_stop();
  return is_stopped_;
}

void Tree::save_root_reduced_costs() {
  root_objective_ = state_.relaxation.objective();
  for (const Id j : state_.integers) {
    const double reduced = state_.relaxation.reduced_cost(j);
    if (std::abs(reduced) > min_fixing_reduced_cost)
      root_reduced_costs_.push_back({j, std::round(state_.relaxation.x()[j]), reduced});
  }
}

/// After a better solution, the root's reduced costs bound more columns, and everywhere. False if nothing is left.
bool Tree::fix_by_root_reduced_costs() {
  const double cutoff = state_.cutoff();
  if (std::exchange(root_cutoff_, cutoff) == cutoff) return true;
  if (cutoff < root_objective_) return false;
  Domain& domain = state_.domain;
  domain.undo(root_mark_);
  path_.clear();
  for (const auto [j, value, reduced] : root_reduced_costs_) {
    const double steps = std::floor((cutoff - root_objective_) / std::abs(reduced) + feasibility_tolerance);
    if (steps < max_fixing_steps) domain.tighten(reduced > 0 ? at_most(j, value + steps) : at_least(j, value - steps));
  }
  if (!domain.propagate()) return false;
  root_mark_ = domain.mark();
  wants_restart_ = limits_.restarts > 0 && state_.work() < restart_work_factor * work_at_start_ + restart_base_work &&
                   deserves_restart(state_);
  return true;
}

/// Every node pays for every cut. One that is seldom tight goes, and all do if they have closed little of the gap.
void Tree::purge_cuts() {
  next_purge_ *= purge_interval_growth;
  Relaxation& relaxation = state_.relaxation;
  // Without presolve, some may be lazy constraints.
  if (relaxation.cut_count() == 0 || !state_.shared.presolve) return;
  const double gap = state_.cutoff() - state_.bound_without_cuts;
  const double growth = static_cast<double>(relaxation.rows().nonzeros()) / state_.problem.columns.nonzeros() - 1;
  const bool are_weak = gap < infinity && root_objective_ - state_.bound_without_cuts <
                                              min_closed_gap_share * std::min(growth, 1.0) * gap;
  relaxation.change_cuts([&](Id row) { return !are_weak && tight_cut_divisor * times_tight_[row] >= times_counted_; },
                         {});
  times_tight_.assign(relaxation.rows().size(), 0);
  times_counted_ = 0;
}

/// Keeps the changes that the node shares with the last one. False if its bounds leave no point.
bool Tree::move_to(const OpenNode& node) {
  std::vector<std::shared_ptr<BranchedNode>> missing;
  std::shared_ptr<BranchedNode> branched = node.parent;
  for (; branched && (branched->depth >= path_.size() || path_[branched->depth].first != branched);
       branched = branched->parent)
    missing.push_back(branched);
  path_.resize(branched ? branched->depth + 1 : 0);
  Domain& domain = state_.domain;
  domain.undo(path_.empty() ? root_mark_ : path_.back().second);
  for (; !missing.empty(); missing.pop_back()) {
    for (const BoundChange& change : missing.back()->changes) domain.tighten(change);
    if (!domain.propagate()) return false;
    path_.emplace_back(missing.back(), domain.mark());
  }
  if (node.parent && !domain.apply(node.decision)) {
    state_.pseudocosts.record_cutoff(node.decision.column, !node.decision.is_upper);
    return false;
  }
  state_.relaxation.set_basis(node.basis);
  return true;
}

// NOLINTNEXTLINE(misc-no-recursion): RINS and RENS search a sub-MIP.
void Tree::visit(const OpenNode& node) {
  if (!move_to(node)) return;
  std::vector<BoundChange> changes;
  if (node.parent) changes.push_back(node.decision);
  bool is_in_doubt = false;
  for (bool is_first = true; solve_node(node, is_first, is_in_doubt) == LpStatus::optimal; is_first = false) {
    if (is_first && !state_.fractional.empty()) try_heuristics();
    std::optional<Branching> branching;
    if (state_.fractional.empty()) branching = settle_whole_point();
    is_in_doubt = false;
    if (take_up_lazy_rows()) continue;
    if (state_.relaxation.objective() > state_.cutoff()) return;
    // A whole point that leaves the node open may be a rounding error.
    is_in_doubt = state_.fractional.empty() && limits_.is_safe && !state_.relaxation.is_precise();
    if (is_in_doubt) continue;
    if (!state_.fractional.empty()) branching = choose_within_allowance();
    if (!branching) {
      give_up_whole_point();
      return;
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

/// The caller has found the best that these integers allow, unless its time or its precision ran out.
void Tree::give_up_whole_point() {
  if (limits_.is_safe || must_stop()) lost_bound_ = std::min(lost_bound_, state_.relaxation.objective());
}

Branching Tree::choose_within_allowance() {
  const std::int64_t before = state_.work();
  const std::int64_t allowance = strong_branching_root_factor * work_at_start_ +
                                 strong_branching_base_work / (1 + sub_mip_allowance_divisor * limits_.depth) +
                                 (before - work_at_start_ - strong_branching_work_) / strong_branching_tree_divisor;
  const Branching branching =
      choose_branching(state_, std::min(limits_.work, before + allowance - strong_branching_work_));
  strong_branching_work_ += state_.work() - before;
  return branching;
}

LpStatus Tree::solve_node(const OpenNode& node, bool is_first_solve, bool precisely) {
  const LpStatus lp_status = precisely ? state_.solve_precisely() : state_.solve();
  if (lp_status != LpStatus::optimal && lp_status != LpStatus::pruned) {
    lost_bound_ = std::min(lost_bound_, node.bound);
    is_stopped_ = lp_status == LpStatus::stopped;
  } else if (is_first_solve && node.parent) {
    const bool up = !node.decision.is_upper;
    if (lp_status == LpStatus::pruned) state_.pseudocosts.record_cutoff(node.decision.column, up);
    const double gain = std::min(state_.relaxation.objective(), state_.cutoff()) - node.bound;
    if (lp_status == LpStatus::optimal || state_.relaxation.objective() > state_.cutoff()) {
      state_.pseudocosts.record(node.decision.column, up, node.distance, gain);
    }
  }
  return lp_status;
}

/// A point that is whole within the tolerance may be worse, or no solution, once it is rounded. Then the column that is
/// least whole is branched on after all.
std::optional<Branching> Tree::settle_whole_point() {
  const std::span x = state_.relaxation.x();
  state_.propose({x.begin(), x.end()});
  std::erase_if(state_.shared.lazy_rows, [&](const Cut& row) {
    return row.activity(x) < row.bound + feasibility_tolerance / 2 || state_.relaxation.has_cut(row);
  });
  if (!state_.shared.lazy_rows.empty() || state_.relaxation.objective() > state_.cutoff()) return std::nullopt;
  const Domain& domain = state_.domain;
  Entry worst{no_id, -1};
  for (const Id j : state_.integers) {
    const double error = std::abs(x[j] - std::round(x[j]));
    // If even the precise value is whole, only a binary is worth the try: any other has too many values.
    const bool is_hopeless = error == 0 && state_.relaxation.is_precise() && !domain.is_binary(j);
    if (!domain.is_fixed(j) && !is_hopeless && error > worst.value) worst = {j, error};
  }
  const Id j = worst.index;
  if (j == no_id) return std::nullopt;
  return Branching{.column = j, .value = std::clamp(std::floor(x[j]), domain.lower(j), domain.upper(j) - 1) + 0.5};
}

bool Tree::take_up_lazy_rows() {
  const std::vector<Cut> rows = std::exchange(state_.shared.lazy_rows, {});
  if (!rows.empty()) state_.relaxation.change_cuts([](Id /*row*/) { return true; }, rows);
  return !rows.empty();
}

void Tree::branch(const OpenNode& node, const Branching& branching, std::vector<BoundChange> changes) {
  changes.shrink_to_fit();
  const std::shared_ptr<BranchedNode> branched = open_nodes_.add_branched(node.parent, std::move(changes));
  path_.emplace_back(branched, state_.domain.mark());
  const Id j = branching.column;
  const bool up_first = state_.incumbent.empty() ? branching.distance(true) < max_up_first_distance
                                                 : state_.incumbent[j] > branching.value;
  const Relaxation::Basis basis = state_.relaxation.basis();
  times_tight_.resize(state_.relaxation.rows().size());
  for (Id row = state_.problem.row_count(); row < times_tight_.size(); ++row) {
    if (!state_.relaxation.is_basic_row(row)) ++times_tight_[row];
  }
  ++times_counted_;
  for (const bool up : {!up_first, up_first}) {
    open_nodes_.add({branched, branching.decision(up), branching.distance(up),
                     std::max(node.bound, state_.relaxation.objective()), basis});
  }
}

/// In turn, and with a share of the work that grows with their success.
// NOLINTNEXTLINE(misc-no-recursion): RINS and RENS search a sub-MIP.
void Tree::try_heuristics() {
  if (!state_.shared.options.heuristics) return;
  state_.try_simple_rounding();
  const std::int64_t before = state_.work();
  const double share =
      base_heuristic_share +
      heuristic_success_weight * (1 + heuristic_successes_) / (prior_heuristic_calls + heuristic_calls_) +
      (state_.shared.primal_bound == infinity ? no_incumbent_heuristic_share : 0);
  if (nodes_ < first_heuristic_node || !open_nodes_.starts_plunge() ||
      static_cast<double>(heuristic_work_) > share * static_cast<double>(before - work_at_start_))
    return;

  const double best = state_.shared.primal_bound;
  const std::int64_t max_work = heuristic_base_work + before / heuristic_work_divisor;
  constexpr int turns = 2 * (static_cast<int>(DiveRule::guided) + 1);
  const int turn = heuristic_calls_++ % turns;
  if (turn % 2 == 0 && limits_.depth == 0 && state_.shared.presolve) {
    run_rins_or_rens(state_, limits_.depth, max_work);
  } else {
    dive(state_, static_cast<DiveRule>((turns - 1 - turn) / 2), max_work);
  }
  heuristic_work_ += state_.work() - before;
  if (state_.shared.primal_bound < best) ++heuristic_successes_;
}

}  // namespace netopt::ilp
