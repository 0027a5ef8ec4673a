// Empty, redundant, singleton and forcing rows.
#include "presolve/reductions.hpp"

namespace netopt::lp::presolve {
namespace {

/// If the column is held by a bound that it got from the row, it becomes basic, and the row takes over its multiplier.
struct MovedBounds {
  Id row;
  Entry column;
  Entry partner;
  Interval before;
  Interval after;

  void undo(PostsolveSolution& s, const SparseMatrix& /*kept*/) const {
    const auto [j, a] = column;
    const std::optional<Side> side = s.binding_side(s.columns[j], s.z[j], after);
    if (!side) return;
    s.columns[j] = status_at(*side);
    if (before[*side] == after[*side]) return;
    const double dual = std::exchange(s.z[j], 0) / a;
    s.y[row] += dual;
    s.columns[j] = BasisStatus::basic;
    if (partner.index == no_id) {
      s.rows[row] = status_at(a * *side);
    } else {
      s.z[partner.index] -= partner.value * dual;
      s.columns[partner.index] = status_at(-partner.value * (a * *side));
    }
  }
};

/// The row gets the least dual that gives all its columns' reduced costs the right sign.
struct ForcingRow {
  Id row;
  Id entries;
  Side side;

  void undo(PostsolveSolution& s, const SparseMatrix& kept) const {
    Id entering = no_id;
    double dual = 0;
    for (const auto [j, a] : kept[entries]) {
      if (const double needed = s.z[j] / a; sign_of(side) * needed < sign_of(side) * dual) {
        dual = needed;
        entering = j;
      }
    }
    if (entering == no_id) return;
    s.y[row] = dual;
    s.rows[row] = status_at(side);
    kept[entries].add_to(s.z, -dual);
    s.z[entering] = 0;
    s.columns[entering] = BasisStatus::basic;
  }
};

/// The row only just reaches its bound on that side.
void force(Reducer& problem, Id i, Side side) {
  problem.postsolve_stack.push(ForcingRow{i, problem.postsolve_stack.keep(problem.row(i)), side});
  for (const auto [j, a] : problem.row(i)) fix_column(problem, j, a * opposite(side));
}

}  // namespace

void move_bounds_to_column(Reducer& problem, Id i, Entry column, Entry partner) {
  Interval allowed = problem.row_bounds(i);
  if (partner.index != no_id) allowed = allowed - partner.value * problem.bounds(partner.index);
  allowed = allowed / column.value;

  const Interval before = problem.bounds(column.index);
  Interval tightened = before;
  for (const Side side : {Side::lower, Side::upper}) {
    if (!allowed.is_implied(side, before)) tightened[side] = allowed[side];
  }
  problem.set_bounds(column.index, tightened);
  const Interval after = problem.bounds(column.index);
  if (after != before) problem.postsolve_stack.push(MovedBounds{i, column, partner, before, after});
}

void reduce_row(Reducer& problem, Id i) {
  const auto remove_as = [&](Reduction kind) {
    problem.remove_row(i);
    problem.reductions.add(kind);
  };
  const Id size = problem.row(i).size();
  if (size == 1) {
    move_bounds_to_column(problem, i, problem.row(i).front());
    remove_as(Reduction::singleton_row);
    return;
  }

  const Interval bounds = problem.row_bounds(i);
  const Interval activity = size == 0 ? Interval{0, 0} : problem.activity(i);
  if (clearly_below(activity.upper, bounds.lower) || clearly_below(bounds.upper, activity.lower)) {
    problem.has_no_optimum = true;
    return;
  }
  if (size == 0) {
    remove_as(Reduction::empty_row);
    return;
  }

  Interval needed = bounds;
  for (const Side side : {Side::lower, Side::upper}) {
    if (bounds.is_implied(side, activity)) needed[side] = sign_of(side) * infinity;
  }
  if (needed.is_free()) {
    remove_as(Reduction::redundant_row);
    return;
  }
  if (const bool at_upper = at_most(bounds.upper, activity.lower); at_upper || at_most(activity.upper, bounds.lower)) {
    force(problem, i, at_upper ? Side::upper : Side::lower);
    remove_as(Reduction::forcing_row);
    return;
  }
  if (needed != bounds) problem.set_row_bounds(i, needed);
}

}  // namespace netopt::lp::presolve
