#pragma once

#include <vector>

#include <netopt/core/decimal.hpp>

namespace netopt {

/// A sum of products that loses nothing, however large its terms and partial sums grow.
class ExactSum {
 public:
  struct Total {
    Decimal value;
    bool exact = true;  ///< False if the sum needs more than 128 bits, and `value` holds only its leading digits.
  };

  void add_product(const Decimal& left, const Decimal& right);
  void add(const ExactSum& other);
  [[nodiscard]] Total total() const;

 private:
  struct Product {
    Decimal left;
    Decimal right;
  };

  Decimal running_;
  std::vector<Product> spilled_;  ///< Terms that did not fit the running sum.
};

}  // namespace netopt
