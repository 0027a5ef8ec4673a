#include "knapsack/rounding.hpp"

#include <algorithm>
#include <cmath>

#include "support/integers.hpp"

namespace netopt::knapsack {
namespace {

/// The last decimal place at which `total` has fewer than 10^18 units.
int last_place_of(double total) {
  constexpr int places_after_the_first = 17;
  return total > 0 && std::isfinite(total) ? static_cast<int>(std::floor(std::log10(total))) - places_after_the_first
                                           : 0;
}

Decimal rounded_down(const Decimal& number, int place) {
  if (number.exponent() >= place) return number;
  const Int128 significand = number.significand();
  if (place - number.exponent() > max_power_of_ten) return {significand < 0 ? -1 : 0, place};
  const Int128 unit = power_of_ten(place - number.exponent());
  return {(significand / unit) - (significand % unit < 0 ? 1 : 0), place};
}

}  // namespace

KnapsackProblem with_fewer_digits(KnapsackProblem problem) {
  double room = std::abs(problem.capacity.to_double());
  double heaviest = 0;
  double profits = 0;
  for (const KnapsackItem& item : problem.items) {
    room -= std::min(0.0, item.weight.to_double() * static_cast<double>(item.copies.value_or(0)));
    heaviest = std::max(heaviest, item.weight.to_double());
    profits += std::abs(item.profit.to_double());
  }
  const int weight_place = last_place_of(std::max(room, heaviest));
  const int profit_place = last_place_of(profits);
  for (KnapsackItem& item : problem.items) {
    item.weight = rounded_down(item.weight, weight_place);
    item.profit = -rounded_down(-item.profit, profit_place);
  }
  return problem;
}

}  // namespace netopt::knapsack
