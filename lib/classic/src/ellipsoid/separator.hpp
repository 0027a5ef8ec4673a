// Choosing what to cut an ellipsoid with.
#pragma once

#include <netopt/classic/ellipsoid.hpp>

#include "ellipsoid/ellipsoid.hpp"
#include "support/random.hpp"

namespace netopt::classic {

/// lower <= a'x <= b.
template <class Real>
struct Slab {
  std::vector<Real> a{};
  Real b = 0;
  std::optional<Real> lower{};
  std::optional<Inequality> row{};
};

template <class Real>
class Separator {
 public:
  using Vector = std::vector<Real>;

  explicit Separator(const EllipsoidOptions& options) : options_(options), random_(options.seed) {}

  /// A row is cut on only while those of lower ranks hold.
  void add_row(Vector a, const Real& b, int rank = 0) {
    Entry entry{.slab = {std::move(a), b, {}, Inequality(rows_.size())}, .rank = rank};
    for (Id j = 0; j < entry.slab.a.size(); ++j) {
      if (entry.slab.a[j] != 0) entry.support.push_back(j);
    }
    if (options_.cut == EllipsoidCut::parallel) pair_with_opposite(entry.slab);
    rows_.push_back(std::move(entry));
  }

  [[nodiscard]] Real excess(Id row, const Vector& x) const {
    Real sum = -rows_[row].slab.b;
    for (const Id j : rows_[row].support) sum += rows_[row].slab.a[j] * x[j];
    return sum;
  }

  /// Empty if the centre meets every row.
  std::optional<Slab<Real>> separate(const Ellipsoid<Real>& ellipsoid) {
    const Entry* chosen = nullptr;
    Real best = 0;
    for (Id i = 0; i < rows_.size() && (chosen == nullptr || rows_[i].rank == chosen->rank); ++i) {
      const Real violation = excess(i, ellipsoid.centre());
      if (violation <= options_.loosening) continue;
      const Real merit = merit_of(rows_[i].slab.a, violation, ellipsoid);
      if (chosen != nullptr && merit <= best) continue;
      chosen = &rows_[i];
      best = merit;
    }
    if (chosen == nullptr) return std::nullopt;
    return options_.cut == EllipsoidCut::surrogate ? surrogate_of(surrogate_of(chosen->slab, ellipsoid), ellipsoid)
                                                   : chosen->slab;
  }

 private:
  /// Rows at a smaller angle, in the ellipsoid's metric, would combine with weights that have no right digits.
  static constexpr double min_squared_sine = 1e-6;

  struct Entry {
    Slab<Real> slab{};
    int rank = 0;
    std::vector<Id> support{};
  };

  void pair_with_opposite(Slab<Real>& slab) {
    const Vector opposite = scaled(slab.a, -1);
    for (Entry& other : rows_) {
      if (other.slab.a != opposite) continue;
      other.slab.lower = std::max<Real>(other.slab.lower.value_or(-slab.b), -slab.b);
      slab.lower = std::max<Real>(slab.lower.value_or(-other.slab.b), -other.slab.b);
    }
  }

  Real merit_of(const Vector& a, const Real& violation, const Ellipsoid<Real>& ellipsoid) {
    if (options_.row_choice == RowChoice::first) return 0;
    if (options_.row_choice == RowChoice::random) return random_.fraction();
    const Real half_width = ellipsoid.half_width(a);
    if (half_width == 0) return std::numeric_limits<Real>::max();
    return options_.row_choice == RowChoice::deepest ? violation / half_width : half_width * half_width / dot(a, a);
  }

  /// The deepest combination of the slab with one row. The weights are inverse(G) times the two violations, where G
  /// holds the products a'B b.
  [[nodiscard]] Slab<Real> surrogate_of(const Slab<Real>& slab, const Ellipsoid<Real>& ellipsoid) const {
    const Vector image = ellipsoid.image(slab.a);
    const Real g11 = ellipsoid.product(image, slab.a, image);
    const Real v1 = dot(slab.a, ellipsoid.centre()) - slab.b;
    if (!(g11 > 0)) return slab;
    Slab<Real> deepest = slab;
    Real squared_depth = v1 * v1 / g11;
    for (Id i = 0; i < rows_.size(); ++i) {
      const Slab<Real>& other = rows_[i].slab;
      const Vector other_image = ellipsoid.image(other.a);
      const Real g12 = ellipsoid.product(image, other.a, other_image);
      const Real g22 = ellipsoid.product(other_image, other.a, other_image);
      const Real determinant = g11 * g22 - g12 * g12;
      if (!(determinant > min_squared_sine * g11 * g22)) continue;
      const Real v2 = excess(i, ellipsoid.centre());
      const Real u1 = (g22 * v1 - g12 * v2) / determinant;
      const Real u2 = (g11 * v2 - g12 * v1) / determinant;
      if (u1 <= 0 || u2 <= 0 || u1 * v1 + u2 * v2 <= squared_depth) continue;
      squared_depth = u1 * v1 + u2 * v2;
      deepest = {.a = slab.a, .b = slab.b + u2 / u1 * other.b, .row = slab.row};
      add_multiple(deepest.a, u2 / u1, other.a);
    }
    return deepest;
  }

  const EllipsoidOptions& options_;
  Random random_;
  std::vector<Entry> rows_;
};

}  // namespace netopt::classic
