#include "program/convexity.hpp"

#include <Eigen/SparseCholesky>
#include <cmath>

namespace netopt::lp {

bool is_convex(const Program& program) {
  if (!program.is_quadratic()) return true;
  const double sign = program.sense() == Sense::minimize ? 1 : -1;
  std::vector<double> diagonal(program.column_count());
  for (const auto [first, second, coefficient] : program.quadratic_terms()) {
    if (first == second) diagonal[first.index()] = sign * coefficient;
  }

  // Scaled to a diagonal of 1. Files round a singular matrix to six digits or so, which can leave it a little
  // indefinite.
  constexpr double allowance = 1e-6;
  std::vector<Eigen::Triplet<double>> lower;
  for (const Column column : program.columns()) lower.emplace_back(column.index(), column.index(), 1 + allowance);
  for (const auto [first, second, coefficient] : program.quadratic_terms()) {
    if (diagonal[first.index()] <= 0 || diagonal[second.index()] <= 0) return false;
    const double scale = 2 * std::sqrt(diagonal[first.index()]) * std::sqrt(diagonal[second.index()]);
    if (first != second) lower.emplace_back(second.index(), first.index(), sign * coefficient / scale);
  }
  Eigen::SparseMatrix<double> matrix(std::ssize(diagonal), std::ssize(diagonal));
  matrix.setFromTriplets(lower.begin(), lower.end());
  return Eigen::SimplicialLLT<Eigen::SparseMatrix<double>>(matrix).info() == Eigen::Success;
}

}  // namespace netopt::lp
