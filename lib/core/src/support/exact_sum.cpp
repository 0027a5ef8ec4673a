#include "support/exact_sum.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>

#include "support/integers.hpp"

namespace netopt {

void ExactSum::add_product(const Decimal& left, const Decimal& right) {
  Int128 product = 0;
  if (!__builtin_mul_overflow(left.significand(), right.significand(), &product)) {
    if (product == 0) return;
    const Decimal term(product, left.exponent() + right.exponent());
    const int exponent = std::min(term.exponent(), running_.exponent());
    const auto a = term.in_units(exponent);
    const auto b = running_.in_units(exponent);
    if (Int128 sum = 0; a && b && !__builtin_add_overflow(*a, *b, &sum)) {
      running_ = Decimal(sum, exponent);
      return;
    }
  }
  spilled_.push_back({left, right});
}

void ExactSum::add(const ExactSum& other) {
  add_product(other.running_, 1);
  spilled_.insert(spilled_.end(), other.spilled_.begin(), other.spilled_.end());
}

ExactSum::Total ExactSum::total() const {
  if (spilled_.empty()) return {.value = running_};
  namespace mp = boost::multiprecision;
  using Big = mp::number<mp::cpp_int_backend<>, mp::et_off>;

  int exponent = running_.exponent();
  for (const auto& [left, right] : spilled_) exponent = std::min(exponent, left.exponent() + right.exponent());
  const auto in_units = [&](const Decimal& left, const Decimal& right) {
    const auto shift = static_cast<unsigned>(left.exponent() + right.exponent() - exponent);
    return Big(left.significand()) * Big(right.significand()) * mp::pow(Big(10), shift);
  };
  Big sum = in_units(running_, 1);
  for (const auto& [left, right] : spilled_) sum += in_units(left, right);

  bool exact = true;
  for (; mp::abs(sum) > Big(largest<Int128>); ++exponent) {
    exact = exact && sum % 10 == 0;
    sum /= 10;
  }
  return {.value = Decimal(sum.convert_to<Int128>(), exponent), .exact = exact};
}

}  // namespace netopt
