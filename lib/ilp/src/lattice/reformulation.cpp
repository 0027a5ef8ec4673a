#include "lattice/reformulation.hpp"

#include <algorithm>
#include <cmath>

#include "lattice/diophantine.hpp"
#include "support/dot_product.hpp"

namespace netopt::ilp {
namespace {

/// Columns with fewer values are soon enumerated.
constexpr double min_wide_range = 100;
/// The reduction takes about the fourth power of this.
constexpr std::size_t max_lattice_columns = 40;
/// A number with more digits has been rounded, so its equation is not meant to the last one.
constexpr int max_exact_digits = 14;
/// Keeps x0 + K w exact in doubles.
constexpr double max_lattice_entry = 1e14;

bool is_wide(const lp::Problem& problem, Id column) {
  return problem.upper[column] - problem.lower[column] >= min_wide_range;
}

/// An equation in integers alone, in which wide columns with different coefficients meet.
bool is_diophantine(const lp::Problem& problem, lp::SparseMatrix::Line row, double lower, double upper) {
  const auto is_short = [](double number) {
    return digit_count(Decimal(number).reduced().significand()) <= max_exact_digits;
  };
  if (lower != upper || row.size() > max_lattice_columns) return false;
  double least = infinity;
  double greatest = 0;
  for (const auto [j, a] : row) {
    if (!problem.is_integer(j) || !is_short(a)) return false;
    if (!is_wide(problem, j)) continue;
    least = std::min(least, std::abs(a));
    greatest = std::max(greatest, std::abs(a));
  }
  return greatest > least && is_short(lower);
}

Equation in_whole_numbers(lp::SparseMatrix::Line row, double side, const std::vector<Id>& columns) {
  int exponent = Decimal(side).exponent();
  for (const auto [j, a] : row) exponent = std::min(exponent, Decimal(a).exponent());
  const auto scaled = [&](const Decimal& number) {
    return BigInteger(number.significand()) * pow(BigInteger(10), static_cast<unsigned>(number.exponent() - exponent));
  };
  Equation equation{WholeVector(columns.size()), scaled(side)};
  for (const auto [j, a] : row)
    equation.coefficients[static_cast<std::size_t>(std::ranges::lower_bound(columns, j) - columns.begin())] = scaled(a);
  return equation;
}

}  // namespace

std::optional<LatticeReformulation> LatticeReformulation::of(const lp::Problem& problem) {
  LatticeReformulation found;
  const lp::SparseMatrix rows = problem.columns.transposed(problem.row_count());
  std::vector<bool> is_replaced(rows.size());
  for (Id i = 0; i < rows.size(); ++i)
    is_replaced[i] = is_diophantine(problem, rows[i], problem.row_lower[i], problem.row_upper[i]);
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (std::ranges::any_of(problem.columns[j].index, [&](Id i) { return is_replaced[i]; }))
      found.columns_.push_back(j);
  }
  if (found.columns_.empty() || found.columns_.size() > max_lattice_columns) return std::nullopt;

  std::vector<Equation> equations;
  for (Id i = 0; i < rows.size(); ++i) {
    if (is_replaced[i]) equations.push_back(in_whole_numbers(rows[i], problem.row_lower[i], found.columns_));
  }
  const std::optional<AffineLattice> lattice = whole_solutions(equations);
  if (!lattice) return found;
  bool fits = true;
  const auto to_doubles = [&](const WholeVector& vector) {
    std::vector<double> doubles;
    for (const BigInteger& entry : vector) fits &= std::abs(doubles.emplace_back(entry)) <= max_lattice_entry;
    return doubles;
  };
  found.origin_ = to_doubles(lattice->origin);
  for (const WholeVector& vector : lattice->basis) found.kernel_.push_back(to_doubles(vector));
  if (!fits) return std::nullopt;
  found.has_points_ = true;
  found.build(problem, is_replaced);
  return found;
}

void LatticeReformulation::build(const lp::Problem& original, const std::vector<bool>& is_replaced) {
  const lp::SparseMatrix old_rows = original.columns.transposed(original.row_count());
  problem_ = {.cost = original.cost,
              .lower = original.lower,
              .upper = original.upper,
              .constant = original.constant,
              .integer = original.integer};
  lp::SparseMatrix rows;
  for (Id i = 0; i < old_rows.size(); ++i) {
    if (is_replaced[i]) continue;
    rows.add_line(old_rows[i]);
    problem_.row_lower.push_back(original.row_lower[i]);
    problem_.row_upper.push_back(original.row_upper[i]);
  }
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    rows.add(columns_[at], 1);
    for (Id k = 0; k < kernel_.size(); ++k) {
      if (kernel_[k][at] != 0) rows.add(original.column_count() + k, -kernel_[k][at]);
    }
    rows.end_line();
    problem_.row_lower.push_back(origin_[at]);
    problem_.row_upper.push_back(origin_[at]);
    if (is_wide(original, columns_[at])) problem_.integer[columns_[at]] = false;  // It follows from w.
  }
  const std::size_t count = original.column_count() + kernel_.size();
  problem_.cost.resize(count, 0);
  problem_.lower.resize(count, -infinity);
  problem_.upper.resize(count, infinity);
  problem_.integer.resize(count, true);
  problem_.columns = rows.transposed(problem_.column_count());
}

std::vector<double> LatticeReformulation::restore(std::vector<double> point) const {
  const std::size_t first_weight = point.size() - kernel_.size();
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    DotProduct value;
    value.add(origin_[at]);
    for (std::size_t k = 0; k < kernel_.size(); ++k) value.add(kernel_[k][at], std::round(point[first_weight + k]));
    point[columns_[at]] = value.total();
  }
  point.resize(first_weight);
  return point;
}

}  // namespace netopt::ilp
