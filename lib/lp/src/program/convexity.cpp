// Tests the Hessian for being positive semidefinite: by diagonal dominance in linear time, or else by a sparse L D L'
// factorization of it with a slightly heavier diagonal.
#include "program/convexity.hpp"

#include <algorithm>
#include <cmath>

#include "ldl/sparse_ldl.hpp"

namespace netopt::lp {
namespace {

/// Files round a singular matrix to six digits or so, which can leave it a little indefinite.
constexpr double convexity_tolerance = 1e-6;

bool dominates_its_row(const std::vector<Entry>& beside_diagonal) {
  double sum = 0;
  for (const Entry& entry : beside_diagonal) sum += std::abs(entry.value);
  return sum < 1 + convexity_tolerance;
}

}  // namespace

bool is_convex(const Program& program, Context& context) {
  if (!program.is_quadratic()) return true;
  const double sign = program.sense() == Sense::minimize ? 1 : -1;
  std::vector<double> diagonal(program.column_count());
  for (const auto [first, second, coefficient] : program.quadratic_terms()) {
    if (first == second) diagonal[first.index()] = sign * coefficient;
  }

  std::vector<std::vector<Entry>> rows(diagonal.size());  // Scaled to a diagonal of 1, which is left out.
  for (const auto [first, second, coefficient] : program.quadratic_terms()) {
    const Id i = first.index();
    const Id j = second.index();
    if (diagonal[i] <= 0 || diagonal[j] <= 0) return false;
    if (i == j) continue;
    const double scaled = sign * coefficient / (2 * std::sqrt(diagonal[i]) * std::sqrt(diagonal[j]));
    if (std::abs(scaled) > 1 + convexity_tolerance) return false;
    rows[i].push_back({j, scaled});
    rows[j].push_back({i, scaled});
  }
  if (std::ranges::all_of(rows, dominates_its_row)) return true;

  SparseMatrix matrix;
  for (const auto& row : rows) matrix.add_line(row);
  SparseLdl factor({matrix, context}, matrix.size());
  const auto fill = [&](Id j, const auto& add) {
    add(j, 1 + convexity_tolerance);
    for (const auto [i, value] : matrix[j]) add(i, value);
  };
  if (!factor.factorize(fill, context)) throw Stopped();
  return !factor.has_replaced_a_pivot();
}

}  // namespace netopt::lp
