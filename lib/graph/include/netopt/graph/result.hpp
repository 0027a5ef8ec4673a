// What the results of all network problems have in common.
#pragma once

#include <netopt/core/control.hpp>
#include <netopt/core/result.hpp>

namespace netopt {

/// The most by which any one number was changed to compute in integers. All are 0 for data that is exact.
struct Rounding {
  double amount = 0;    ///< Of a supply or a bound.
  double cost = 0;      ///< Of a cost.
  double absorbed = 0;  ///< The total imbalance, no larger than the rounding explains, taken out of the supplies.

  [[nodiscard]] bool any() const { return amount > 0 || cost > 0 || absorbed > 0; }
};

template <class Solution, class Method>
struct NetworkResult : Result<Solution, Method> {
  IntegerWidth integer_width = IntegerWidth::bits32;
  Rounding rounding{};
};

}  // namespace netopt
