#include "lattice/diophantine.hpp"

#include <algorithm>
#include <numeric>

namespace netopt::ilp {
namespace {

BigInteger dot(const WholeVector& left, const WholeVector& right) {
  return std::inner_product(left.begin(), left.end(), right.begin(), BigInteger());
}

void subtract(WholeVector& from, const BigInteger& factor, const WholeVector& vector) {
  for (std::size_t i = 0; i < vector.size(); ++i) from[i] -= factor * vector[i];
}

/// The Gram-Schmidt coefficients are kept whole, by scaling them with the Gram determinants.
class BasisReduction {
 public:
  /// The origin comes last, and is only shortened by the others.
  explicit BasisReduction(AffineLattice lattice) : vectors_(std::move(lattice.basis)), determinant_{1} {
    vectors_.push_back(std::move(lattice.origin));
    for (std::size_t k = 0; k < vectors_.size(); ++k) {
      coefficient_.emplace_back();
      for (std::size_t j = 0; j <= k; ++j) {
        BigInteger scaled = dot(vectors_[k], vectors_[j]);
        for (std::size_t i = 0; i < j; ++i)
          scaled = (determinant_[i + 1] * scaled - coefficient_[k][i] * coefficient_[j][i]) / determinant_[i];
        (j < k ? coefficient_[k] : determinant_).push_back(std::move(scaled));
      }
    }
  }

  AffineLattice run() && {
    const std::size_t rank = vectors_.size() - 1;
    for (std::size_t k = 1; k < rank;) {
      shorten(k);
      if (meets_lovasz_condition(k)) {
        ++k;
      } else {
        swap_with_previous(k);
        k = std::max<std::size_t>(k - 1, 1);
      }
    }
    shorten(rank);
    WholeVector origin = std::move(vectors_.back());
    vectors_.pop_back();
    return {std::move(origin), std::move(vectors_)};
  }

 private:
  void shorten(std::size_t k) {
    for (std::size_t j = k; j-- > 0;) {
      const BigInteger& unit = determinant_[j + 1];
      const BigInteger nearest = (2 * coefficient_[k][j] + coefficient_[k][j].sign() * unit) / (2 * unit);
      if (nearest == 0) continue;
      subtract(vectors_[k], nearest, vectors_[j]);
      subtract(coefficient_[k], nearest, coefficient_[j]);
      coefficient_[k][j] -= nearest * unit;
    }
  }

  /// With the usual factor of 3/4.
  [[nodiscard]] bool meets_lovasz_condition(std::size_t k) const {
    const BigInteger& overlap = coefficient_[k][k - 1];
    return 4 * (determinant_[k + 1] * determinant_[k - 1] + overlap * overlap) >= 3 * determinant_[k] * determinant_[k];
  }

  void swap_with_previous(std::size_t k) {
    std::swap(vectors_[k], vectors_[k - 1]);
    std::swap_ranges(coefficient_[k - 1].begin(), coefficient_[k - 1].end(), coefficient_[k].begin());
    const BigInteger& overlap = coefficient_[k][k - 1];
    const BigInteger swapped = (determinant_[k - 1] * determinant_[k + 1] + overlap * overlap) / determinant_[k];
    for (std::size_t i = k + 1; i < vectors_.size(); ++i) {
      const BigInteger old = coefficient_[i][k];
      coefficient_[i][k] = (determinant_[k + 1] * coefficient_[i][k - 1] - overlap * old) / determinant_[k];
      coefficient_[i][k - 1] = (swapped * old + overlap * coefficient_[i][k]) / determinant_[k + 1];
    }
    determinant_[k] = swapped;
  }

  std::vector<WholeVector> vectors_;
  WholeVector determinant_;  ///< Of the first 0, 1, 2, ... vectors.
  std::vector<WholeVector> coefficient_;
};

/// Keeps the points that meet the equation. False if there are none.
bool intersect(AffineLattice& lattice, const Equation& equation) {
  std::vector<WholeVector>& basis = lattice.basis;
  const auto effect_of = [&](const WholeVector& vector) { return dot(equation.coefficients, vector); };
  const BigInteger missing = equation.side - effect_of(lattice.origin);
  // In the end only the last vector has an effect, which is the greatest common divisor of them all.
  for (std::size_t i = 0; i + 1 < basis.size(); ++i) {
    for (BigInteger effect; (effect = effect_of(basis[i])) != 0; std::swap(basis[i], basis.back()))
      subtract(basis.back(), effect_of(basis.back()) / effect, basis[i]);
  }
  const BigInteger divisor = basis.empty() ? 0 : effect_of(basis.back());
  if (divisor == 0) return missing == 0;
  if (missing % divisor != 0) return false;
  subtract(lattice.origin, -missing / divisor, basis.back());
  basis.pop_back();
  return true;
}

}  // namespace

std::optional<AffineLattice> whole_solutions(const std::vector<Equation>& equations) {
  const std::size_t size = equations.front().coefficients.size();
  AffineLattice lattice{WholeVector(size), std::vector(size, WholeVector(size))};
  for (std::size_t j = 0; j < size; ++j) lattice.basis[j][j] = 1;
  for (const Equation& equation : equations) {
    if (!intersect(lattice, equation)) return std::nullopt;
    lattice = BasisReduction(std::move(lattice)).run();
  }
  return lattice;
}

}  // namespace netopt::ilp
