// Plain path following in the AHO direction (Alizadeh, Haeberly and Overton, 1998), with the simplest rules for the
// step and for tau. For m variables and blocks of order n, an iteration takes O(m n^3 + m^2 n^2 + m^3).
#include <Eigen/Eigenvalues>
#include <Eigen/LU>

#include "semidefinite/steps.hpp"

namespace netopt::sdp {
namespace {

/// A step shrinks by this until it stays inside the cones, and is given up when next to nothing is left of it.
constexpr double backtracking_factor = 0.8;
constexpr int max_backtracks = 100;
/// The point is near the central path once no product is further from tau than this share of the gap.
constexpr double near_path_share = 0.1;

using Square = Matrix<double>;

Square symmetric_product(const Square& left, const Square& right, Context& context) {
  const Square half = product(left, right, context);
  return half + half.transpose();
}

/// Solves S X + X S = B, which in the eigenvectors of S is a division.
class Lyapunov {
 public:
  explicit Lyapunov(const Square& s) : eigen_(s), q_transposed_(eigen_.eigenvectors().transpose()) {}

  [[nodiscard]] Square solve(const Square& b, Context& context) const {
    const Square& q = eigen_.eigenvectors();
    const Vector<double>& values = eigen_.eigenvalues();
    Square x = q.transpose() * product(b, q, context);
    for (Eigen::Index j = 0; j < x.cols(); ++j) {
      for (Eigen::Index i = 0; i < x.rows(); ++i) x(i, j) /= values[i] + values[j];
    }
    return product(q, product(x, q_transposed_, context), context);
  }

 private:
  Eigen::SelfAdjointEigenSolver<Square> eigen_;
  Square q_transposed_;
};

bool is_inside(const Point<double>& point, Context& context) {
  const auto is_definite = [&](const Square& matrix) { return Cholesky<double>(matrix, context).is_definite(); };
  return std::ranges::all_of(point.s, is_definite) && std::ranges::all_of(point.y, is_definite);
}

Point<double> newton_direction(const ConicProblem& data, const Point<double>& point, const Measures<double>& now,
                               double tau, Context& context) {
  const std::vector<Lyapunov> lyapunov(point.s.begin(), point.s.end());
  const auto new_y = [&](std::size_t k, const Square& ds) {
    return lyapunov[k].solve(
        2 * tau * Square::Identity(ds.rows(), ds.rows()) - symmetric_product(point.y[k], ds, context), context);
  };
  Square schur = Square::Zero(point.x.size(), point.x.size());
  Vector<double> right = -data.cost;
  for (std::size_t k = 0; k < lyapunov.size(); ++k) {
    const Square at_rest = new_y(k, now.residual[k]);
    for (const Piece& piece : data.cones[k].pieces) {
      right[piece.variable] += inner(piece.entries, at_rest);
      Square f = Square::Zero(at_rest.rows(), at_rest.rows());
      add_to(f, 1, piece.entries);
      const Square response = lyapunov[k].solve(symmetric_product(point.y[k], f, context), context);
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

std::optional<StepLengths> aho_step(const ConicProblem& data, Point<double>& point, const Measures<double>& now,
                                    double& tau, Context& context) {
  const Point<double> d = newton_direction(data, point, now, tau, context);
  for (int tries = 0; tries < max_backtracks && d.x.allFinite(); ++tries) {
    const double length = std::pow(backtracking_factor, tries);
    Point<double> next = point;
    next.move(d, length, length);
    if (!is_inside(next, context)) continue;
    point = std::move(next);
    double deviation = 0;
    double gap = 0;
    for (std::size_t k = 0; k < point.s.size(); ++k) {
      Square products = symmetric_product(point.s[k], point.y[k], context) / 2;
      gap += products.trace();
      products.diagonal().array() -= tau;
      deviation = std::max(deviation, products.lpNorm<Eigen::Infinity>());
    }
    if (deviation < near_path_share * gap) tau /= 2;
    return StepLengths{length, length};
  }
  return std::nullopt;
}

}  // namespace netopt::sdp
