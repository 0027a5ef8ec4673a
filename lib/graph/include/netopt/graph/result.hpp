// What the results of all network problems have in common.
#pragma once

#include <cstdint>
#include <string>

#include <netopt/core/control.hpp>

namespace netopt {

/// The most by which any one number was changed to compute in integers. All are 0 for data that is exact.
struct Rounding {
  double amount = 0;    ///< Of a supply or a bound.
  double cost = 0;      ///< Of a cost.
  double absorbed = 0;  ///< The total imbalance, no larger than the rounding explains, taken out of the supplies.

  [[nodiscard]] bool any() const { return amount > 0 || cost > 0 || absorbed > 0; }
};

/// A solution, and how it was found.
template <class Solution, class Method>
struct Result : Solution {
  using Evidence = Solution;

  /// The checker has tested the evidence against the problem. Always so if optimal, infeasible or unbounded.
  bool verified = false;
  /// That check was in exact arithmetic, with no tolerance.
  bool exact = false;
  /// For `limit` and `failed`: why.
  std::string message{};
  /// The method that did the work.
  Method method = Method::automatic;
  /// The method's own steps, such as pivots, phases or nodes scanned, all counted together.
  std::int64_t iterations = 0;
  /// From the problem in memory to the checked result.
  double seconds = 0;
  IntegerWidth integer_width = IntegerWidth::bits32;
  Rounding rounding{};
};

}  // namespace netopt
