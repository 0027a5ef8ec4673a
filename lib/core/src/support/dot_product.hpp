// A sum of products as if in twice the precision of a double: Dot2 of Ogita, Rump and Oishi (2005). For n terms its
// error is half an ulp of the total, and (n / 2^53)^2 of the magnitude.
#pragma once

#include <cmath>

#include "support/compensated_sum.hpp"

namespace netopt {

/// The greatest relative error of rounding a number to a double.
inline constexpr double unit_roundoff = 0x1p-53;

/// By what share a number of the data may differ from the decimal that it stands for.
inline double roundoff_of(double datum) {
  return datum == std::trunc(datum) && std::abs(datum) * unit_roundoff < 1 ? 0 : unit_roundoff;
}

class DotProduct {
 public:
  void add(double left, double right = 1) {
    const double product = left * right;
    sum_.add(product, std::fma(left, right, -product));
    magnitude_ += std::abs(product);
  }
  void add(double left, double middle, double right) {
    const double product = left * middle;
    add(product, right);
    add(std::fma(left, middle, -product), right);
  }

  [[nodiscard]] double total() const { return sum_.total(); }
  /// The total less a finite number, without rounding the total first.
  [[nodiscard]] double minus(double number) const { return sum_.minus(number); }
  /// The sum of the absolute values of the terms.
  [[nodiscard]] double magnitude() const { return magnitude_; }

 private:
  CompensatedSum sum_;
  double magnitude_ = 0;
};

}  // namespace netopt
