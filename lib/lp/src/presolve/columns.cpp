// Fixed, empty and forcing columns, and dual fixing: columns whose value follows from their bounds, cost and locks.
#include "presolve/reductions.hpp"

namespace netopt::lp::presolve {
namespace {

struct FixedColumn {
  Id column;
  Id entries;
  double cost;
  double value;
  BasisStatus status;

  void undo(PostsolveSolution& s, const SparseMatrix& kept) const {
    s.x[column] = value;
    s.z[column] = cost - kept[entries].dot(s.y);
    s.columns[column] = status;
  }
};

/// The column goes as far in its direction as its rows need. The row that needs most is nonbasic in its place.
struct ForcingColumn {
  struct RemovedRow {
    Id row;
    Id rest;
    double coefficient;
    double bound;
  };

  Id column;
  Side direction;
  double start;
  bool is_integer;
  std::vector<RemovedRow> rows{};

  void undo(PostsolveSolution& s, const SparseMatrix& kept) const {
    const double sign = sign_of(direction);
    double value = start;
    const RemovedRow* binding = nullptr;
    for (const RemovedRow& row : rows) {
      const double needed = (row.bound - kept[row.rest].dot(s.x)) / row.coefficient;
      if (sign * needed <= sign * value) continue;
      value = needed;
      binding = &row;
    }
    s.x[column] = is_integer && !is_whole(value) ? sign * std::ceil(sign * value) : value;
    s.z[column] = 0;
    s.columns[column] = binding == nullptr ? status_at(opposite(direction)) : BasisStatus::basic;
    if (binding != nullptr) s.rows[binding->row] = status_at(binding->coefficient * opposite(direction));
  }
};

void fix_at(Reducer& problem, Id j, double value, BasisStatus status) {
  problem.postsolve_stack.push(
      FixedColumn{j, problem.postsolve_stack.keep(problem.column(j)), problem.cost(j), value, status});
  problem.remove_column(j, value);
}

/// The column costs nothing and meets no bound in that direction, so it can satisfy all its rows.
void remove_forcing_column(Reducer& problem, Id j, Side direction) {
  ForcingColumn step{j, direction, problem.bounds(j)[opposite(direction)], problem.is_integer(j)};
  for (const auto [i, a] : problem.column(j)) {
    step.rows.push_back(
        {i, problem.postsolve_stack.keep(problem.row(i), j), a, problem.row_bounds(i)[a * opposite(direction)]});
    problem.remove_row(i);
  }
  problem.postsolve_stack.push(std::move(step));
  problem.remove_column(j);
}

}  // namespace

void fix_column(Reducer& problem, Id j, Side side) {
  if (problem.bounds(j).has(side)) {
    fix_at(problem, j, problem.bounds(j)[side], status_at(side));
  } else {
    problem.has_no_optimum = true;
  }
}

void reduce_column(Reducer& problem, Id j) {
  const Interval bounds = problem.bounds(j);
  const double cost = problem.cost(j);
  if (bounds.is_point()) {
    fix_column(problem, j, Side::lower);
    problem.reductions.add(Reduction::fixed_column);
    return;
  }
  const bool is_empty = problem.locks(j, Side::lower) == 0 && problem.locks(j, Side::upper) == 0;
  if (is_empty && cost == 0) {
    fix_at(problem, j, bounds.nonbasic_value(), nonbasic_status(bounds));
    problem.reductions.add(Reduction::empty_column);
    return;
  }
  for (const Side side : {Side::lower, Side::upper}) {
    if (problem.locks(j, side) > 0 || sign_of(side) * cost > 0) continue;
    if (bounds.has(side) || clearly_below(0, std::abs(cost))) {
      fix_column(problem, j, side);
      problem.reductions.add(is_empty ? Reduction::empty_column : Reduction::dual_fixing);
      return;
    }
    if (cost == 0) {
      remove_forcing_column(problem, j, side);
      problem.reductions.add(Reduction::forcing_column);
      return;
    }
  }
}

}  // namespace netopt::lp::presolve
