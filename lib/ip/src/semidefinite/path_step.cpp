// The direction of Alizadeh, Haeberly and Overton, with the plainest rules for the step and for tau.
#include <Eigen/Eigenvalues>
#include <Eigen/LU>

#include "semidefinite/steps.hpp"

namespace netopt::sdp {
namespace {

using Square = Matrix<double>;

Square symmetric_product(const Square& left, const Square& right) {
  const Square product = left * right;
  return product + product.transpose();
}

/// Solves S X + X S = B, which in the eigenvectors of S is a division.
class Lyapunov {
 public:
  explicit Lyapunov(const Square& s) : eigen_(s) {}

  [[nodiscard]] Square solve(const Square& b) const {
    const Square& q = eigen_.eigenvectors();
    const Square values = eigen_.eigenvalues().replicate(1, q.rows());
    return q * Square(Square(q.transpose() * Square(b * q)).cwiseQuotient(values + values.transpose()) * q.transpose());
  }

 private:
  Eigen::SelfAdjointEigenSolver<Square> eigen_;
};

bool is_inside(const Point<double>& point) {
  const auto is_definite = [](const Square& matrix) { return matrix.llt().info() == Eigen::Success; };
  return std::ranges::all_of(point.s, is_definite) && std::ranges::all_of(point.y, is_definite);
}

Point<double> newton_direction(const Data& data, const Point<double>& point, const Measures<double>& now, double tau,
                               Context& context) {
  const std::vector<Lyapunov> lyapunov(point.s.begin(), point.s.end());
  const auto new_y = [&](std::size_t k, const Square& ds) {
    return lyapunov[k].solve(2 * tau * Square::Identity(ds.rows(), ds.rows()) - symmetric_product(point.y[k], ds));
  };
  Square schur = Square::Zero(point.x.size(), point.x.size());
  Vector<double> right = -data.cost;
  for (std::size_t k = 0; k < lyapunov.size(); ++k) {
    const Square at_rest = new_y(k, now.residual[k]);
    for (const Piece& piece : data.cones[k].pieces) {
      right[piece.variable] += inner(piece.entries, at_rest);
      Square f = Square::Zero(at_rest.rows(), at_rest.rows());
      add_to(f, 1, piece.entries);
      const Square response = lyapunov[k].solve(symmetric_product(point.y[k], f));
      context.spend(static_cast<std::size_t>(f.size() * f.rows()));
      for (const Piece& other : data.cones[k].pieces)
        schur(other.variable, piece.variable) += inner(other.entries, response);
    }
  }
  Point<double> d{.x = schur.partialPivLu().solve(right), .s = {}, .y = {}};
  for (std::size_t k = 0; k < lyapunov.size(); ++k) {
    const Square y = new_y(k, d.s.emplace_back(now.residual[k] + combination(data.cones[k], d.x)));
    d.y.emplace_back((y + y.transpose()) / 2 - point.y[k]);
  }
  return d;
}

}  // namespace

std::optional<StepLengths> follow_path(const Data& data, Point<double>& point, const Measures<double>& now, double& tau,
                                       Context& context) {
  const Point<double> d = newton_direction(data, point, now, tau, context);
  for (int tries = 0; tries < 100 && d.x.allFinite(); ++tries) {
    const double length = std::pow(0.8, tries);
    Point<double> next = point;
    next.move(d, length, length);
    if (!is_inside(next)) continue;
    point = std::move(next);
    double deviation = 0;
    double gap = 0;
    for (std::size_t k = 0; k < point.s.size(); ++k) {
      Square products = symmetric_product(point.s[k], point.y[k]) / 2;
      gap += products.trace();
      products.diagonal().array() -= tau;
      deviation = std::max(deviation, products.lpNorm<Eigen::Infinity>());
    }
    if (deviation < 0.1 * gap) tau /= 2;
    return StepLengths{length, length};
  }
  return std::nullopt;
}

}  // namespace netopt::sdp
