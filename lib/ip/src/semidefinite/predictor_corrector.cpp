// One iteration of Mehrotra's predictor-corrector method in the HKM direction (Helmberg, Rendl, Vanderbei and
// Wolkowicz, 1996; Kojima, Shindoh and Hara, 1997; Monteiro, 1997):
//
//   dS = R + sum dx_i F_i,   dY = the symmetric part of  inverse(S) (mu I - dS Y - C) - Y,   F_i . (Y + dY) = c_i
//
// where R is the residual, and C the product dS dY of the predictor.
//
// The rules for sigma and the step are those of SDPT3 (Toh, Todd and Tutuncu, 1999). The Schur complement uses the
// sparsity of each F_i, after Fujisawa, Kojima and Nakata (1997). For m variables and blocks of order n, an iteration
// takes O(m n^3 + m^2 n^2 + m^3) at worst.
//
// Our own: conjugate gradients refine the direction against the true operator, and the same code runs in double-double.
#include "semidefinite/steps.hpp"

namespace netopt::sdp {
namespace {

/// After a short predictor, a step centres more and stays further from the boundary.
constexpr double max_centring_exponent = 3;
constexpr double base_boundary_share = 0.9;
constexpr double boundary_share_gain = 0.09;
/// The shift of a singular Schur complement grows by powers of ten from the precision. More would spoil the direction.
constexpr int max_shift_power = 10;
/// The whole product is faster than its single entries once one in so many is needed.
constexpr std::size_t dense_product_divisor = 4;
/// Refinement ends at this share of the digits, or after so many rounds.
constexpr double refinement_digit_share = 0.7;
constexpr int max_refinement_rounds = 8;

template <class Real>
Matrix<Real> rows_of(const Matrix<Real>& matrix, const std::vector<Id>& rows) {
  Matrix<Real> chosen(std::ssize(rows), matrix.cols());
  for (Eigen::Index j = 0; j < matrix.cols(); ++j) {
    for (Id i = 0; i < rows.size(); ++i) chosen(i, j) = matrix(rows[i], j);
  }
  return chosen;
}

template <class Real>
class PredictorCorrector {
 public:
  PredictorCorrector(const ConicProblem& data, Point<Real>& point, const Measures<Real>& now, Context& context)
      : data_(data), point_(point), now_(now), context_(context) {}

  /// Empty if rounding errors prevent the step.
  std::optional<StepLengths> step() {
    if (!factor_cones() || !factor_schur_complement()) return std::nullopt;
    const Point<Real> predictor = direction(0, nullptr);
    const double primal = std::min(1.0, max_step(s_factor_, predictor.s));
    const double dual = std::min(1.0, max_step(y_factor_, predictor.y));
    Real gap = 0;
    for (std::size_t k = 0; k < inverse_.size(); ++k)
      gap +=
          (point_.s[k] + Real(primal) * predictor.s[k]).cwiseProduct(point_.y[k] + Real(dual) * predictor.y[k]).sum();
    const double shorter = std::min(primal, dual);
    const double sigma = std::pow(std::clamp(static_cast<double>(gap) / now_.gap, 0.0, 1.0),
                                  std::max(1.0, max_centring_exponent * shorter * shorter));
    const double share = base_boundary_share + boundary_share_gain * shorter;

    const Point<Real> corrector = direction(sigma * now_.gap / now_.order, &predictor);
    const double primal_step = std::min(1.0, share * max_step(s_factor_, corrector.s));
    const double dual_step = std::min(1.0, share * max_step(y_factor_, corrector.y));
    if (!corrector.x.template cast<double>().allFinite()) return std::nullopt;
    point_.move(corrector, primal_step, dual_step);
    return StepLengths{primal_step, dual_step};
  }

 private:
  using Factor = Cholesky<Real>;

  [[nodiscard]] Matrix<Real> times(const Matrix<Real>& left, const Matrix<Real>& right) const {
    return product(left, right, context_);
  }

  bool factor_cones() {
    for (std::size_t k = 0; k < point_.s.size(); ++k) {
      if (!s_factor_.emplace_back(point_.s[k], context_).is_definite()) return false;
      if (!y_factor_.emplace_back(point_.y[k], context_).is_definite()) return false;
      inverse_.push_back(s_factor_[k].inverse(context_));
    }
    return true;
  }

  /// Entry (i, j) is F_i . inverse(S) F_j Y. Dependent variables make it singular, and are held back by a shift.
  bool factor_schur_complement() {
    Matrix<Real> schur = evaluated(Matrix<Real>::Zero(point_.x.size(), point_.x.size()), context_);
    for (std::size_t k = 0; k < inverse_.size(); ++k) add_cone(schur, k);
    Vector<Real> diagonal(schur.rows());
    for (Eigen::Index i = 0; i < diagonal.size(); ++i) diagonal[i] = schur(i, i) > Real(0) ? schur(i, i) : Real(1);
    for (int power = 0; power < max_shift_power; ++power) {
      const Real inflation = 1 + Eigen::NumTraits<Real>::epsilon() * (std::pow(10, power) - 1);
      for (Eigen::Index i = 0; i < diagonal.size(); ++i) schur(i, i) = diagonal[i] * inflation;
      schur_ = Factor(schur, context_);
      if (schur_.is_definite()) return true;
    }
    return false;
  }

  void add_cone(Matrix<Real>& schur, std::size_t k) {
    const auto& [size, constant, pieces] = data_.cones[k];
    std::size_t needed = 0;
    for (const Piece& piece : pieces) needed += piece.entries.size();
    for (auto piece = pieces.begin(); piece != pieces.end(); needed -= (piece++)->entries.size()) {
      // The product is left' right, of which only the entries that later pieces meet are needed.
      const Matrix<Real> left = rows_of(inverse_[k], piece->rows);
      Matrix<Real> right = Matrix<Real>::Zero(left.rows(), size);
      for (Id place = 0; const auto [row, column, value] : piece->entries) {
        if (piece->rows[place] != row) ++place;
        for (Id j = 0; j < size; ++j) right(place, j) += Real(value) * point_.y[k](j, column);
        context_.spend(size);
      }
      const bool needs_most = dense_product_divisor * needed > std::size_t{size} * size;
      const Matrix<Real> whole = needs_most ? times(left.transpose(), right) : Matrix<Real>();
      for (auto other = piece; other != pieces.end(); ++other) {
        Real sum = 0;
        for (const auto [row, column, value] : other->entries)
          sum += value * (needs_most ? whole(row, column) : left.col(row).dot(right.col(column)));
        schur(std::max(piece->variable, other->variable), std::min(piece->variable, other->variable)) += sum;
        context_.spend(other->entries.size() * piece->rows.size());
      }
    }
  }

  [[nodiscard]] Point<Real> direction(Real mu, const Point<Real>* predictor) const {
    Point<Real> d{.x = Vector<Real>::Zero(point_.x.size()), .s = now_.residual, .y = {}};
    for (std::size_t k = 0; k < inverse_.size(); ++k) {
      Matrix<Real> pull = times(d.s[k], point_.y[k]);
      if (predictor != nullptr) pull += times(predictor->s[k], predictor->y[k]);
      d.y.emplace_back(mu * inverse_[k] - times(inverse_[k], pull) - point_.y[k]);
    }
    const Vector<Real> wanted = data_.cost.cast<Real>() - now_.products;
    const double negligible = std::pow(static_cast<double>(Eigen::NumTraits<Real>::epsilon()), refinement_digit_share) *
                              (1 + data_.cost.lpNorm<Eigen::Infinity>());

    // Conjugate gradients with the factor as their preconditioner. The first step is all that exact arithmetic needs.
    Vector<Real> miss = products_of(d) - wanted;
    Vector<Real> search = Vector<Real>::Zero(miss.size());
    Point<Real> best = d;
    Real least_miss = infinity;
    Real last_size = 1;
    for (int round = 0; round < max_refinement_rounds && least_miss > negligible; ++round) {
      const Vector<Real> solved = schur_.solve(miss);
      const Real size = solved.dot(miss);
      search = solved + size / std::exchange(last_size, size) * search;
      const Point<Real> change = response_to(search);
      const Real length = -size / search.dot(products_of(change));
      if (!(length > 0)) break;
      d.move(change, length, length);
      miss = products_of(d) - wanted;
      if (!(miss.norm() < least_miss)) continue;
      least_miss = miss.norm();
      best = d;
    }
    for (Matrix<Real>& dy : best.y) dy = Matrix<Real>(dy + dy.transpose()) * Real(0.5);
    return best;
  }

  [[nodiscard]] Point<Real> response_to(const Vector<Real>& dx) const {
    Point<Real> change{.x = dx, .s = {}, .y = {}};
    for (std::size_t k = 0; k < inverse_.size(); ++k)
      change.y.push_back(
          times(inverse_[k], times(-change.s.emplace_back(combination(data_.cones[k], dx)), point_.y[k])));
    return change;
  }

  [[nodiscard]] Vector<Real> products_of(const Point<Real>& d) const {
    Vector<Real> products = Vector<Real>::Zero(d.x.size());
    for (std::size_t k = 0; k < inverse_.size(); ++k) {
      for (const Piece& piece : data_.cones[k].pieces) products[piece.variable] += inner(piece.entries, d.y[k]);
    }
    return products;
  }

  /// The longest step that keeps each L L' + step * change semidefinite.
  [[nodiscard]] double max_step(const std::vector<Factor>& factors, const std::vector<Matrix<Real>>& changes) const {
    double least = 0;
    for (std::size_t k = 0; k < factors.size(); ++k) {
      const Matrix<Real> half = factors[k].solve_half(changes[k], context_).transpose();
      least =
          std::min(least, least_eigenvalue(factors[k].solve_half(half, context_).template cast<double>(), context_));
    }
    return least < 0 ? -1 / least : infinity;
  }

  const ConicProblem& data_;
  Point<Real>& point_;
  const Measures<Real>& now_;
  Context& context_;
  std::vector<Factor> s_factor_;
  std::vector<Factor> y_factor_;
  std::vector<Matrix<Real>> inverse_;
  Factor schur_;
};

}  // namespace

template <class Real>
std::optional<StepLengths> hkm_step(const ConicProblem& data, Point<Real>& point, const Measures<Real>& now,
                                    Context& context) {
  return PredictorCorrector<Real>(data, point, now, context).step();
}

template std::optional<StepLengths> hkm_step(const ConicProblem&, Point<double>&, const Measures<double>&, Context&);
template std::optional<StepLengths> hkm_step(const ConicProblem&, Point<DoubleDouble>&, const Measures<DoubleDouble>&,
                                             Context&);

}  // namespace netopt::sdp
