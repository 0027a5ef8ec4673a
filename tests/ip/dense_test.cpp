#include "semidefinite/dense.hpp"

#include <numbers>

#include "testing.hpp"

namespace netopt::sdp {
namespace {

/// 2 on the diagonal and -1 beside it. Its inverse and its eigenvalues are known in closed form.
template <class Real>
Matrix<Real> second_differences(int size) {
  return Matrix<Real>::NullaryExpr(size, size, [](auto i, auto j) { return i == j ? 2 : -int{std::abs(i - j) == 1}; });
}

template <class Real>
Matrix<Real> scaled_inverse_of_second_differences(int size) {
  return Matrix<Real>::NullaryExpr(
      size, size, [=](auto i, auto j) { return static_cast<double>((std::min(i, j) + 1) * (size - std::max(i, j))); });
}

TEST_CASE("dense algebra is right across its slices, and can be stopped between them") {
  constexpr int size = 400;  // Enough for several slices, in this type.
  using Real = DoubleDouble;
  Context context;
  const Matrix<Real> full = scaled_inverse_of_second_differences<Real>(size);
  const Cholesky<Real> factor(full, context);
  REQUIRE(factor.is_definite());
  const Matrix<Real> miss = factor.inverse(context) * Real(size + 1) - second_differences<Real>(size);
  CHECK(miss.cast<double>().norm() < 1e-20);
  const Matrix<double> diagonal = product(second_differences<Real>(size), full, context).cast<double>();
  CHECK(diagonal == (size + 1) * Matrix<double>::Identity(size, size));

  Matrix<Real> indefinite = second_differences<Real>(size);
  indefinite(size - 1, size - 1) = 0.99;
  CHECK_FALSE(Cholesky<Real>(indefinite, context).is_definite());

  Context late({.seconds = 0});
  CHECK_THROWS_AS(product(full, full, late), Stopped);
}

TEST_CASE("the least eigenvalue is that of the formula, at any scale") {
  Context context;
  for (const int size : {1, 2, 3, 50}) {
    const double greatest = (size + 1) / (2 - 2 * std::cos(std::numbers::pi / (size + 1)));
    for (const double scale : {1e-40, 1.0, 1e40}) {
      const double least = least_eigenvalue(-scale * scaled_inverse_of_second_differences<double>(size), context);
      CHECK(least / scale == doctest::Approx(-greatest).epsilon(1e-11));
    }
  }
}

}  // namespace
}  // namespace netopt::sdp
