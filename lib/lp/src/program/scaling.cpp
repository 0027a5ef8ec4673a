#include "program/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "program/magnitudes.hpp"

namespace netopt::lp {
namespace {

/// An entry that is only a rounding error must not drag all others away from 1, so none counts as smaller than this
/// share of the greatest.
constexpr double min_entry_share = 1e-7;
/// A greater cost forbids its column just as well, and its sums would overflow. The check still sees the true one.
constexpr double max_scaled_cost = 1e100;
/// The passes end with one that leaves more than this share of the spread.
constexpr double min_pass_improvement = 0.97;

/// The inverse of the geometric mean.
double centring_factor(const Magnitudes& entries) {
  const auto [least, greatest] = entries;
  return greatest == 0 ? 1 : 1 / (std::sqrt(std::max(least, min_entry_share * greatest)) * std::sqrt(greatest));
}

/// One pass over the rows and one over the columns. Returns the mean logarithm of the columns' spreads.
double centre(const SparseMatrix& columns, Scaling& scaling) {
  std::vector<Magnitudes> rows(scaling.row.size());
  for (Id j = 0; j < columns.size(); ++j) {
    for (const auto [i, a] : columns[j]) rows[i].add(std::abs(a) * scaling.column[j]);
  }
  std::ranges::transform(rows, scaling.row.begin(), centring_factor);
  double spread = 0;
  for (Id j = 0; j < columns.size(); ++j) {
    Magnitudes column;
    for (const auto [i, a] : columns[j]) column.add(std::abs(a) * scaling.row[i]);
    scaling.column[j] = centring_factor(column);
    if (column.greatest > column.least) spread += std::log2(column.greatest / column.least);
  }
  return spread / std::max(1U, columns.size());
}

double cost_factor(const Problem& problem, const Scaling& scaling, double greatest_cost = infinity) {
  double logarithms = 0;
  double count = 0;
  const auto add = [&](double cost) {
    if (cost == 0) return;
    logarithms += std::log2(std::abs(cost));
    ++count;
  };
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (std::abs(problem.cost[j]) <= greatest_cost) add(problem.cost[j] * scaling.column[j]);
  }
  for (Id j = 0; j < problem.hessian.size(); ++j) {
    for (const auto [k, h] : problem.hessian[j]) add(k == j ? h * scaling.column[j] * scaling.column[j] : 0);
  }
  return count == 0 ? 1 : nearest_power_of_two(std::exp2(-logarithms / count));
}

/// A column that is in no row, as in least squares, has only its curvature to go by. It gets the mean curvature.
void scale_by_curvature(const Problem& problem, Scaling& scaling) {
  std::vector<double> root(problem.column_count());
  double logarithms = 0;
  double count = 0;
  for (Id j = 0; j < problem.column_count(); ++j) {
    for (const auto [k, h] : problem.hessian[j]) {
      if (k != j || h <= 0) continue;
      root[j] = std::sqrt(h);
      logarithms += std::log2(root[j] * scaling.column[j]);
      ++count;
    }
  }
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (root[j] > 0 && problem.columns[j].size() == 0)
      scaling.column[j] = nearest_power_of_two(std::exp2(logarithms / count) / root[j]);
  }
}

}  // namespace

double nearest_power_of_two(double value) {
  constexpr int max_exponent = 60;  // Products of a few factors stay far from overflow.
  return std::ldexp(1.0, std::clamp(std::ilogb(value * std::numbers::sqrt2), -max_exponent, max_exponent));
}

Scaling Scaling::none(const Problem& problem) {
  return {.row = std::vector(problem.row_count(), 1.0), .column = std::vector(problem.column_count(), 1.0)};
}

Scaling Scaling::balanced(const Problem& problem) {
  Scaling scaling = none(problem);
  constexpr int max_passes = 20;
  double spread = infinity;
  for (int pass = 0; pass < max_passes; ++pass) {
    const double before = std::exchange(spread, centre(problem.columns, scaling));
    if (spread >= min_pass_improvement * before) break;
  }
  std::ranges::transform(scaling.row, scaling.row.begin(), nearest_power_of_two);
  for (Id j = 0; j < problem.column_count(); ++j) {
    Magnitudes column;
    for (const auto [i, a] : problem.columns[j]) column.add(std::abs(a) * scaling.row[i]);
    scaling.column[j] = column.greatest == 0 ? 1 : nearest_power_of_two(1 / column.greatest);
  }
  if (problem.is_quadratic()) scale_by_curvature(problem, scaling);
  scaling.cost = cost_factor(problem, scaling);
  return scaling;
}

std::optional<Scaling> Scaling::ignoring_penalties(const Problem& problem) {
  constexpr double min_penalty_gap = 1e4;
  std::vector<double> sizes;
  for (const double cost : problem.cost) {
    if (cost != 0) sizes.push_back(std::abs(cost));
  }
  std::ranges::sort(sizes, std::greater());
  const auto least_penalty =
      std::ranges::adjacent_find(sizes, [](double size, double next) { return size >= min_penalty_gap * next; });
  if (least_penalty == sizes.end()) return std::nullopt;
  Scaling scaling = balanced(problem);
  scaling.cost = cost_factor(problem, scaling, *std::next(least_penalty));
  return scaling;
}

Problem Scaling::scaled(Problem problem) const {
  problem.columns.scale(column, row);
  std::vector<double> with_cost(column.size());
  for (Id j = 0; j < problem.column_count(); ++j) {
    with_cost[j] = cost * column[j];
    problem.cost[j] = std::clamp(problem.cost[j] * with_cost[j], -max_scaled_cost, max_scaled_cost);
    problem.lower[j] /= column[j];
    problem.upper[j] /= column[j];
  }
  for (Id i = 0; i < problem.row_count(); ++i) {
    problem.row_lower[i] *= row[i];
    problem.row_upper[i] *= row[i];
  }
  problem.hessian.scale(with_cost, column);
  problem.constant *= cost;
  return problem;
}

Solution Scaling::unscaled(Solution solution) const {
  for (std::size_t j = 0; j < solution.x.size(); ++j) solution.x[j] *= column[j];
  for (std::size_t j = 0; j < solution.ray.size(); ++j) solution.ray[j] *= column[j];
  for (std::size_t i = 0; i < solution.y.size(); ++i) solution.y[i] *= row[i] / cost;
  for (std::size_t i = 0; i < solution.farkas.size(); ++i) solution.farkas[i] *= row[i];
  return solution;
}

}  // namespace netopt::lp
