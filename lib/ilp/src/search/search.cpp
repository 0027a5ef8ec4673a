// Presolve, the root with its cuts and heuristics, and the tree; and all of it again if many columns get fixed.
#include <algorithm>
#include <ranges>

#include "cuts/root_cut_loop.hpp"
#include "heuristics/heuristics.hpp"
#include "mip_presolve/mip_presolve.hpp"
#include "search/tree.hpp"

namespace netopt::ilp {
namespace {

/// At most. Tailing off usually ends the main search's loop sooner, and a sub-MIP must stay cheap.
constexpr int root_cut_rounds = 60;
constexpr int sub_mip_cut_rounds = 5;
/// Each heuristic at the root gets a base and a part of the work so far, so that it scales with the problem.
constexpr std::int64_t root_dive_base_work = 30'000'000;
constexpr std::int64_t root_dive_work_divisor = 2;
constexpr std::int64_t root_sub_mip_base_work = 50'000'000;
constexpr std::int64_t root_sub_mip_work_divisor = 4;
/// One dive takes no more than this part of a limited search.
constexpr std::int64_t dives_per_work_limit = 8;
/// Presolve does not count its work, so it is charged by the size of the problem.
constexpr std::int64_t presolve_work_per_nonzero = 200;
/// The work that probing may spend without a finding.
constexpr std::int64_t root_probing_patience = 20'000'000;
constexpr std::int64_t sub_mip_probing_patience = 1'000'000;

/// One pass through the root and the tree. A restart begins another.
class Run {
 public:
  Run(const PresolvedMip& presolved, SharedState& shared, const SolutionCallback& submit, const SearchLimits& limits)
      : presolved_(presolved), state_(presolved.problem, shared, submit, limits.is_safe), limits_(limits) {}

  // NOLINTNEXTLINE(misc-no-recursion): RINS and RENS search a sub-MIP.
  SearchResult run() {
    const LpStatus lp_status = state_.domain.propagate() ? solve_root() : LpStatus::pruned;
    SearchResult end{.status = Status::limit, .bound = std::min(bound_, state_.bound_past_cutoff()), .nodes = 1};
    if (lp_status == LpStatus::pruned)
      end = {.status = Status::optimal, .bound = state_.bound_past_cutoff(), .nodes = 1};
    if (lp_status == LpStatus::unbounded) end.status = Status::unbounded;
    if (lp_status == LpStatus::failed) end.status = Status::failed;
    if (lp_status == LpStatus::optimal && !wants_restart_) {
      Tree tree(state_, limits_);
      end = tree.search();
      wants_restart_ = tree.wants_restart() && end.status == Status::limit;
    }
    end.work = state_.work();
    return end;
  }

  double bound_past_cutoff() { return state_.bound_past_cutoff(); }

  /// With the bounds that have been found, and the cuts.
  [[nodiscard]] std::optional<Problem> problem_to_restart_with() const {
    if (!wants_restart_) return std::nullopt;
    Problem problem = state_.domain.narrowed();
    const Relaxation& relaxation = state_.relaxation;
    problem.columns = relaxation.rows().transposed(problem.column_count());
    for (Id row = count_of(problem.row_lower); row < relaxation.rows().size(); ++row) {
      problem.row_lower.push_back(relaxation.row_lower(row));
      problem.row_upper.push_back(relaxation.row_upper(row));
    }
    return problem;
  }

 private:
  // NOLINTNEXTLINE(misc-no-recursion): RINS and RENS search a sub-MIP.
  LpStatus solve_root() {
    LpStatus lp_status = note(state_.solve());
    if (lp_status != LpStatus::optimal || state_.fractional.empty()) return lp_status;
    if (state_.shared.primal_bound == infinity) dive_with({DiveRule::upwards, DiveRule::coefficient});
    lp_status = fix_columns();
    if (lp_status != LpStatus::optimal || wants_restart_ || !limits_.separates_cuts) return lp_status;

    CutPool pool;
    const int max_rounds = limits_.depth == 0 ? root_cut_rounds : sub_mip_cut_rounds;
    lp_status =
        note(presolved_.implications ? run_root_cut_loop(state_, *presolved_.implications, pool, max_rounds)
                                     : run_root_cut_loop(state_, Implications(state_.domain), pool, max_rounds));
    if (lp_status != LpStatus::optimal || state_.fractional.empty()) return lp_status;

    dive_with({DiveRule::vector_length, DiveRule::guided, DiveRule::coefficient});
    lp_status = fix_columns();
    const bool has_neighbourhoods = limits_.depth == 0 && state_.shared.presolve && state_.shared.options.heuristics;
    for (double best = -infinity;
         has_neighbourhoods && lp_status == LpStatus::optimal && !wants_restart_ && best != state_.shared.primal_bound;
         lp_status = fix_columns()) {
      best = state_.shared.primal_bound;
      run_rins_or_rens(state_, limits_.depth, root_sub_mip_base_work + state_.work() / root_sub_mip_work_divisor);
    }
    return lp_status;
  }

  LpStatus note(LpStatus lp_status) {
    if (lp_status != LpStatus::optimal) return lp_status;
    bound_ = std::max(bound_, state_.relaxation.objective());
    if (limits_.depth == 0) state_.shared.report_dual_bound(bound_);
    return lp_status;
  }

  void dive_with(std::initializer_list<DiveRule> rules) {
    if (!state_.shared.options.heuristics) return;
    const std::int64_t max_work =
        std::min(root_dive_base_work + state_.work() / root_dive_work_divisor, limits_.work / dives_per_work_limit);
    for (const DiveRule rule : rules) {
      if (state_.relaxation.objective() < state_.cutoff()) dive(state_, rule, max_work);
    }
  }

  LpStatus fix_columns() {
    if (state_.relaxation.objective() > state_.cutoff()) return LpStatus::pruned;
    std::vector<BoundChange> changes;
    state_.fix_by_reduced_costs(changes);
    for (const BoundChange& change : changes) state_.domain.tighten(change);
    if (!state_.domain.propagate()) return LpStatus::pruned;
    wants_restart_ = limits_.restarts > 0 && deserves_restart(state_);
    return wants_restart_ ? LpStatus::optimal : note(state_.solve());
  }

  const PresolvedMip& presolved_;
  SearchState state_;
  const SearchLimits& limits_;
  double bound_ = -infinity;
  bool wants_restart_ = false;
};

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): RINS and RENS search a sub-MIP.
SearchResult search(Problem problem, SharedState& shared, const SolutionCallback& submit, const SearchLimits& limits) {
  std::vector<PresolvedMip> stages;
  const SolutionCallback submit_restored = [&](std::vector<double> x) {
    for (const PresolvedMip& stage : stages | std::views::reverse) x = stage.postsolve(std::move(x));
    submit(std::move(x));
  };
  SearchResult total;
  double ruled_out = infinity;  // What a restart leaves behind is no better than this.
  for (SearchLimits left = limits;; --left.restarts) {
    total.work += presolve_work_per_nonzero * std::int64_t{problem.columns.nonzeros()};
    const std::int64_t patience = limits.depth == 0 ? root_probing_patience : sub_mip_probing_patience;
    auto presolved = shared.presolve && !limits.is_safe ? PresolvedMip::of(std::move(problem), shared.context, patience)
                                                        : PresolvedMip{.problem = std::move(problem)};
    if (!presolved) {
      // After a restart the relaxation is known to be bounded, so nothing better is left.
      total.status = stages.empty() ? Status::infeasible : Status::optimal;
      total.bound = stages.empty() ? -infinity : ruled_out;
      return total;
    }
    Run current(stages.emplace_back(std::move(*presolved)), shared, submit_restored, left);
    const SearchResult end = current.run();
    total = {end.status, std::min(ruled_out, std::max(total.bound, end.bound)), total.nodes + end.nodes,
             total.work + end.work};
    std::optional<Problem> smaller = current.problem_to_restart_with();
    if (!smaller) return total;
    problem = std::move(*smaller);
    ruled_out = std::min(ruled_out, current.bound_past_cutoff());
    left.nodes -= end.nodes;
  }
}

}  // namespace netopt::ilp
