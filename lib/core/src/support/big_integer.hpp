// The integers inside a Fraction. Boost.Multiprecision is slow to compile, so few files include this.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include <netopt/core/fraction.hpp>

namespace netopt {

using BigInteger =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

struct FractionParts {
  static const BigInteger& top(const Fraction& value);
  static const BigInteger& bottom(const Fraction& value);
  /// `bottom` is not 0.
  static Fraction join(BigInteger top, BigInteger bottom = 1);
};

}  // namespace netopt
