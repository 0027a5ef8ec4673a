// Doubleton equations and implied free columns: an equation is solved for one of its columns, which removes both.
#include "presolve/reductions.hpp"

namespace netopt::lp::presolve {
namespace {

/// The fill is counted exactly only if its upper bound is within this factor of what is allowed.
constexpr std::int64_t max_fill_overestimate = 8;
/// Threshold pivoting: a pivot must be this share of the greatest entry of its row. One that is this share of its
/// column too may be as small as the weak threshold.
constexpr double substitution_threshold = 1e-2;
constexpr double weak_substitution_threshold = 1e-3;

/// The column is basic, and the equation's dual makes its reduced cost 0. No other reduced cost changes.
struct Substitution {
  Id row;
  Id column;
  Id rest_of_row;
  Id rest_of_column;
  double pivot;
  double right_side;
  double cost;

  void undo(PostsolveSolution& s, const SparseMatrix& kept) const {
    s.x[column] = (right_side - kept[rest_of_row].dot(s.x)) / pivot;
    s.y[row] = (cost - kept[rest_of_column].dot(s.y)) / pivot;
    s.z[column] = 0;
    s.columns[column] = BasisStatus::basic;
    s.rows[row] = s.y[row] < 0 ? BasisStatus::at_upper : BasisStatus::at_lower;
  }
};

/// The column that drove the row to that bound also gives its dual the right sign.
struct ImpliedEquation {
  Id row;
  Side side;

  void undo(PostsolveSolution& s, const SparseMatrix& /*kept*/) const {
    if (s.rows[row] != BasisStatus::basic) s.rows[row] = status_at(side);
  }
};

double greatest_of(const auto& line) {
  double greatest = 0;
  for (const auto [index, value] : line) greatest = std::max(greatest, std::abs(value));
  return greatest;
}

void substitute(Reducer& problem, Id i, Id j, double pivot) {
  PostsolveStack& postsolve_stack = problem.postsolve_stack;
  const double right_side = problem.row_bounds(i).lower;
  postsolve_stack.push(Substitution{i, j, postsolve_stack.keep(problem.row(i), j),
                                    postsolve_stack.keep(problem.column(j), i), pivot, right_side, problem.cost(j)});
  problem.price_out(j, i, pivot);
  for (const auto [other, a] : problem.column(j)) {
    if (other == i) continue;
    const double factor = a / pivot;
    for (const auto [k, b] : problem.row(i)) {
      if (k != j) problem.add_to_entry(other, k, -factor * b);
    }
    problem.set_row_bounds(other, problem.row_bounds(other) - factor * right_side);
  }
  problem.remove_row(i);
  problem.remove_column(j);
}

/// Whether the substitution adds at most `max_fill` entries more than it removes.
bool is_sparse_enough(Reducer& problem, Id i, Id j, int max_fill) {
  const std::int64_t width = problem.row(i).size();
  const std::int64_t height = problem.column(j).size();
  const std::int64_t products = (width - 1) * (height - 1);
  std::int64_t room = max_fill + width + height - 1;
  if (products <= room) return problem.can_afford(products);
  if (products > max_fill_overestimate * room || !problem.can_afford(products)) return false;
  for (const auto [other, a] : problem.column(j)) {
    if (other == i) continue;
    for (const auto [k, b] : problem.row(i)) {
      if (k != j && !problem.has_entry(other, k) && --room < 0) return false;
    }
  }
  return true;
}

/// The side of the row to which a continuous column can be moved at no loss, with no other row in the way.
std::optional<Side> side_driven_to(const Reducer& problem, Id i, Id j, double a) {
  if (problem.is_integer(j)) return std::nullopt;
  for (const Side side : {Side::lower, Side::upper}) {
    const bool is_only_lock = problem.locks(j, side) == 1 && problem.row_bounds(i).has(a * side);
    if (is_only_lock && sign_of(side) * problem.cost(j) <= 0) return a * side;
  }
  return std::nullopt;
}

void make_equation(Reducer& problem, Id i, Side side) {
  const double bound = problem.row_bounds(i)[side];
  problem.postsolve_stack.push(ImpliedEquation{i, side});
  problem.set_row_bounds(i, {bound, bound});
  problem.reductions.add(Reduction::implied_equation);
}

}  // namespace

bool can_solve_for(Reducer& problem, Id i, Id j, double a) {
  if (!problem.can_afford(problem.row(i).size())) return false;
  if (problem.is_integer(j)) {
    if (!problem.row_bounds(i).is_point() || !is_whole(problem.row_bounds(i).lower / a)) return false;
    for (const auto [k, b] : problem.row(i)) {
      if (!problem.is_integer(k) || !is_whole(b / a) || std::abs(b / a) < 0.5) return false;
    }
  }
  const double share_of_row = std::abs(a) / greatest_of(problem.row(i));
  return share_of_row >= substitution_threshold ||
         (share_of_row >= weak_substitution_threshold &&
          std::abs(a) >= substitution_threshold * greatest_of(problem.column(j)));
}

void substitute_doubleton(Reducer& problem, Id i) {
  if (problem.row(i).size() != 2 || !problem.row_bounds(i).is_point()) return;
  Entry leaving = problem.row(i).front();
  Entry staying = *++problem.row(i).begin();
  if (problem.column(staying.index).size() < problem.column(leaving.index).size()) std::swap(leaving, staying);
  if (!can_solve_for(problem, i, leaving.index, leaving.value)) {
    std::swap(leaving, staying);
    if (!can_solve_for(problem, i, leaving.index, leaving.value)) return;
  }
  if (!problem.can_afford(problem.column(leaving.index).size())) return;
  move_bounds_to_column(problem, i, staying, leaving);
  substitute(problem, i, leaving.index, leaving.value);
  problem.reductions.add(Reduction::doubleton_equation);
}

void substitute_implied_free_column(Reducer& problem, Id j, int max_fill) {
  if (!problem.is_implied(j, Side::lower) || !problem.is_implied(j, Side::upper)) return;

  Entry best{no_id, 0};
  for (const auto [i, a] : problem.column(j)) {
    if (best.index != no_id && problem.row(i).size() >= problem.row(best.index).size()) continue;
    if (!problem.row_bounds(i).is_point() && !side_driven_to(problem, i, j, a)) continue;
    if (is_sparse_enough(problem, i, j, max_fill) && can_solve_for(problem, i, j, a)) best = {i, a};
  }
  const auto [i, a] = best;
  if (i == no_id) return;
  if (const auto side = side_driven_to(problem, i, j, a); side && !problem.row_bounds(i).is_point()) {
    make_equation(problem, i, *side);
  }
  problem.reductions.add(problem.column(j).size() == 1 ? Reduction::free_singleton : Reduction::implied_free_column);
  substitute(problem, i, j, a);
}

}  // namespace netopt::lp::presolve
