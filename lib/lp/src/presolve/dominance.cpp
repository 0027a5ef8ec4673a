// Dominated columns: bounds on the duals are propagated, and fix the columns that they price out. A continuous column
// with no active bound on one side has a reduced cost of known sign, and so is a constraint on the duals.
#include "presolve/reductions.hpp"

namespace netopt::lp::presolve {
namespace {

class DualBounds {
 public:
  explicit DualBounds(Reducer& problem)
      : problem_(problem),
        duals_(problem.row_count()),
        is_premise_(problem.column_count()),
        waiting_(problem.column_count()) {
    for (Id i = 0; i < problem.row_count(); ++i) {
      if (!problem.row_bounds(i).has(Side::lower)) duals_[i].upper = 0;
      if (!problem.row_bounds(i).has(Side::upper)) duals_[i].lower = 0;
    }
  }

  void fix_dominated_columns() {
    changed_.take();
    for (Id j = 0; j < problem_.column_count(); ++j) {
      if (problem_.column(j).size() == 1) visit(j);
    }
    constexpr int max_passes = 4;  // Propagated bounds can creep for ever.
    for (int pass = 0; pass < max_passes; ++pass) {
      for (const Id j : waiting_.take()) {
        if (problem_.has_column(j)) visit(j);
      }
      for (const Id i : changed_.take()) {
        for (const auto [j, a] : problem_.row(i)) waiting_.add(j);
      }
    }
  }

 private:
  void visit(Id j) {
    IntervalSum price;
    for (const auto [i, a] : problem_.column(j)) price.add(a * duals_[i]);
    for (const Side side : {Side::lower, Side::upper}) {
      // The constraint that keeps the column from going to `side`: its price must not pass its cost.
      Interval allowed;
      allowed[side] = problem_.cost(j);
      if (allowed.is_implied(side, price.total())) {
        if (!is_premise_[j] && problem_.bounds(j).has(opposite(side))) {
          fix(j, opposite(side));
          return;
        }
      } else if (!problem_.is_integer(j) && problem_.is_strictly_implied(j, side)) {
        propagate(j, side, allowed, price);
        return;
      }
    }
  }

  void fix(Id j, Side side) {
    fix_column(problem_, j, side);
    problem_.reductions.add(Reduction::dominated_column);
  }

  void propagate(Id j, Side side, Interval allowed, const IntervalSum& price) {
    if (problem_.is_strictly_implied(j, opposite(side))) allowed[opposite(side)] = problem_.cost(j);
    for (const auto [i, a] : problem_.column(j)) {
      const Interval implied = (allowed - price.without(a * duals_[i])) / a;
      if (!clearly_below(duals_[i].lower, implied.lower) && !clearly_below(implied.upper, duals_[i].upper)) continue;
      const Interval tightened = intersection(duals_[i], implied);
      if (tightened.lower > tightened.upper) continue;
      duals_[i] = tightened;
      is_premise_[j] = true;
      changed_.add(i);
    }
  }

  Reducer& problem_;
  std::vector<Interval> duals_;
  /// The columns that some bound rests on. They stay, so that the duals of the reduced problem keep to the bounds.
  std::vector<bool> is_premise_;
  WorkList waiting_;
  WorkList changed_{problem_.row_count()};
};

}  // namespace

void fix_dominated_columns(Reducer& problem) { DualBounds(problem).fix_dominated_columns(); }

}  // namespace netopt::lp::presolve
