// A number of about 31 digits as the sum of two doubles (Dekker, 1971), and what Eigen needs to compute with it.
#pragma once

#include <Eigen/Core>
#include <cmath>
#include <compare>

namespace netopt::sdp {

class DoubleDouble {
 public:
  DoubleDouble(double value = 0) : high_(value) {}
  explicit operator double() const { return high_; }

  friend DoubleDouble operator-(DoubleDouble a) { return {-a.high_, -a.low_}; }
  friend DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
    const double sum = a.high_ + b.high_;
    const double from_b = sum - a.high_;
    return normalized(sum, (a.high_ - (sum - from_b)) + (b.high_ - from_b) + (a.low_ + b.low_));
  }
  friend DoubleDouble operator-(DoubleDouble a, DoubleDouble b) { return a + -b; }
  friend DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
    const double product = a.high_ * b.high_;
    return normalized(product, std::fma(a.high_, b.high_, -product) + (a.high_ * b.low_ + a.low_ * b.high_));
  }
  friend DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
    const double quotient = a.high_ / b.high_;
    return normalized(quotient, (a - b * quotient).high_ / b.high_);
  }
  DoubleDouble& operator+=(DoubleDouble other) { return *this = *this + other; }
  DoubleDouble& operator-=(DoubleDouble other) { return *this = *this - other; }
  DoubleDouble& operator*=(DoubleDouble other) { return *this = *this * other; }
  DoubleDouble& operator/=(DoubleDouble other) { return *this = *this / other; }

  friend std::partial_ordering operator<=>(const DoubleDouble&, const DoubleDouble&) = default;
  friend DoubleDouble abs(DoubleDouble a) { return a.high_ < 0 ? -a : a; }
  friend DoubleDouble sqrt(DoubleDouble a) {
    const double root = std::sqrt(a.high_);
    return root > 0 ? normalized(root, (a - DoubleDouble(root) * root).high_ / (2 * root)) : root;
  }

 private:
  DoubleDouble(double high, double low) : high_(high), low_(low) {}
  static DoubleDouble normalized(double large, double small) {
    return {large + small, small - (large + small - large)};
  }

  double high_;
  double low_ = 0;
};

}  // namespace netopt::sdp

template <>
struct Eigen::NumTraits<netopt::sdp::DoubleDouble> : GenericNumTraits<netopt::sdp::DoubleDouble> {
  static netopt::sdp::DoubleDouble epsilon() { return 0x1p-104; }
};
