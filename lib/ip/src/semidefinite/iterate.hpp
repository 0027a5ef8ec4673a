// A point (x, S, Y) inside the cones, and what both methods measure on it. At a solution S = sum x_i F_i - F_0.
#pragma once

#include <algorithm>
#include <cmath>

#include <netopt/ip/options.hpp>

#include "semidefinite/cones.hpp"
#include "semidefinite/dense.hpp"

namespace netopt::sdp {

template <class Real>
Real inner(const std::vector<Entry>& entries, const Matrix<Real>& matrix) {
  Real sum = 0;
  for (const auto [row, column, value] : entries) sum += value * matrix(row, column);
  return sum;
}

template <class Real>
void add_to(Matrix<Real>& matrix, std::type_identity_t<Real> factor, const std::vector<Entry>& entries) {
  for (const auto [row, column, value] : entries) matrix(row, column) += factor * value;
}

/// The sum of x_i F_i in one cone.
template <class Real>
Matrix<Real> combination(const Cone& cone, const Vector<Real>& x) {
  Matrix<Real> sum = Matrix<Real>::Zero(cone.size, cone.size);
  for (const Piece& piece : cone.pieces) add_to(sum, x[piece.variable], piece.entries);
  return sum;
}

/// Also a direction.
template <class Real>
struct Point {
  Vector<Real> x;
  std::vector<Matrix<Real>> s;
  std::vector<Matrix<Real>> y;

  template <class Other>
  [[nodiscard]] Point<Other> cast() const {
    Point<Other> other{x.template cast<Other>(), {}, {}};
    for (std::size_t k = 0; k < s.size(); ++k) {
      other.s.emplace_back(s[k].template cast<Other>());
      other.y.emplace_back(y[k].template cast<Other>());
    }
    return other;
  }

  void move(const Point& direction, Real primal_step, Real dual_step) {
    x += primal_step * direction.x;
    for (std::size_t k = 0; k < s.size(); ++k) {
      s[k] += primal_step * direction.s[k];
      y[k] += dual_step * direction.y[k];
    }
  }
};

struct ConicProblem {
  std::vector<Cone> cones;
  Vector<double> cost;
};

template <class Real>
struct Measures {
  /// The sum of x_i F_i, less F_0 and S.
  std::vector<Matrix<Real>> residual;
  /// F_i . Y.
  Vector<Real> products;
  double objective = 0;
  double bound = 0;
  /// S . Y.
  double gap = 0;
  double order = 0;
  double greatest_residual = 0;
  double greatest_constant = 0;

  Measures(const ConicProblem& data, const Point<Real>& point)
      : products(Vector<Real>::Zero(point.x.size())),
        objective(static_cast<double>(data.cost.cast<Real>().dot(point.x))) {
    for (std::size_t k = 0; k < data.cones.size(); ++k) {
      const Cone& cone = data.cones[k];
      add_to(residual.emplace_back(combination(cone, point.x) - point.s[k]), -1, cone.constant);
      greatest_residual = std::max(greatest_residual, static_cast<double>(residual.back().norm()));
      for (const Entry& entry : cone.constant) greatest_constant = std::max(greatest_constant, std::abs(entry.value));
      for (const Piece& piece : cone.pieces) products[piece.variable] += inner(piece.entries, point.y[k]);
      bound += static_cast<double>(inner(cone.constant, point.y[k]));
      gap += static_cast<double>(point.s[k].cwiseProduct(point.y[k]).sum());
      order += cone.size;
    }
  }

  [[nodiscard]] IterationRecord record(const ConicProblem& data) const {
    const Vector<double> miss = (products - data.cost.cast<Real>()).template cast<double>();
    return {.objective = objective,
            .bound = bound,
            .primal_residual = greatest_residual / (1 + greatest_constant),
            .dual_residual = miss.lpNorm<Eigen::Infinity>() / (1 + data.cost.lpNorm<Eigen::Infinity>()),
            .barrier = gap / order,
            .preconditioner = Preconditioner::cholesky};
  }
};

}  // namespace netopt::sdp
