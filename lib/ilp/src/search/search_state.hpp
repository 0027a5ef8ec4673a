#pragma once

#include <cmath>
#include <vector>

#include "search/pseudocosts.hpp"
#include "search/search.hpp"

namespace netopt::ilp {

/// Reduced cost fixing passes over smaller reduced costs, which may be rounding errors.
inline constexpr double min_fixing_reduced_cost = 1e-6;
/// It also passes over a bound that is more steps away, which would restrict nothing.
inline constexpr double max_fixing_steps = 1e6;

/// What the tree search, its branching rule and its heuristics all work on.
class SearchState {
 public:
  SearchState(const Problem& searched, SharedState& shared_state, const SolutionCallback& on_solution,
              bool is_safe = false);

  /// A relaxation above this holds nothing worth finding.
  [[nodiscard]] double cutoff();
  /// The least that a solution can be once everything up to the cutoff is ruled out.
  [[nodiscard]] double bound_past_cutoff();

  /// Solves the relaxation, and on `optimal` lists the columns that are fractional.
  LpStatus solve(std::int64_t max_iterations = largest<std::int64_t>);
  LpStatus solve_precisely();
  /// Reduced cost fixing: the bounds that no column can pass without lifting the relaxation above the cutoff.
  void fix_by_reduced_costs(std::vector<BoundChange>& changes);

  /// Submits the point, with its integers rounded. Returns whether that gave a new best solution.
  bool propose(std::vector<double> x);
  /// Proposes the relaxation's point if each fractional column can move one way without harm to any row.
  void try_simple_rounding();

  [[nodiscard]] std::int64_t work() const { return relaxation.work() + domain.work() + other_work; }

  const Problem& problem;
  SharedState& shared;
  const SolutionCallback& submit;
  Domain domain;
  Relaxation relaxation;
  Pseudocosts pseudocosts;
  std::vector<Id> integers;
  std::vector<Id> fractional;
  /// For each column, how many rows stand in the way of lowering it, and of raising it.
  std::vector<std::array<Id, 2>> locks;
  /// The best solution that this search has found.
  std::vector<double> incumbent;
  double bound_without_cuts = -infinity;
  std::int64_t other_work = 0;

 private:
  void update_cutoff();
  LpStatus list_fractional(LpStatus lp_status);

  /// By column. In a safe search it is so tight that rounding moves no row and no cost by more than the usual
  /// tolerance.
  std::vector<double> integrality_tolerance_;
  /// The size below which an objective is compared absolutely.
  double objective_unit_ = 0;
  /// The objective of every solution is the problem's constant plus a whole multiple of this, unless it is 0.
  double step_ = 0;
  double best_seen_ = infinity;
  double cutoff_ = infinity;
  double bound_past_cutoff_ = infinity;
};

inline double fraction_of(double value) { return value - std::floor(value); }

}  // namespace netopt::ilp
