#pragma once

#include <span>
#include <vector>

#include <netopt/core/decimal.hpp>

#include "transport/cost_matrix.hpp"

namespace netopt {

/// The supplies and then the demands, as multiples of one power of ten. Their totals are equal, or the greater is that
/// of the side with the surplus.
struct WholeAmounts {
  std::vector<Int128> units{};
  int exponent = 0;
  Surplus surplus = Surplus::none;
  /// By how many units each may be off from what was meant.
  std::vector<Int128> errors{};
  /// False if the totals differed by more than those.
  bool was_balanced = true;
  double greatest_change = 0;  ///< By rounding.
  double absorbed = 0;         ///< To balance the totals.
};

/// How many digits a total may have in each width of integers.
template <class Int>
inline constexpr int total_digits = sizeof(Int) == sizeof(std::int64_t) ? 18 : 36;

/// The amounts stay exact if their total then has no more than `digits`. Computed and rounded ones absorb a difference
/// of the totals, each up to its own error.
WholeAmounts to_whole_amounts(std::span<const Decimal> amounts, Id rows, Surplus surplus, int digits);

}  // namespace netopt
