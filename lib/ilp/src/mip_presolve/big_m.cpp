#include "mip_presolve/big_m.hpp"

#include <algorithm>
#include <cmath>

#include "domain/domain.hpp"
#include "program/magnitudes.hpp"
#include "support/dot_product.hpp"
#include "support/exact_sum.hpp"

namespace netopt::ilp {
namespace {

/// Up to this ratio, the integrality tolerance of one column is far below anything that another could notice.
constexpr double max_plain_range = 1e3;
/// From here on it is as much as a whole unit of the other.
constexpr double min_poor_range = 1 / feasibility_tolerance;
/// The dual tolerance is tighter, and the rows have no common unit. So costs, and numbers of different rows, may differ
/// by this factor more.
constexpr double leeway_across_rows = 100;
/// Keeps the best solution so far well inside the objective's row.
constexpr double cutoff_slack = 1e-3;
/// Far above the rounding error of a row's sum.
constexpr double activity_roundoff = 1e-12;
/// Tightening by less would only spoil the modeller's round numbers.
constexpr double min_big_m_ratio = 2;

using lp::Magnitudes;

Problem with_objective_row(Problem problem, double primal_bound) {
  SparseMatrix columns;
  for (Id j = 0; j < problem.column_count(); ++j) {
    for (const auto [i, a] : problem.columns[j]) columns.add(i, a);
    if (problem.cost[j] != 0) columns.add(problem.row_count(), problem.cost[j]);
    columns.end_line();
  }
  problem.columns = std::move(columns);
  const double most = primal_bound - problem.constant;
  problem.row_lower.push_back(-infinity);
  problem.row_upper.push_back(most + cutoff_slack * std::abs(most) + 4 * unit_roundoff * std::abs(problem.constant));
  return problem;
}

/// To two significant digits, upwards.
double rounded_up(double positive) {
  constexpr double least = 1e-300;  // Its power of ten is a normal double.
  positive = std::max(positive, least);
  const int exponent = static_cast<int>(std::floor(std::log10(positive))) - 1;
  return Decimal(static_cast<Int128>(positive / std::pow(10.0, exponent)) + 1, exponent).to_double();
}

/// Dual bound strengthening (Achterberg and others, 2020). Once a column is so far `up`, or down, that every row which
/// wants it there holds whatever the other columns do, going further brings only cost. Returns that value.
double far_enough(const Domain& domain, Id column, bool up, std::span<const Domain::Activity> least) {
  const Problem& problem = domain.problem();
  const double direction = up ? 1 : -1;
  if (direction * problem.cost[column] < 0) return direction * infinity;
  const double start = up ? domain.lower(column) : domain.upper(column);
  if (std::isinf(start)) return direction * infinity;
  double distance = 0;
  for (const auto [row, a] : problem.columns[column]) {
    const bool helps_lower = direction * a > 0;
    const double wanted = helps_lower ? problem.row_lower[row] : -problem.row_upper[row];
    if (wanted == -infinity) continue;
    const Domain::Activity& worst = least[2 * row + (helps_lower ? 0 : 1)];
    if (worst.infinite > 0 || !std::isfinite(worst.magnitude)) return direction * infinity;
    const double missing = wanted - worst.finite + activity_roundoff * (worst.magnitude + std::abs(wanted));
    distance = std::max(distance, missing / std::abs(a));
  }
  if (!std::isfinite(distance)) return direction * infinity;
  if (distance > 0) distance = rounded_up(distance + activity_roundoff * std::abs(start));
  return start + direction * (domain.is_integer(column) ? std::ceil(distance) : distance);
}

/// Keeps some optimum, but not all. Each bound leans only on those that `domain` had before.
void strengthen_bounds(Domain& domain) {
  std::vector<Domain::Activity> least;
  for (Id row = 0; row < domain.rows().size(); ++row) {
    for (const double sign : {1.0, -1.0}) least.push_back(domain.least_activity(row, sign));
  }
  for (Id j = 0; j < domain.problem().column_count(); ++j) {
    const double most = far_enough(domain, j, true, least);
    domain.tighten(most < domain.upper(j) ? at_most(j, most) : at_least(j, far_enough(domain, j, false, least)));
  }
}

/// In `terms <= bound`. An integer column whose one step from its worst bound makes the row redundant needs a
/// coefficient of no more than the row's greatest excess.
void tighten_big_m(const Domain& domain, std::vector<Entry>& terms, double& bound) {
  const auto worst_value = [&](const Entry& term) {
    return term.value > 0 ? domain.upper(term.index) : domain.lower(term.index);
  };
  DotProduct greatest;
  double least_coefficient = infinity;
  for (const Entry& term : terms) {
    if (std::isinf(worst_value(term))) return;
    greatest.add(term.value, worst_value(term));
    least_coefficient = std::min(least_coefficient, std::abs(term.value));
  }
  const double excess = greatest.minus(bound) + 4 * unit_roundoff * (greatest.magnitude() + std::abs(bound));
  if (terms.empty() || !std::isfinite(excess)) return;
  const double enough = rounded_up(std::max(excess, least_coefficient));
  ExactSum new_bound;
  new_bound.add_product(bound, 1);
  for (Entry& term : terms) {
    if (!domain.is_integer(term.index) || std::abs(term.value) < min_big_m_ratio * enough) continue;
    const double worst = worst_value(term);
    new_bound.add_product(-term.value, worst);
    term.value = std::copysign(enough, term.value);
    new_bound.add_product(term.value, worst);
  }
  bound = new_bound.total().value.to_double();
}

}  // namespace

double widest_row_range(const Problem& problem) {
  std::vector<Magnitudes> rows(problem.row_count());
  for (Id j = 0; j < problem.column_count(); ++j) {
    for (const auto [i, a] : problem.columns[j]) rows[i].add(a);
  }
  double widest = 1;
  for (const Magnitudes& row : rows) widest = std::max(widest, row.range());
  return widest;
}

Conditioning conditioning_of(const Problem& problem) {
  Magnitudes costs;
  Magnitudes of_integers;
  Magnitudes amounts;
  for (Id j = 0; j < problem.column_count(); ++j) {
    costs.add(problem.cost[j]);
    amounts.add(problem.lower[j]);
    amounts.add(problem.upper[j]);
    if (!problem.is_integer(j)) continue;
    for (const auto [i, a] : problem.columns[j]) of_integers.add(a);
  }
  for (Id i = 0; i < problem.row_count(); ++i) {
    amounts.add(problem.row_lower[i]);
    amounts.add(problem.row_upper[i]);
  }
  const double in_a_row = widest_row_range(problem);
  const double across_rows = std::max({costs.range(), of_integers.greatest / std::min(1.0, amounts.least),
                                       amounts.greatest * feasibility_tolerance * leeway_across_rows});
  if (in_a_row >= min_poor_range || across_rows >= leeway_across_rows * min_poor_range) return Conditioning::poor;
  return std::max(in_a_row, across_rows) <= max_plain_range ? Conditioning::plain : Conditioning::fair;
}

Problem with_tight_big_m(Problem problem, double primal_bound, bool has_all_rows) {
  const Problem cut_off = with_objective_row(problem, primal_bound);
  Domain domain(cut_off);
  if (!domain.propagate()) return problem;
  if (has_all_rows) strengthen_bounds(domain);
  if (!domain.propagate()) return problem;
  SparseMatrix rows;
  for (Id i = 0; i < problem.row_count(); ++i) {
    const double sign = problem.row_upper[i] == infinity ? -1 : 1;
    std::vector<Entry> terms;
    for (const auto [j, a] : domain.rows()[i]) terms.push_back({j, sign * a});
    if (std::isinf(problem.row_lower[i]) != std::isinf(problem.row_upper[i])) {
      double& bound = sign > 0 ? problem.row_upper[i] : problem.row_lower[i];
      bound *= sign;
      tighten_big_m(domain, terms, bound);
      bound *= sign;
    }
    for (const auto [j, a] : terms) rows.add(j, sign * a);
    rows.end_line();
  }
  problem.columns = rows.transposed(problem.column_count());
  for (Id j = 0; j < problem.column_count(); ++j) {
    problem.lower[j] = domain.lower(j);
    problem.upper[j] = domain.upper(j);
    if (domain.is_fixed(j) && domain.lower(j) == 0) problem.cost[j] = 0;  // So a prohibitive one is gone.
  }
  return problem;
}

}  // namespace netopt::ilp
