// Intervals, sums of them, and the tolerances of presolve. These are meant for a scaled problem.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include <netopt/lp/expression.hpp>

#include "support/compensated_sum.hpp"

namespace netopt::lp::presolve {

/// What rounding may leave in an activity, after many updates.
inline constexpr double rounding_tolerance = 1e-11;
/// That of the simplex methods. Presolve calls nothing infeasible that they would accept.
inline constexpr double feasibility_tolerance = 1e-7;
/// Sums and ratios that agree to this share differ only by the rounding of a few operations.
inline constexpr double cancellation_tolerance = 1e-13;
/// Far below that of branch and cut, since presolve's decisions are final.
inline constexpr double integrality_tolerance = 1e-9;

/// Whether `b` is above `a` by more than the tolerance, which is relative for large numbers.
inline bool is_below(double a, double b, double tolerance) {
  return a < b && (std::isinf(b) || b - a > tolerance * (1 + std::abs(b)));
}

/// Whether `a <= b`, but for rounding errors.
inline bool at_most(double a, double b) { return !is_below(b, a, rounding_tolerance); }

/// Whether `a < b` by more than any method's tolerance.
inline bool clearly_below(double a, double b) { return is_below(a, b, feasibility_tolerance); }

/// The sum, or 0 if it is only what rounding has left of a cancellation.
inline double clean_sum(double a, double b) {
  const double sum = a + b;
  return std::abs(sum) < cancellation_tolerance * std::abs(a) ? 0 : sum;
}

inline bool is_whole(double value) { return std::abs(value - std::round(value)) <= integrality_tolerance; }

/// An end of an interval, or the direction towards it.
enum class Side : std::uint8_t { lower, upper };

inline Side opposite(Side side) { return side == Side::lower ? Side::upper : Side::lower; }
/// Where `factor * x` goes if x goes to `side`.
inline Side operator*(double factor, Side side) { return factor > 0 ? side : opposite(side); }
inline double sign_of(Side side) { return side == Side::upper ? 1 : -1; }

struct Interval {
  double lower = -infinity;
  double upper = infinity;

  double operator[](Side side) const { return side == Side::lower ? lower : upper; }
  double& operator[](Side side) { return side == Side::lower ? lower : upper; }

  [[nodiscard]] bool has(Side side) const { return std::isfinite((*this)[side]); }
  [[nodiscard]] bool is_point() const { return lower == upper; }
  [[nodiscard]] bool is_free() const { return !has(Side::lower) && !has(Side::upper); }
  /// The end that is nearer to 0.
  [[nodiscard]] Side nearer_side() const { return std::abs(upper) < std::abs(lower) ? Side::upper : Side::lower; }
  /// Where a nonbasic variable that has no preference stands.
  [[nodiscard]] double nonbasic_value() const { return is_free() ? 0 : (*this)[nearer_side()]; }

  /// Whether keeping to `other` is keeping to this interval's bound.
  [[nodiscard]] bool is_implied(Side side, Interval other) const {
    return side == Side::lower ? at_most(lower, other.lower) : at_most(other.upper, upper);
  }

  friend bool operator==(Interval, Interval) = default;
  friend Interval operator+(Interval a, Interval b) {
    return {clean_sum(a.lower, b.lower), clean_sum(a.upper, b.upper)};
  }
  friend Interval operator-(Interval a, Interval b) { return a + Interval{-b.upper, -b.lower}; }
  friend Interval operator-(Interval a, double b) { return a - Interval{b, b}; }
  /// The factor and the divisor are not 0.
  friend Interval operator*(double factor, Interval a) {
    return {factor * a[factor * Side::lower], factor * a[factor * Side::upper]};
  }
  friend Interval operator/(Interval a, double divisor) {
    return {a[divisor * Side::lower] / divisor, a[divisor * Side::upper] / divisor};
  }
  friend Interval intersection(Interval a, Interval b) {
    return {std::max(a.lower, b.lower), std::min(a.upper, b.upper)};
  }
};

/// A sum of intervals. Compensated summation keeps it in twice the precision, so that a term that is taken out leaves
/// no trace.
class IntervalSum {
 public:
  void add(Interval term) {
    lower_.add(term.lower, 1);
    upper_.add(term.upper, 1);
  }
  void remove(Interval term) {
    lower_.add(term.lower, -1);
    upper_.add(term.upper, -1);
  }

  [[nodiscard]] Interval total() const { return without({0, 0}); }
  [[nodiscard]] Interval without(Interval term) const {
    return {without(Side::lower, term.lower), without(Side::upper, term.upper)};
  }
  /// One end of the sum, less that end of one of its terms.
  [[nodiscard]] double without(Side side, double term) const {
    const End& end = side == Side::lower ? lower_ : upper_;
    const bool is_infinite = std::isinf(term);
    if (end.infinite_terms > (is_infinite ? 1 : 0)) return sign_of(side) * infinity;
    return end.finite_terms.minus(is_infinite ? 0 : term);
  }

 private:
  struct End {
    CompensatedSum finite_terms;
    int infinite_terms = 0;

    void add(double term, int times) {
      if (std::isinf(term)) {
        infinite_terms += times;
      } else {
        finite_terms.add(term * times);
      }
    }
  };

  End lower_;
  End upper_;
};

}  // namespace netopt::lp::presolve
