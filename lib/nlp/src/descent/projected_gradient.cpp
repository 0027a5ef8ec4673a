// The gradient projection method (Rosen, 1960): follow the gradient along the active rows, and where it vanishes leave
// the row of the least multiplier. An iteration takes a few dense QR factorizations, each O(n^3).
//
// Our own: at a degenerate point, or near the optimum of a face, the gradient is projected on the cone of all active
// rows by nonnegative least squares.
#include <algorithm>
#include <cmath>

#include "descent/direction_rule.hpp"
#include "function/projection.hpp"

namespace netopt::nlp {
namespace {

/// A row is active within the rounding error of its terms.
constexpr double active_tolerance = 1e-12;
/// The optimum of a face is only approached, so the face is left once it offers less than this share of what leaving
/// does.
constexpr double leave_face_share = 1e-3;
/// Below this share the face offers nothing, and Rosen's rule of dropping one row is safe.
constexpr double exhausted_face_share = 1e-12;

class ProjectedGradient : public DirectionRule {
 public:
  explicit ProjectedGradient(const lp::Problem& region) : row_count_(region.row_count()) {
    const Id n = region.column_count();
    Matrix rows = Matrix::Zero(n, row_count_);
    for (Id j = 0; j < n; ++j) {
      for (const auto [i, a] : region.columns[j]) rows(j, i) = a;
    }
    for (Id i = 0; i < row_count_; ++i) add_sides(rows.col(i), region.row_lower[i], region.row_upper[i], i);
    for (Id j = 0; j < n; ++j) add_sides(Vector::Unit(n, j), region.lower[j], region.upper[j], no_id);
    std::ranges::stable_partition(sides_, &Side::is_equation);
  }

  SearchDirection direction_at(const Vector& x, const Vector& gradient, double negligible) override {
    std::vector<const Side*> active;
    for (const Side& side : sides_) {
      if (side.holds_at(x)) active.push_back(&side);
    }
    const Matrix normals = normals_of(active, x.size());
    const Vector multipliers =
        multipliers_for(normals, gradient, std::ranges::count_if(active, &Side::is_equation), negligible);
    std::vector<double> dual(row_count_);
    Positions held;
    for (Eigen::Index k = 0; const Side* side : active) {
      if (side->row != no_id) dual[side->row] -= side->sign * multipliers[k];
      if (side->is_equation || multipliers[k] != 0) held.push_back(k);
      ++k;
    }
    const SearchDirection found = along(x, normals(Eigen::indexing::all, held), gradient + normals * multipliers);
    return {found.direction, found.residual, found.max_step, dual};
  }

 private:
  /// normal'x <= bound.
  struct Side {
    Vector normal;
    double bound;
    bool is_equation;
    Id row;
    double sign;

    [[nodiscard]] bool holds_at(const Vector& x) const {
      return is_equation || bound - normal.dot(x) <= active_tolerance * (1 + normal.cwiseAbs().dot(x.cwiseAbs()));
    }
  };

  void add_sides(const Vector& normal, double lower, double upper, Id row) {
    if (std::isfinite(upper)) sides_.push_back({normal, upper, lower == upper, row, 1});
    if (std::isfinite(lower) && lower != upper) sides_.push_back({-normal, -lower, false, row, -1});
  }

  static Matrix normals_of(const std::vector<const Side*>& sides, Eigen::Index dimension) {
    Matrix normals(dimension, sides.size());
    for (Eigen::Index k = 0; const Side* side : sides) normals.col(k++) = side->normal;
    return normals;
  }

  /// The direction is minus the gradient, less the normals times these.
  static Vector multipliers_for(const Matrix& normals, const Vector& gradient, Eigen::Index equations,
                                double negligible) {
    const auto rest = [&](const Vector& multipliers) { return greatest(gradient + normals * multipliers); };
    Vector on_face = least_squares_multipliers(normals, gradient);
    if (equations == normals.cols()) return on_face;
    Eigen::Index least = 0;
    const double pull =
        -on_face.tail(normals.cols() - equations).minCoeff(&least) * greatest(normals.col(equations + least));
    if (pull <= 0 || rest(on_face) > std::max(negligible, leave_face_share * pull)) return on_face;
    if (are_independent(normals) && rest(on_face) <= exhausted_face_share * pull) {
      Matrix others = normals;
      others.col(equations + least).setZero();
      if (Vector off_row = least_squares_multipliers(others, gradient); rest(off_row) > negligible) return off_row;
    }
    return nonnegative_multipliers(normals, gradient, equations);  // The projection on the cone of all active rows.
  }

  /// Projecting again takes out the rounding errors of the large gradient, which would lead off the face.
  [[nodiscard]] SearchDirection along(const Vector& x, const Matrix& normals, const Vector& projected) const {
    SearchDirection result{-projected - normals * least_squares_multipliers(normals, projected), greatest(projected)};
    for (const Side& side : sides_) {
      const double rate = side.normal.dot(result.direction);
      if (rate > 0 && !side.holds_at(x))
        result.max_step = std::min(result.max_step, (side.bound - side.normal.dot(x)) / rate);
    }
    return result;
  }

  Id row_count_;
  std::vector<Side> sides_;
};

}  // namespace

std::unique_ptr<DirectionRule> projected_gradient(const lp::Problem& region) {
  return std::make_unique<ProjectedGradient>(region);
}

}  // namespace netopt::nlp
