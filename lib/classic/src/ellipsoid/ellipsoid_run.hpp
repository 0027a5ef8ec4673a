// The main loops of the ellipsoid method.
#pragma once

#include "ellipsoid/separator.hpp"
#include "support/context.hpp"

namespace netopt::classic {

template <class Real>
class EllipsoidRun {
 public:
  using Vector = std::vector<Real>;
  using Separate = std::function<std::optional<Slab<Real>>(const Ellipsoid<Real>&)>;

  EllipsoidRun(std::size_t dimension, double radius, double tolerance, const EllipsoidOptions& options,
               Separate separate, const Observer<EllipsoidStep>& observer, Context& context)
      : options_(options),
        separate_(std::move(separate)),
        observer_(observer),
        context_(context),
        radius_(radius),
        tolerance_(tolerance),
        ellipsoid_(dimension, radius, options.factored) {
    // Each cut takes more than 1 / (2 n + 2) off the logarithm of the volume.
    const auto n = static_cast<double>(dimension);
    max_cuts_ = static_cast<std::int64_t>(2 * n * (n + 1) * std::max(1.0, std::log(radius / tolerance)));
    show({}, 0);
  }

  /// The best centre that was in the set, if any was.
  [[nodiscard]] const Vector& best() const { return best_; }
  [[nodiscard]] const std::optional<Real>& bound() const { return bound_; }

  /// From now on the ellipsoid is cut back to the box around the first ball. Otherwise it grows without end in the
  /// directions that no row cuts, and its thin directions lose their digits.
  void keep_to_first_box() { is_boxed_ = true; }

  /// Cuts until the centre is in the set, and in `extra`.
  EllipsoidEnd find_point(const std::optional<Slab<Real>>& extra = {}) {
    for (std::int64_t cuts = 0; cuts <= max_cuts_; ++cuts) {
      std::optional<Slab<Real>> slab = separate_(ellipsoid_);
      if (!slab && extra && dot(extra->a, ellipsoid_.centre()) > extra->b) slab = extra;
      if (!slab) {
        best_ = ellipsoid_.centre();
        return EllipsoidEnd::found;
      }
      if (const auto end = cut(*slab)) return *end;
    }
    return EllipsoidEnd::empty;
  }

  EllipsoidEnd maximize(const Vector& c) {
    const EllipsoidEnd end = find_point();
    if (end != EllipsoidEnd::found) return end;
    return options_.strategy == EllipsoidStrategy::bisection ? bisect(c) : slide_objective(c);
  }

 private:
  static constexpr std::size_t max_shown_dimension = 10;  ///< A larger matrix is too much to read at every step.

  /// Whenever the centre is in the set, cuts off all that is worse than the best point.
  EllipsoidEnd slide_objective(const Vector& c) {
    Slab<Real> better{.a = scaled(c, -1), .b = -dot(c, best_)};
    Real high = top_of(c);
    for (std::int64_t cuts = 0; cuts <= 2 * max_cuts_; ++cuts) {
      const std::optional<Slab<Real>> violated = separate_(ellipsoid_);
      if (!violated) {
        if (const Real value = dot(c, ellipsoid_.centre()); value > -better.b) {
          better.b = -value;
          best_ = ellipsoid_.centre();
        }
        high = std::max<Real>(-better.b, std::min(high, top_of(c)));
      }
      bound_ = high;
      if (high + better.b <= tolerance_) return EllipsoidEnd::found;
      const auto end = cut(violated ? *violated : better);
      if (end == EllipsoidEnd::empty) break;  // Nothing better is left.
      if (end) return *end;
    }
    return EllipsoidEnd::found;
  }

  EllipsoidEnd bisect(const Vector& c) {
    for (Real high = top_of(c); high - dot(c, best_) > tolerance_; bound_ = high) {
      const Real middle = (high + dot(c, best_)) / 2;
      if (!(dot(c, best_) < middle && middle < high)) return EllipsoidEnd::breakdown;
      const Ellipsoid<Real> saved = ellipsoid_;
      const EllipsoidEnd end = find_point(Slab<Real>{.a = scaled(c, -1), .b = -middle});
      if (end == EllipsoidEnd::found) continue;
      if (end != EllipsoidEnd::empty) return end;
      high = middle;
      ellipsoid_ = saved;
    }
    return EllipsoidEnd::found;
  }

  [[nodiscard]] Real top_of(const Vector& c) const { return dot(c, ellipsoid_.centre()) + ellipsoid_.half_width(c); }

  /// Empty if the run goes on.
  std::optional<EllipsoidEnd> cut(const Slab<Real>& slab) {
    if (context_.must_stop()) return EllipsoidEnd::limit;
    const Real half_width = ellipsoid_.half_width(slab.a);
    if (half_width == 0) return dot(slab.a, slab.a) == 0 ? EllipsoidEnd::empty : EllipsoidEnd::breakdown;
    const Real value = dot(slab.a, ellipsoid_.centre());
    const Real depth = std::max<Real>(0, (value - slab.b - (slab.row ? options_.loosening : 0)) / half_width);
    if (!(depth < 1) || slab.lower > slab.b) return EllipsoidEnd::empty;

    const auto n = static_cast<Real>(slab.a.size());
    const Real alpha = options_.cut == EllipsoidCut::central ? Real(0) : depth;
    if (slab.lower == slab.b && value - slab.b < half_width) {
      ellipsoid_.cut(slab.a, Update<Real>::two_sided(n, (value - slab.b) / half_width, (slab.b - value) / half_width));
    } else if (slab.lower) {
      ellipsoid_.cut(slab.a,
                     Update<Real>::two_sided(n, alpha, (*slab.lower - options_.loosening - value) / half_width));
    } else {
      ellipsoid_.cut(slab.a, Update<Real>::one_sided(n, alpha));
    }
    if (is_boxed_ && n > 1) trim(static_cast<std::size_t>(context_.iterations()) % slab.a.size());
    context_.count_iterations(1);
    show(slab.row, alpha);
    return std::nullopt;
  }

  void trim(std::size_t axis) {
    using std::abs;
    const auto n = static_cast<Real>(ellipsoid_.centre().size());
    const Vector a = unit_vector<Real>(ellipsoid_.centre().size(), axis, 1);
    const Real& place = ellipsoid_.centre()[axis];
    const Real half_width = ellipsoid_.half_width(a);
    if (abs(place) > 2 * radius_ && abs(place) - radius_ < half_width) {
      ellipsoid_.cut(scaled(a, place), Update<Real>::one_sided(n, (abs(place) - radius_) / half_width));
    } else if (const Real alpha = (abs(place) + radius_) / half_width; 4 * n * alpha * alpha < 1) {
      ellipsoid_.cut(a, Update<Real>::centred(n, alpha));
    }
  }

  void show(std::optional<Inequality> row, const Real& depth) const {
    if (!observer_) return;
    const Vector& centre = ellipsoid_.centre();
    observer_({to_doubles(centre), centre.size() <= max_shown_dimension ? ellipsoid_.shape() : Rows<double>(), row,
               static_cast<double>(depth)});
  }

  const EllipsoidOptions& options_;
  Separate separate_;
  const Observer<EllipsoidStep>& observer_;
  Context& context_;
  Real radius_;
  Real tolerance_;
  bool is_boxed_ = false;
  std::int64_t max_cuts_ = 0;
  Ellipsoid<Real> ellipsoid_;
  Vector best_;
  std::optional<Real> bound_;
};

}  // namespace netopt::classic
