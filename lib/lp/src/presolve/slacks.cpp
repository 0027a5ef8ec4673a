// Slack columns: column singletons that only take up the slack of their row.
#include "presolve/reductions.hpp"

namespace netopt::lp::presolve {
namespace {

/// If the widened row is at a bound, so are the row and the slack. Otherwise one of the two is basic.
struct Slack {
  Id row;
  Id column;
  Id rest_of_row;
  double coefficient;
  double cost;
  Interval bounds;
  Interval row_bounds;

  void undo(PostsolveSolution& s, const SparseMatrix& kept) const {
    s.z[column] = -coefficient * s.y[row];
    const Interval widened = row_bounds - coefficient * bounds;
    const std::optional<Side> side = s.has_basis ? s.binding_side(s.rows[row], s.y[row], widened) : std::nullopt;
    s.y[row] += cost / coefficient;
    if (side) {
      s.x[column] = bounds[-coefficient * *side];
      s.columns[column] = status_at(-coefficient * *side);
      s.rows[row] = status_at(*side);
      return;
    }

    const double rest = kept[rest_of_row].dot(s.x);
    const double activity = rest + coefficient * bounds.nonbasic_value();
    if (!row_bounds.is_point() && row_bounds.lower <= activity && activity <= row_bounds.upper) {
      s.x[column] = bounds.nonbasic_value();
      s.columns[column] = nonbasic_status(bounds);
    } else {
      const Side reached = activity < row_bounds.lower ? Side::lower : Side::upper;
      s.x[column] = (row_bounds[reached] - rest) / coefficient;
      s.columns[column] = std::exchange(s.rows[row], status_at(reached));
    }
  }
};

}  // namespace

void absorb_slack(Reducer& problem, Id j) {
  if (problem.column(j).size() != 1) return;
  const auto [i, a] = problem.column(j).front();
  const Interval row_bounds = problem.row_bounds(i);
  const Interval bounds = problem.bounds(j);
  if ((problem.cost(j) != 0 && !row_bounds.is_point()) || !can_solve_for(problem, i, j, a)) return;
  problem.postsolve_stack.push(
      Slack{i, j, problem.postsolve_stack.keep(problem.row(i), j), a, problem.cost(j), bounds, row_bounds});
  problem.price_out(j, i, a);
  problem.remove_column(j);
  problem.set_row_bounds(i, row_bounds - a * bounds);
  problem.reductions.add(Reduction::slack_column);
}

}  // namespace netopt::lp::presolve
