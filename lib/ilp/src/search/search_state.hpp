#pragma once

#include <cmath>
#include <vector>

#include "search/goal.hpp"
#include "search/pseudocosts.hpp"

namespace netopt::ilp {

/// What the tree search, its branching rule and its heuristics all work on.
class SearchState {
 public:
  SearchState(const Problem& searched, Goal& shared, const Submit& judge);

  /// A relaxation above this holds nothing worth finding.
  [[nodiscard]] double cutoff();
  /// The least that a solution can be once everything up to the cutoff is ruled out.
  [[nodiscard]] double bound_past_cutoff();

  /// Solves the relaxation, and on `optimal` lists the columns that are fractional.
  Answer solve(std::int64_t most_iterations = largest<std::int64_t>);
  /// The bounds that no column can pass without lifting the relaxation, just solved, above the cutoff.
  void fix_by_reduced_costs(std::vector<BoundChange>& changes);

  /// Submits the point, with its integers rounded. Returns whether that gave a new best solution.
  bool propose(std::vector<double> x);
  /// Proposes the relaxation's point if each fractional column can move one way without harm to any row.
  void round_safely();

  [[nodiscard]] std::int64_t work() const { return relaxation.work() + domain.work() + other_work; }

  const Problem& problem;
  Goal& goal;
  const Submit& submit;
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

  /// The objective of every solution is the problem's constant plus a whole multiple of this, unless it is 0.
  double step_ = 0;
  double best_seen_ = infinity;
  double cutoff_ = infinity;
  double bound_past_cutoff_ = infinity;
};

inline double fraction_of(double value) { return value - std::floor(value); }

}  // namespace netopt::ilp
