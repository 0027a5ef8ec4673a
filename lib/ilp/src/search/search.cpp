// Presolve, the root with its cuts and heuristics, and the tree; and all of it again if many columns get fixed.
#include <algorithm>
#include <ranges>

#include "cuts/cutting.hpp"
#include "heuristics/heuristics.hpp"
#include "search/tree.hpp"
#include "strengthen/strengthen.hpp"

namespace netopt::ilp {
namespace {

class Round {
 public:
  Round(const Strengthened& presolved, Goal& goal, const Submit& submit, const Effort& effort)
      : presolved_(presolved), state_(presolved.problem, goal, submit), effort_(effort) {}

  SearchEnd run() {
    const Answer answer = state_.domain.propagate() ? solve_root() : Answer::hopeless;
    SearchEnd end{.status = Status::limit, .bound = std::min(bound_, state_.bound_past_cutoff()), .nodes = 1};
    if (answer == Answer::hopeless) end = {.status = Status::optimal, .bound = state_.bound_past_cutoff(), .nodes = 1};
    if (answer == Answer::unbounded) end.status = Status::unbounded;
    if (answer == Answer::failed) end.status = Status::failed;
    if (answer == Answer::optimal && !wants_restart_) {
      Tree tree(state_, effort_);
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
  Answer solve_root() {
    Answer answer = note(state_.solve());
    if (answer != Answer::optimal || state_.fractional.empty()) return answer;
    if (state_.goal.best == infinity) dive_with({DiveRule::upwards, DiveRule::locks});
    answer = fix_columns();
    if (answer != Answer::optimal || wants_restart_) return answer;

    CutPool pool;
    const int most_rounds = effort_.depth == 0 ? 60 : 5;
    answer = note(presolved_.implications ? cut_root(state_, *presolved_.implications, pool, most_rounds)
                                          : cut_root(state_, Implications(state_.domain), pool, most_rounds));
    if (answer != Answer::optimal || state_.fractional.empty()) return answer;

    dive_with({DiveRule::row_cover, DiveRule::guided, DiveRule::locks});
    answer = fix_columns();
    const bool has_neighbourhoods = effort_.depth == 0 && state_.goal.presolve && state_.goal.options.heuristics;
    for (double best = -infinity;
         has_neighbourhoods && answer == Answer::optimal && !wants_restart_ && best != state_.goal.best;
         answer = fix_columns()) {
      best = state_.goal.best;
      search_neighbourhood(state_, effort_.depth, 50'000'000 + state_.work() / 4);
    }
    return answer;
  }

  Answer note(Answer answer) {
    if (answer != Answer::optimal) return answer;
    bound_ = std::max(bound_, state_.relaxation.objective());
    if (effort_.depth == 0) state_.goal.watch(bound_);
    return answer;
  }

  void dive_with(std::initializer_list<DiveRule> rules) {
    if (!state_.goal.options.heuristics) return;
    const std::int64_t most_work = std::min(30'000'000 + state_.work() / 2, effort_.work / 8);
    for (const DiveRule rule : rules) {
      if (state_.relaxation.objective() < state_.cutoff()) dive(state_, rule, most_work);
    }
  }

  Answer fix_columns() {
    if (state_.relaxation.objective() > state_.cutoff()) return Answer::hopeless;
    std::vector<BoundChange> changes;
    state_.fix_by_reduced_costs(changes);
    for (const BoundChange& change : changes) state_.domain.tighten(change);
    if (!state_.domain.propagate()) return Answer::hopeless;
    wants_restart_ = effort_.restarts > 0 && deserves_restart(state_);
    return wants_restart_ ? Answer::optimal : note(state_.solve());
  }

  const Strengthened& presolved_;
  SearchState state_;
  const Effort& effort_;
  double bound_ = -infinity;
  bool wants_restart_ = false;
};

}  // namespace

SearchEnd search(Problem problem, Goal& goal, const Submit& submit, const Effort& effort) {
  std::vector<Strengthened> stages;
  const Submit submit_restored = [&](std::vector<double> x) {
    for (const Strengthened& stage : stages | std::views::reverse) x = stage.postsolve(std::move(x));
    submit(std::move(x));
  };
  SearchEnd total;
  double ruled_out = infinity;  // What a restart leaves behind is no better than this.
  for (Effort left = effort;; --left.restarts) {
    total.work += 200 * std::int64_t{problem.columns.nonzeros()};
    const std::int64_t patience = effort.depth == 0 ? 20'000'000 : 1'000'000;
    auto presolved = goal.presolve ? Strengthened::of(std::move(problem), goal.context, patience)
                                   : Strengthened{.problem = std::move(problem)};
    if (!presolved) {
      // After a restart the relaxation is known to be bounded, so nothing better is left.
      total.status = stages.empty() ? Status::infeasible : Status::optimal;
      total.bound = stages.empty() ? -infinity : ruled_out;
      return total;
    }
    Round round(stages.emplace_back(std::move(*presolved)), goal, submit_restored, left);
    const SearchEnd end = round.run();
    total = {end.status, std::min(ruled_out, std::max(total.bound, end.bound)), total.nodes + end.nodes,
             total.work + end.work};
    std::optional<Problem> smaller = round.problem_to_restart_with();
    if (!smaller) return total;
    problem = std::move(*smaller);
    ruled_out = std::min(ruled_out, round.bound_past_cutoff());
    left.nodes -= end.nodes;
  }
}

}  // namespace netopt::ilp
