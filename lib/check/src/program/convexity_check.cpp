#include "program/convexity_check.hpp"

#include <Eigen/SparseCholesky>
#include <Eigen/SparseCore>
#include <algorithm>
#include <cmath>
#include <vector>

namespace netopt {

bool has_convex_objective(const Program& program) {
  // The Hessian is scaled to a diagonal of 1, and may then have eigenvalues this far below 0, as does a singular one
  // that a file has rounded to six digits.
  constexpr double eigenvalue_allowance = 1e-6;
  constexpr double shifted_diagonal = 1 + eigenvalue_allowance;

  const double sign = program.sense() == Sense::minimize ? 1 : -1;
  std::vector<double> scale(program.column_count());
  for (const QuadraticTerm& term : program.quadratic_terms()) {
    if (term.first == term.second) scale[term.first.index()] = std::sqrt(std::max(0.0, sign * term.coefficient));
  }

  std::vector<Eigen::Triplet<double, Eigen::Index>> lower_triangle;
  std::vector<double> radius(scale.size());
  for (const QuadraticTerm& term : program.quadratic_terms()) {
    const auto column = term.first.index();
    const auto row = term.second.index();
    if (scale[row] == 0 || scale[column] == 0) return false;
    if (row == column) continue;
    const double entry = sign * term.coefficient / (2 * scale[row] * scale[column]);
    if (std::abs(entry) > shifted_diagonal) return false;  // A principal minor of order 2 is negative.
    lower_triangle.emplace_back(row, column, entry);
    radius[row] += std::abs(entry);
    radius[column] += std::abs(entry);
  }
  if (std::ranges::all_of(radius, [](double each) { return each < shifted_diagonal; })) return true;

  using Matrix = Eigen::SparseMatrix<double, Eigen::ColMajor, Eigen::Index>;
  const Eigen::Index size = std::ssize(scale);
  for (Eigen::Index i = 0; i < size; ++i) lower_triangle.emplace_back(i, i, shifted_diagonal);
  Matrix hessian(size, size);
  hessian.setFromTriplets(lower_triangle.begin(), lower_triangle.end());
  return Eigen::SimplicialLLT<Matrix>(hessian).info() == Eigen::Success;
}

}  // namespace netopt
