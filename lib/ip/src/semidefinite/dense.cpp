#include "semidefinite/dense.hpp"

#include <Eigen/Eigenvalues>

namespace netopt::sdp {

/// Householder's reflections make the matrix tridiagonal, and that is nearly all of the work.
double least_eigenvalue(Matrix<double> a, Context& context) {
  const double scale = a.lpNorm<Eigen::Infinity>();
  if (a.size() == 1 || scale == 0) return a(0, 0);
  a /= scale;
  Vector<double> beside_diagonal(a.rows() - 1);
  for (Eigen::Index k = 0; k < beside_diagonal.size(); ++k) {
    const Eigen::Index size = beside_diagonal.size() - k;
    auto normal = a.col(k).tail(size);
    auto rest = a.bottomRightCorner(size, size);
    double tau = 0;
    normal.makeHouseholderInPlace(tau, beside_diagonal[k]);
    normal[0] = 1;
    Vector<double> image = rest.selfadjointView<Eigen::Lower>() * (tau * normal);
    image -= tau / 2 * image.dot(normal) * normal;
    rest.selfadjointView<Eigen::Lower>().rankUpdate(normal, image, -1);
    context.spend(static_cast<std::size_t>(rest.size()));
  }
  Eigen::SelfAdjointEigenSolver<Matrix<double>> solver;
  return scale * solver.computeFromTridiagonal(a.diagonal(), beside_diagonal, Eigen::EigenvaluesOnly).eigenvalues()[0];
}

}  // namespace netopt::sdp
