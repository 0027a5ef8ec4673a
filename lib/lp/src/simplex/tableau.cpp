#include "simplex/tableau.hpp"

#include <algorithm>
#include <cmath>

namespace netopt::lp {
namespace {

/// Iterative refinement scales its residuals up, or the solve would drop them as rounding errors.
constexpr double residual_scale = 0x1p20;

}  // namespace

Tableau::Tableau(const Problem& problem)
    : rows(problem.columns.transposed(problem.row_count())),
      true_cost(problem.cost),
      true_lower(problem.lower),
      true_upper(problem.upper) {
  const Id size = problem.row_count();
  columns.reserve(problem.columns.nonzeros() + size);
  for (Id j = 0; j < problem.column_count(); ++j) columns.add_line(problem.columns[j]);
  for (Id i = 0; i < size; ++i) {
    columns.add(i, 1);
    columns.end_line();
    true_cost.push_back(0);
    true_lower.push_back(-problem.row_upper[i]);
    true_upper.push_back(-problem.row_lower[i]);
  }
  cost = true_cost;
  lower = true_lower;
  upper = true_upper;
  value.resize(cost.size());
  reduced.resize(cost.size());
  nonbasic_move.resize(cost.size());
  row_storage_.resize(cost.size() + 1);
  row_sums_.resize(problem.column_count());
  basic.resize(size);
  for (auto* values : {&basic_value, &basic_lower, &basic_upper}) values->resize(size);
  for (SparseVector* vector : {&column, &inverse_row, &scratch}) vector->resize(size);
  set_basis({});
}

double Tableau::max_primal_infeasibility() const {
  double worst = 0;
  for (Id at = 0; at < row_count(); ++at) worst = std::max(worst, std::abs(primal_infeasibility(at)));
  return worst;
}

double Tableau::max_dual_infeasibility() const {
  double worst = 0;
  for (Id j = 0; j < variable_count(); ++j) worst = std::max(worst, dual_infeasibility(j));
  return worst;
}

double Tableau::objective() const {
  double sum = 0;
  for (Id j = 0; j < variable_count(); ++j) sum += cost[j] * value[j];
  for (Id at = 0; at < row_count(); ++at) sum += cost[basic[at]] * basic_value[at];
  return sum;
}

void Tableau::make_basic(Id variable, Id at) {
  basic[at] = variable;
  position[variable] = at;
  basic_lower[at] = lower[variable];
  basic_upper[at] = upper[variable];
  value[variable] = reduced[variable] = 0;
  nonbasic_move[variable] = 0;
}

void Tableau::set_basis(const ProgramBasis& basis) {
  const Id first_logical = column_count();
  const auto status_of = [&](Id j) {
    if (j >= first_logical)
      return j - first_logical < basis.rows.size() ? basis.rows[j - first_logical] : BasisStatus::basic;
    if (j < basis.columns.size()) return basis.columns[j];
    return std::abs(upper[j]) < std::abs(lower[j]) ? BasisStatus::at_upper : BasisStatus::at_lower;
  };
  position.assign(variable_count(), no_id);
  Id basic_count = 0;
  for (Id j = variable_count(); j-- > 0;) {
    const BasisStatus status = status_of(j);
    if (status == BasisStatus::basic && basic_count < row_count()) {
      make_basic(j, basic_count++);
    } else {
      set_nonbasic(j, status == (j < first_logical ? BasisStatus::at_upper : BasisStatus::at_lower));
    }
  }
  for (Id j = first_logical; basic_count < row_count(); ++j) {
    if (!is_basic(j)) make_basic(j, basic_count++);
  }
  dual_edge_weight.assign(row_count(), 1);
  is_factorized = false;
}

ProgramBasis Tableau::basis() const {
  ProgramBasis basis;
  for (Id j = 0; j < variable_count(); ++j) {
    const bool is_column = j < column_count();
    const bool at_upper = nonbasic_move[j] == 0 ? reduced[j] < 0 : nonbasic_move[j] < 0;
    BasisStatus status = at_upper == is_column ? BasisStatus::at_upper : BasisStatus::at_lower;
    if (nonbasic_move[j] == free_move) status = BasisStatus::free;
    (is_column ? basis.columns : basis.rows).push_back(is_basic(j) ? BasisStatus::basic : status);
  }
  return basis;
}

void Tableau::replace(Id at, Id entering) {
  const Id leaving = basic[at];
  position[leaving] = no_id;
  set_nonbasic(leaving, upper[leaving] - basic_value[at] < basic_value[at] - lower[leaving]);
  make_basic(entering, at);
  dual_edge_weight[at] = 1;
  is_factorized = false;
}

void Tableau::set_nonbasic(Id variable, bool at_upper) {
  if (lower[variable] == -infinity && upper[variable] == infinity) {
    value[variable] = 0;
    nonbasic_move[variable] = free_move;
    return;
  }
  at_upper = upper[variable] < infinity && (at_upper || lower[variable] == -infinity);
  value[variable] = at_upper ? upper[variable] : lower[variable];
  nonbasic_move[variable] = at_upper ? -1 : 1;
  if (lower[variable] == upper[variable]) nonbasic_move[variable] = 0;
}

void Tableau::set_working_bounds(Id variable, double new_lower, double new_upper) {
  lower[variable] = new_lower;
  upper[variable] = new_upper;
  if (is_basic(variable)) {
    basic_lower[position[variable]] = new_lower;
    basic_upper[position[variable]] = new_upper;
  } else {
    set_nonbasic(variable, nonbasic_move[variable] == 0 ? value[variable] >= new_upper : nonbasic_move[variable] < 0);
  }
}

void Tableau::restore_bounds() {
  if (!std::exchange(bounds_changed, false)) return;
  for (Id j = 0; j < variable_count(); ++j) set_working_bounds(j, true_lower[j], true_upper[j]);
}

void Tableau::restore_costs() {
  if (std::exchange(costs_changed, false)) cost = true_cost;
}

bool Tableau::factorize() {
  for (bool intact = true;; intact = false) {
    const auto defects = factor.factorize(columns, basic);
    is_factorized = defects.empty();
    if (is_factorized) return intact;
    for (const auto [at, open_row] : defects) replace(at, column_count() + open_row);
  }
}

void Tableau::compute_basic_values() {
  for (Id j = 0; j < variable_count(); ++j) {
    if (value[j] != 0) columns[j].add_to(scratch.value, -value[j]);
  }
  scratch.list_nonzeros();
  factor.ftran(scratch);
  basic_value = scratch.value;
  scratch.clear();
  other_work += variable_count();
}

void Tableau::refine_basic_values() {
  std::vector<long double> residual(row_count());
  for (Id j = 0; j < variable_count(); ++j) {
    const long double x = value_of(j);
    if (x == 0) continue;
    for (const auto [i, a] : columns[j]) residual[i] -= a * x;
  }
  for (Id i = 0; i < row_count(); ++i) scratch.value[i] = residual_scale * static_cast<double>(residual[i]);
  scratch.list_nonzeros();
  factor.ftran(scratch);
  for (const Id at : scratch.nonzeros()) basic_value[at] += scratch.value[at] / residual_scale;
  scratch.clear();
}

void Tableau::compute_reduced_costs() {
  for (Id at = 0; at < row_count(); ++at) scratch.value[at] = cost[basic[at]];
  scratch.list_nonzeros();
  factor.btran(scratch);
  reduced = cost;
  const Id first_logical = column_count();
  for (const Id i : scratch.nonzeros()) {
    rows[i].add_to(reduced, -scratch.value[i]);
    reduced[first_logical + i] -= scratch.value[i];
    other_work += rows[i].size();
  }
  for (const Id j : basic) reduced[j] = 0;
  scratch.clear();
}

std::vector<double> Tableau::duals() {
  std::vector<double> y(row_count());
  for (const double magnifier : {1.0, residual_scale}) {
    for (Id at = 0; at < row_count(); ++at) {
      long double residual = cost[basic[at]];
      for (const auto [i, a] : columns[basic[at]]) residual -= static_cast<long double>(a) * y[i];
      scratch.value[at] = magnifier * static_cast<double>(residual);
    }
    scratch.list_nonzeros();
    factor.btran(scratch);
    for (const Id i : scratch.nonzeros()) y[i] += scratch.value[i] / magnifier;
    scratch.clear();
  }
  for (Id i = 0; i < row_count(); ++i) {
    if (is_basic(column_count() + i)) y[i] = cost[column_count() + i];
  }
  return y;
}

void Tableau::compute_column(Id variable, Purpose purpose) {
  column.clear();
  for (const auto [i, a] : columns[variable]) column.add(i, a);
  factor.ftran(column, purpose);
}

void Tableau::compute_inverse_row(Id at, Purpose purpose) {
  inverse_row.clear();
  inverse_row.add(at, 1);
  factor.btran(inverse_row, purpose);
}

Entry* Tableau::multiply_by_rows(Entry* out, bool sparse, const auto& is_wanted) {
  double* const sums = row_sums_.value.data();
  const auto collect = [&](Id j) {
    *out = {j, std::exchange(sums[j], 0)};
    out += static_cast<int>(std::abs(out->value) > drop_tolerance) & static_cast<int>(is_wanted(j));
  };
  if (sparse) {
    for (const Id i : inverse_row.nonzeros()) {
      const double factor_of_row = inverse_row.value[i];
      for (const auto [j, a] : rows[i]) row_sums_.add(j, a * factor_of_row);
    }
    for (const Id j : row_sums_.nonzeros()) collect(j);
    row_sums_.count = 0;
  } else {
    for (const Id i : inverse_row.nonzeros()) rows[i].add_to(row_sums_.value, inverse_row.value[i]);
    for (Id j = 0, end = column_count(); j < end; ++j) collect(j);
  }
  return out;
}

void Tableau::compute_row(bool all) {
  const Id first_logical = column_count();
  const auto is_wanted = [all, moves = nonbasic_move.data(), positions = position.data()](Id j) {
    return all ? positions[j] == no_id : moves[j] != 0;
  };
  Entry* out = row_storage_.data();
  std::int64_t by_rows = 0;
  for (const Id i : inverse_row.nonzeros()) {
    by_rows += rows[i].size() + 2;
    *out = {first_logical + i, inverse_row.value[i]};
    out += static_cast<int>(is_wanted(first_logical + i));
  }
  // By rows, unless their scattered writes cost more than a dot product with every column.
  if (2 * by_rows < 3 * std::int64_t{rows.nonzeros()}) {
    out = multiply_by_rows(out, 2 * by_rows < first_logical, is_wanted);
  } else {
    for (Id j = 0; j < first_logical; ++j) {
      if (!is_wanted(j)) continue;
      *out = {j, columns[j].dot(inverse_row.value)};
      out += static_cast<int>(std::abs(out->value) > drop_tolerance);
    }
  }
  row = {row_storage_.data(), out};
  other_work += by_rows + 3 * std::ssize(row);
}

void Tableau::update_reduced_costs(double step) {
  if (step == 0) return;
  double* const costs = reduced.data();
  for (const auto [j, a] : row) costs[j] -= step * a;
}

void Tableau::exchange(Id at, Id entering, double entering_value, bool leaves_at_upper) {
  const Id leaving = basic[at];
  position[leaving] = no_id;
  set_nonbasic(leaving, leaves_at_upper);
  make_basic(entering, at);
  basic_value[at] = entering_value;
  factor.update(at, column.value[at]);
}

}  // namespace netopt::lp
