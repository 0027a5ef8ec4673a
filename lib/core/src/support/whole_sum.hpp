#pragma once

#include "support/exact_sum.hpp"

namespace netopt {

/// An `ExactSum` of products of integers, for inner loops.
class WholeSum {
 public:
  void add_product(auto left, auto right) {
    Int128 sum = 0;
    if (__builtin_mul_overflow(left, right, &sum) || __builtin_add_overflow(running_, sum, &sum)) {
      spilled_.add_product(Int128{left}, Int128{right});
    } else {
      running_ = sum;
    }
  }

  [[nodiscard]] ExactSum exact() const {
    ExactSum sum = spilled_;
    sum.add_product(running_, 1);
    return sum;
  }

 private:
  Int128 running_ = 0;
  ExactSum spilled_;
};

}  // namespace netopt
