#include "function/projection.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>

namespace netopt::nlp {
namespace {

/// Normals from finite differences have only about so many digits.
constexpr double rank_tolerance = 1e-8;
/// The method ends by itself in exact arithmetic. This ends a cycle that rounding has caused.
constexpr Eigen::Index nnls_rounds_per_column = 10;
/// A multiplier that would help by less than this share of the gradient only chases rounding errors.
constexpr double nnls_tolerance = 1e-13;

Vector inverse_lengths(const Matrix& normals) {
  const Vector lengths = normals.colwise().norm();
  return (lengths.array() > 0).select(lengths.cwiseInverse(), 1);
}

Eigen::ColPivHouseholderQR<Matrix> factor(const Matrix& normals) {
  Eigen::ColPivHouseholderQR<Matrix> qr(Matrix(normals * inverse_lengths(normals).asDiagonal()));
  qr.setThreshold(rank_tolerance);
  return qr;
}

}  // namespace

bool are_independent(const Matrix& normals) { return normals.size() == 0 || factor(normals).rank() == normals.cols(); }

Matrix tangent_space(const Matrix& normals) {
  if (normals.size() == 0) return Matrix::Identity(normals.rows(), normals.rows());
  const auto qr = factor(normals);
  return Matrix(qr.householderQ()).rightCols(normals.rows() - qr.rank());
}

Vector least_squares_multipliers(const Matrix& normals, const Vector& gradient) {
  Vector multipliers = Vector::Zero(normals.cols());
  if (normals.size() == 0) return multipliers;
  const auto qr = factor(normals);
  const Eigen::Index rank = qr.rank();
  const Vector rotated = qr.householderQ().transpose() * -gradient;
  multipliers.head(rank) =
      qr.matrixR().topLeftCorner(rank, rank).triangularView<Eigen::Upper>().solve(rotated.head(rank));
  return Vector(qr.colsPermutation() * multipliers).cwiseProduct(inverse_lengths(normals));
}

// The active set method for nonnegative least squares (Lawson and Hanson, 1974): let in the multiplier that helps most,
// and put out those that would turn negative.
Vector nonnegative_multipliers(const Matrix& normals, const Vector& gradient, Eigen::Index free) {
  Positions used;
  used.reserve(static_cast<std::size_t>(normals.cols()));
  for (Eigen::Index i = 0; i < free; ++i) used.push_back(i);
  Vector multipliers = Vector::Zero(normals.cols());
  for (Eigen::Index round = 0; round <= nnls_rounds_per_column * normals.cols() && normals.cols() > 0; ++round) {
    Vector aim = Vector::Zero(normals.cols());
    aim(used) = least_squares_multipliers(normals(Eigen::indexing::all, used), gradient);
    double share = 1;
    Eigen::Index blocking = -1;
    for (const Eigen::Index i : used) {
      if (i < free || aim[i] >= 0 || multipliers[i] >= share * (multipliers[i] - aim[i])) continue;
      share = multipliers[i] / (multipliers[i] - aim[i]);
      blocking = i;
    }
    multipliers += share * (aim - multipliers);
    if (blocking >= 0) {
      multipliers[blocking] = 0;
      std::erase(used, blocking);
      continue;
    }
    Vector help =
        -Vector(normals.transpose() * Vector(gradient + normals * multipliers)).cwiseProduct(inverse_lengths(normals));
    for (const Eigen::Index i : used) help[i] = 0;
    Eigen::Index best = 0;
    if (help.maxCoeff(&best) <= nnls_tolerance * gradient.norm()) break;
    used.push_back(best);
  }
  return multipliers;
}

Spectrum spectrum_of(const Matrix& symmetric) {
  if (symmetric.size() == 0) return {};
  const Eigen::SelfAdjointEigenSolver<Matrix> eigen(symmetric);
  return {eigen.eigenvalues(), eigen.eigenvectors()};
}

}  // namespace netopt::nlp
