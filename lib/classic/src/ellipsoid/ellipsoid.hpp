// An ellipsoid, and the least one that holds a part of it.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "exact/dense.hpp"

namespace netopt::classic {

/// Every cut is x -= tau g / k and B = delta (B - sigma g g' / k^2), where g = B a and k^2 = a'g.
template <class Real>
struct Update {
  Real tau;
  Real sigma;
  Real delta;

  /// Keeps what lies beyond the depth alpha, which is between -1/n and 1.
  static Update one_sided(const Real& n, const Real& alpha) {
    const Real tau = (1 + n * alpha) / (n + 1);
    if (n == 1) return {tau, 0, (1 - tau) * (1 - tau)};
    return {tau, 2 * tau / (1 + alpha), n * n * (1 - alpha * alpha) / (n * n - 1)};
  }

  /// Keeps what is within alpha of the centre, on both sides.
  static Update centred(const Real& n, const Real& alpha) {
    return {0, (1 - n * alpha * alpha) / (1 - alpha * alpha), n * (1 - alpha * alpha) / (n - 1)};
  }

  /// Keeps the slab between the depths alpha >= 0 and -h.
  static Update two_sided(const Real& n, const Real& alpha, Real h) {
    using std::sqrt;
    if (n == 1 || -h >= 1) return one_sided(n, alpha);
    if (-h == alpha) return {alpha, 1, n * n * (1 - alpha * alpha) / (n * n - 1)};
    constexpr double min_slab_width = 0.01;  // In a thinner slab, sigma would lose its digits.
    h = std::clamp<Real>(-alpha - min_slab_width, -1, h);
    const Real spread = h * h - alpha * alpha;
    const Real rho = sqrt(4 * (1 - alpha * alpha) * (1 - h * h) + n * n * spread * spread);
    const Real sigma = (n + 2 * (1 - alpha * h - rho / 2) / ((alpha - h) * (alpha - h))) / (n + 1);
    return {sigma * (alpha - h) / 2, sigma, n * n * (1 - (alpha * alpha + h * h - rho / n) / 2) / (n * n - 1)};
  }
};

template <class Real>
class Ellipsoid {
 public:
  using Vector = std::vector<Real>;

  Ellipsoid(std::size_t dimension, const Real& radius, bool factored) : centre_(dimension), factored_(factored) {
    for (std::size_t i = 0; i < dimension; ++i)
      matrix_.push_back(unit_vector<Real>(dimension, i, factored ? radius : radius * radius));
  }

  [[nodiscard]] const Vector& centre() const { return centre_; }

  /// B a, or in the factored form J'a.
  [[nodiscard]] Vector image(const Vector& a) const {
    Vector sum(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) add_multiple(sum, a[i], matrix_[i]);
    return sum;
  }

  /// a'B b.
  [[nodiscard]] Real product(const Vector& image_of_a, const Vector& b, const Vector& image_of_b) const {
    return dot(image_of_a, factored_ ? image_of_b : b);
  }

  /// The most by which a'x exceeds its value at the centre, which is sqrt(a'B a). Positive but for a breakdown.
  [[nodiscard]] Real half_width(const Vector& a) const { return half_width(a, image(a)); }
  [[nodiscard]] Real half_width(const Vector& a, const Vector& its_image) const {
    using std::sqrt;
    const Real square = product(its_image, a, its_image);
    return square > 0 && square <= std::numeric_limits<Real>::max() ? Real(sqrt(square)) : Real(0);
  }

  void cut(const Vector& a, const Update<Real>& update) { factored_ ? cut_factor(a, update) : cut_matrix(a, update); }

  [[nodiscard]] Rows<double> shape() const {
    Rows<double> shape;
    for (const Vector& row : matrix_) {
      Vector entries = row;
      for (std::size_t j = 0; factored_ && j < row.size(); ++j) entries[j] = dot(row, matrix_[j]);
      shape.push_back(to_doubles(entries));
    }
    return shape;
  }

 private:
  void cut_matrix(const Vector& a, const Update<Real>& update) {
    const Vector g = image(a);
    const Real square = dot(a, g);
    add_multiple(centre_, -update.tau / half_width(a, g), g);
    for (std::size_t i = 0; i < g.size(); ++i) {
      // With g_i g_j taken first, B stays exactly symmetric.
      for (std::size_t j = 0; j < g.size(); ++j)
        matrix_[i][j] = update.delta * (matrix_[i][j] - update.sigma * (g[i] * g[j]) / square);
    }
  }

  /// J = sqrt(delta) (J - (1 - sqrt(1 - sigma)) J p p'), where p is J'a at length 1.
  void cut_factor(const Vector& a, const Update<Real>& update) {
    using std::sqrt;
    Vector p = image(a);
    p = scaled(p, 1 / half_width(a, p));
    const Real growth = sqrt(update.delta);
    const Real loss = growth * (1 - sqrt(1 - update.sigma));
    for (std::size_t i = 0; i < p.size(); ++i) {
      Vector& row = matrix_[i];
      const Real move = dot(row, p);
      const Real share = loss * move;
      centre_[i] -= update.tau * move;
      for (std::size_t j = 0; j < p.size(); ++j) row[j] = growth * row[j] - share * p[j];
    }
  }

  Vector centre_;
  Rows<Real> matrix_;
  bool factored_;
};

}  // namespace netopt::classic
