// The floating-point types behind `Precision`.
#pragma once

#include <boost/multiprecision/cpp_bin_float.hpp>

#include "exact/rounding.hpp"
#include "support/big_integer.hpp"

namespace netopt::classic {

using ManyDigits = boost::multiprecision::cpp_bin_float_50;

template <class Real>
Real to_real(const Fraction& number) {
  if (number.sign() == 0) return 0;
  return static_cast<Real>(ManyDigits(FractionParts::top(number)) / ManyDigits(FractionParts::bottom(number)));
}

template <class Real>
std::vector<Real> to_reals(const Fractions& numbers) {
  std::vector<Real> reals(numbers.size());
  std::ranges::transform(numbers, reals.begin(), to_real<Real>);
  return reals;
}

/// Returns `use(Real())`.
auto with_precision(Precision precision, const auto& use) {
  if (precision == Precision::plain) return use(0.0);
  return precision == Precision::extended ? use(0.0L) : use(ManyDigits());
}

}  // namespace netopt::classic
