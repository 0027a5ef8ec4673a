#include "general/newton_system.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace netopt::lp {
namespace {

/// A column is dense if it is longer than a minimum, and several times as long as the one that ranks at this part of
/// the rows or columns.
constexpr std::size_t dense_column_divisor = 8;
constexpr Id min_dense_length = 50;
constexpr Id dense_length_factor = 5;
/// Refinement does not start on a residual at the level of rounding, relative or absolute.
constexpr double negligible_residual_share = 1e-15;
constexpr double negligible_residual = 1e-13;
/// It ends at a residual that is far below what the step needs, or once a step leaves this share of it.
constexpr double refined_residual_share = 1e-11;
constexpr double refinement_stall_share = 0.9;

/// Columns longer than this would fill the normal equations. Where many are long, the fill comes anyway.
Id longest_sparse_column(const StandardForm& form) {
  std::vector<Id> sizes(form.column_count());
  for (Id j = 0; j < form.column_count(); ++j) sizes[j] = form.columns[j].size();
  std::ranges::sort(sizes, std::greater());
  const std::size_t most_dense =
      std::min<std::size_t>(form.row_count() / dense_column_divisor, sizes.size() / dense_column_divisor);
  return sizes.empty() ? 0 : std::max<Id>(min_dense_length, dense_length_factor * sizes[most_dense]);
}

}  // namespace

void NewtonSystem::for_each_entry(Id line, const auto& visit) const {
  if (line >= form_.row_count()) {
    const Id j = kept_[line - form_.row_count()];
    visit(line, -diagonal_[j]);
    for (const auto [i, a] : form_.columns[j]) visit(i, a);
    for (const auto [k, h] : form_.hessian[j]) visit(line_of_[k], -h);
    return;
  }
  visit(line, regularization_);
  for (const auto [j, a] : rows_[line]) {
    if (line_of_[j] != no_id) {
      visit(line_of_[j], a);
      continue;
    }
    const double factor = a / diagonal_[j];
    for (const auto [i, other] : form_.columns[j]) visit(i, factor * other);
  }
}

NewtonSystem::NewtonSystem(const StandardForm& form, Context& context)
    : form_(form),
      rows_(form.columns.transposed(form.row_count())),
      line_of_(form.column_count(), no_id),
      diagonal_(form.column_count(), 1) {
  const Id longest = longest_sparse_column(form);
  for (Id j = 0; j < form.column_count(); ++j) {
    const bool is_coupled = std::ranges::any_of(form.hessian[j].index, [&](Id k) { return k != j; });
    if (!is_coupled && form.columns[j].size() <= longest) continue;
    line_of_[j] = form.row_count() + count_of(kept_);
    kept_.push_back(j);
  }
  SparseMatrix pattern;
  std::vector<Id> seen(form.row_count() + kept_.size(), no_id);
  for (Id line = 0; line < seen.size(); ++line) {
    for_each_entry(line, [&](Id i, double /*value*/) {
      if (std::exchange(seen[i], line) != line) pattern.add(i, 1);
    });
    pattern.end_line();
    context.spend(pattern[line].size());
  }
  factor_ = std::make_unique<SparseLdl>(Supernodes(pattern, context), form.row_count());
}

bool NewtonSystem::factorize(const Reals& diagonal, double regularization, Context& context) {
  diagonal_ = diagonal;
  regularization_ = regularization;
  for (Id j = 0; j < form_.column_count(); ++j) {
    if (line_of_[j] == no_id && form_.hessian[j].size() == 1) diagonal_[j] += *form_.hessian[j].value;
  }
  return factor_->factorize([&](Id line, const auto& add) { for_each_entry(line, add); }, context);
}

Reals NewtonSystem::multiply(const Reals& vector) const {
  Reals product(vector.size());
  for (Id i = 0; i < form_.row_count(); ++i) product[i] = regularization_ * vector[i];
  for (Id j = 0; j < form_.column_count(); ++j) {
    const Id line = line_of_[j];
    const double priced = form_.columns[j].dot(vector);
    form_.columns[j].add_to(product, line == no_id ? priced / diagonal_[j] : vector[line]);
    if (line == no_id) continue;
    product[line] = priced - diagonal_[j] * vector[line];
    for (const auto [k, h] : form_.hessian[j]) product[line] -= h * vector[line_of_[k]];
  }
  return product;
}

/// By generalized conjugate residuals (Eisenstat, Elman and Schultz, 1983), with the factor as the preconditioner.
/// Unlike plain iterative refinement, that makes up for a few replaced pivots in as few steps.
Reals NewtonSystem::solve_reduced(Reals residual) {
  constexpr int max_steps = 8;  // Each costs a solve, and is kept for the later ones.
  Reals solution(residual.size());
  std::vector<std::pair<Reals, Reals>> steps;
  const double initial = std::sqrt(dot(residual, residual));
  for (double left = initial;
       std::ssize(steps) < max_steps && left > negligible_residual_share * initial && left > negligible_residual;) {
    Reals step = residual;
    factor_->solve(step);
    Reals effect = multiply(step);
    for (const auto& [earlier_step, earlier_effect] : steps) {
      const double overlap = dot(effect, earlier_effect) / dot(earlier_effect, earlier_effect);
      add_to(effect, -overlap, earlier_effect);
      add_to(step, -overlap, earlier_step);
    }
    const double length = dot(effect, residual) / dot(effect, effect);
    if (!std::isfinite(length)) break;
    add_to(solution, length, step);
    add_to(residual, -length, effect);
    const double before = std::exchange(left, std::sqrt(dot(residual, residual)));
    if (left < refined_residual_share * std::min(initial, 1.0) ||
        (left > refinement_stall_share * before && steps.size() > 1))
      break;
    steps.emplace_back(std::move(step), std::move(effect));
  }
  return solution;
}

void NewtonSystem::solve(Reals& f, Reals& g) {
  for (const Id j : kept_) g.push_back(f[j]);
  for (Id j = 0; j < form_.column_count(); ++j) {
    if (line_of_[j] == no_id) form_.columns[j].add_to(g, f[j] / diagonal_[j]);
  }
  g = solve_reduced(std::move(g));
  for (Id j = 0; j < form_.column_count(); ++j) {
    f[j] = line_of_[j] == no_id ? (form_.columns[j].dot(g) - f[j]) / diagonal_[j] : g[line_of_[j]];
  }
  g.resize(form_.row_count());
}

}  // namespace netopt::lp
