#include "presolve/reducer.hpp"

namespace netopt::lp::presolve {
namespace {

/// Substitutions can feed on their own fill, so their work is held linear in the size of the problem.
constexpr std::int64_t base_work_budget = 100'000;
constexpr std::int64_t work_budget_per_nonzero = 50;

}  // namespace

Reducer::Reducer(const Problem& problem)
    : changed_rows(problem.row_count()),
      changed_columns(problem.column_count()),
      matrix_(problem.columns, problem.row_count()),
      rows_(problem.row_count()),
      columns_(problem.column_count()),
      constant_(problem.constant),
      budget_(base_work_budget + work_budget_per_nonzero * problem.columns.nonzeros()) {
  for (Id i = 0; i < row_count(); ++i) rows_[i].bounds = {problem.row_lower[i], problem.row_upper[i]};
  for (Id j = 0; j < column_count(); ++j) {
    const Interval given{problem.lower[j], problem.upper[j]};
    const bool is_integer = problem.is_integer(j);
    columns_[j] = {.bounds = settled(given, given, is_integer), .cost = problem.cost[j], .is_integer = is_integer};
    for (const auto [i, a] : column(j)) enter(i, j, a);
  }
}

/// `suffices` compares the bound that a row implies with the column's own, both read as upper bounds.
bool Reducer::is_bound_redundant(Id j, Side side, const auto& suffices) const {
  const Interval own = bounds(j);
  if (!own.has(side)) return true;
  if (locks(j, side) == 0) return false;
  return std::ranges::any_of(column(j), [&](Entry entry) {
    const auto [i, a] = entry;
    const Side pressed = a * side;
    if (!rows_[i].bounds.has(pressed)) return false;
    const double rest = rows_[i].activity.without(opposite(pressed), a * own[opposite(side)]);
    if (std::isinf(rest)) return false;
    const double implied = clean_sum(rows_[i].bounds[pressed], -rest) / a;
    return suffices(sign_of(side) * implied, sign_of(side) * own[side]);
  });
}

bool Reducer::is_implied(Id j, Side side) const { return is_bound_redundant(j, side, at_most); }

bool Reducer::is_strictly_implied(Id j, Side side) const { return is_bound_redundant(j, side, clearly_below); }

void Reducer::set_bounds(Id j, Interval bounds) {
  const Interval before = columns_[j].bounds;
  bounds = settled(bounds, before, is_integer(j));
  if (bounds == before) return;
  columns_[j].bounds = bounds;
  changed_columns.add(j);
  for (const auto [i, a] : column(j)) {
    rows_[i].activity.remove(a * before);
    rows_[i].activity.add(a * bounds);
    changed_rows.add(i);
  }
}

void Reducer::set_row_bounds(Id i, Interval bounds) {
  const Interval before = rows_[i].bounds;
  rows_[i].bounds = bounds = settled(bounds, before, false);
  changed_rows.add(i);
  if (bounds.has(Side::lower) == before.has(Side::lower) && bounds.has(Side::upper) == before.has(Side::upper)) return;
  for (const auto [j, a] : row(i)) {
    count_locks(j, a, before, -1);
    count_locks(j, a, bounds, 1);
  }
}

void Reducer::add_to_entry(Id i, Id j, double amount) {
  const Id place = matrix_.find(i, j);
  if (place == no_id) {
    matrix_.insert(i, j, amount);
    enter(i, j, amount);
    return;
  }
  double& a = matrix_[place];
  leave(i, j, a);
  a += amount;
  if (std::abs(a) <= rounding_tolerance * std::abs(amount)) {
    matrix_.erase(place);
    return;
  }
  enter(i, j, a);
}

void Reducer::price_out(Id j, Id equation, double a) {
  const double price = cost(j) / a;
  if (price == 0) return;
  constant_ += price * row_bounds(equation).lower;
  for (const auto [k, b] : row(equation)) {
    columns_[k].cost = clean_sum(cost(k), -price * b);
    changed_columns.add(k);
  }
  columns_[j].cost = 0;
}

void Reducer::remove_row(Id i) {
  for (const auto [j, a] : row(i)) count_locks(j, a, rows_[i].bounds, -1);
  matrix_.clear_row(i);
  rows_[i].is_present = false;
}

void Reducer::remove_column(Id j, double value) {
  constant_ += cost(j) * value;
  for (const auto [i, a] : column(j)) {
    rows_[i].activity.remove(a * bounds(j));
    if (value != 0) set_row_bounds(i, row_bounds(i) - a * value);
    changed_rows.add(i);
  }
  matrix_.clear_column(j);
  columns_[j].is_present = false;
}

Problem Reducer::extract(std::span<const Id> rows, std::span<const Id> columns) const {
  Problem problem{.constant = constant_};
  std::vector<Id> new_index(row_count());
  for (const Id i : rows) {
    new_index[i] = problem.row_count();
    problem.row_lower.push_back(row_bounds(i).lower);
    problem.row_upper.push_back(row_bounds(i).upper);
  }
  const bool has_integers = std::ranges::any_of(columns, [&](Id j) { return is_integer(j); });
  std::vector<Entry> entries;
  for (const Id j : columns) {
    entries.clear();
    for (const auto [i, a] : column(j)) entries.push_back({new_index[i], a});
    std::ranges::reverse(entries);  // Which is all that an untouched column needs.
    if (!std::ranges::is_sorted(entries, {}, &Entry::index)) std::ranges::sort(entries, {}, &Entry::index);
    problem.columns.add_line(entries);
    problem.cost.push_back(cost(j));
    problem.lower.push_back(bounds(j).lower);
    problem.upper.push_back(bounds(j).upper);
    if (has_integers) problem.integer.push_back(is_integer(j));
  }
  return problem;
}

/// Bounds that meet but for rounding errors become equal: to the one that has not moved, if there is one.
Interval Reducer::settled(Interval bounds, Interval before, bool is_integer) {
  if (is_integer) {
    bounds = {is_whole(bounds.lower) ? std::round(bounds.lower) : std::ceil(bounds.lower),
              is_whole(bounds.upper) ? std::round(bounds.upper) : std::floor(bounds.upper)};
  }
  if (!at_most(bounds.upper, bounds.lower)) return bounds;
  has_no_optimum |= is_integer ? bounds.upper < bounds.lower : clearly_below(bounds.upper, bounds.lower);
  const double value = bounds.upper == before.upper ? bounds.upper : bounds.lower;
  return {value, value};
}

void Reducer::count_locks(Id j, double a, Interval row_bounds, int times) {
  for (const Side side : {Side::lower, Side::upper}) {
    if (row_bounds.has(a * side)) columns_[j].locks[static_cast<std::size_t>(side)] += times;
  }
  changed_columns.add(j);
}

void Reducer::enter(Id i, Id j, double a) {
  rows_[i].activity.add(a * bounds(j));
  count_locks(j, a, rows_[i].bounds, 1);
  changed_rows.add(i);
}

void Reducer::leave(Id i, Id j, double a) {
  rows_[i].activity.remove(a * bounds(j));
  count_locks(j, a, rows_[i].bounds, -1);
  changed_rows.add(i);
}

}  // namespace netopt::lp::presolve
