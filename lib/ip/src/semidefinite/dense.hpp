// Dense algebra in slices of about a tenth of a second, between which `Context::spend` may stop it. The Cholesky
// factorization is blocked and left-looking. It and the least eigenvalue each take O(n^3).
//
// Each distinct type of Eigen expression is compiled anew, and products are the slowest. So plain products all go
// through `product`, and blocks are cut from the matrix itself and not from other blocks.
#pragma once

#include <Eigen/Cholesky>
#include <algorithm>

#include "semidefinite/double_double.hpp"
#include "support/context.hpp"

namespace netopt::sdp {

template <class Real>
using Matrix = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;
template <class Real>
using Vector = Eigen::Matrix<Real, Eigen::Dynamic, 1>;

/// Calls `work(first, width)` for slices of the columns, each of which takes so many multiplications.
template <class Real>
void in_slices(Eigen::Index columns, Eigen::Index multiplications, Context& context, const auto& work) {
  constexpr Eigen::Index per_slice = std::is_same_v<Real, double> ? 500'000'000 : 20'000'000;
  const Eigen::Index widest = 1 + per_slice / (1 + multiplications);
  for (Eigen::Index first = 0; first < columns; first += widest) {
    const Eigen::Index width = std::min(widest, columns - first);
    work(first, width);
    context.spend(static_cast<std::size_t>(width * multiplications));
  }
}

template <class Real>
Matrix<Real> product(const Matrix<Real>& left, const Matrix<Real>& right, Context& context) {
  Matrix<Real> result(left.rows(), right.cols());
  in_slices<Real>(right.cols(), left.size(), context, [&](Eigen::Index first, Eigen::Index width) {
    result.middleCols(first, width).noalias() = left * right.middleCols(first, width);
  });
  return result;
}

/// Fresh memory is slow to come, so a large matrix is filled column by column.
template <class Expression>
Matrix<typename Expression::Scalar> evaluated(const Expression& matrix, Context& context) {
  Matrix<typename Expression::Scalar> result(matrix.rows(), matrix.cols());
  for (Eigen::Index j = 0; j < matrix.cols(); ++j) {
    result.col(j) = matrix.col(j);
    context.spend(static_cast<std::size_t>(matrix.rows()));
  }
  return result;
}

/// A = L L', from the lower triangle of A.
template <class Real>
class Cholesky {
 public:
  Cholesky() = default;
  Cholesky(const Matrix<Real>& a, Context& context) : l_(evaluated(a, context)) {
    in_slices<Real>(l_.cols(), l_.size() / 3, context, [&](Eigen::Index first, Eigen::Index width) {
      if (!is_definite_) return;
      const Eigen::Index height = l_.rows() - first;
      l_.block(first, first, height, width).noalias() -=
          l_.block(first, 0, height, first) * l_.block(first, 0, width, first).transpose();
      const Eigen::LLT<Matrix<Real>> corner(l_.block(first, first, width, width));
      is_definite_ = corner.info() == Eigen::Success;
      l_.block(first, first, width, width) = corner.matrixLLT();
      corner.matrixU().template solveInPlace<Eigen::OnTheRight>(l_.block(first + width, first, height - width, width));
    });
  }

  [[nodiscard]] bool is_definite() const { return is_definite_; }

  /// inverse(A) b.
  [[nodiscard]] Vector<Real> solve(Vector<Real> b) const {
    lower().solveInPlace(b);
    upper().solveInPlace(b);
    return b;
  }

  /// inverse(L) B.
  [[nodiscard]] Matrix<Real> solve_half(Matrix<Real> b, Context& context) const {
    in_slices<Real>(b.cols(), l_.size(), context,
                    [&](Eigen::Index first, Eigen::Index width) { lower().solveInPlace(b.middleCols(first, width)); });
    return b;
  }

  [[nodiscard]] Matrix<Real> inverse(Context& context) const {
    Matrix<Real> b = solve_half(Matrix<Real>::Identity(l_.rows(), l_.cols()), context);
    in_slices<Real>(b.cols(), l_.size(), context,
                    [&](Eigen::Index first, Eigen::Index width) { upper().solveInPlace(b.middleCols(first, width)); });
    return b;
  }

 private:
  [[nodiscard]] auto lower() const { return l_.template triangularView<Eigen::Lower>(); }
  [[nodiscard]] auto upper() const { return l_.transpose().template triangularView<Eigen::Upper>(); }

  Matrix<Real> l_;
  bool is_definite_ = true;
};

/// Of a symmetric matrix, from its lower triangle.
double least_eigenvalue(Matrix<double> a, Context& context);

}  // namespace netopt::sdp
