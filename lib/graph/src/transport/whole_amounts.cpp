#include "transport/whole_amounts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/decimals.hpp"

namespace netopt {
namespace {

/// A limit that is far above all that is shipped never binds, so its own digits play no part.
std::vector<Decimal> with_limits_cut_down(std::span<const Decimal> amounts, Id rows, Surplus surplus) {
  std::vector<Decimal> relevant(amounts.begin(), amounts.end());
  if (surplus == Surplus::none) return relevant;
  const std::span limits =
      surplus == Surplus::rows ? std::span(relevant).first(rows) : std::span(relevant).subspan(rows);
  Decimal shipped;
  for (const Decimal& amount : surplus == Surplus::rows ? amounts.subspan(rows) : amounts.first(rows))
    shipped = rounded_sum(shipped, amount);
  const Decimal ample(1, leading_place(shipped) + 1);
  for (Decimal& limit : limits) limit = std::min(limit, ample);
  return relevant;
}

int unit_for(std::span<const Decimal> amounts, int digits) {
  int finest = 0;
  long double total = 0;
  for (const Decimal& amount : amounts) {
    finest = std::min(finest, amount.exponent());
    total += amount.to_double();
  }
  // Both sides are in this sum. The integers have room for several times as many units as the digits allow.
  return total == 0 ? finest : std::max(finest, static_cast<int>(std::ceil(std::log10(total / 2))) - digits);
}

/// A computed amount has 14 digits to trust, but a great one keeps its fraction, which may be all that a small customer
/// gets. Beside such amounts, one that looks written may be computed and short by chance.
std::vector<Int128> errors_of(std::span<const Decimal> amounts, const WholeAmounts& whole) {
  constexpr int trusted_bits_of_small = 44;
  constexpr int trusted_bits_of_great = 49;
  constexpr int trusted_bits_of_written = 51;
  constexpr int coarsest_place = -10;
  const Int128 fraction =
      truncated_units(Decimal(1, std::min(coarsest_place, whole.exponent + max_power_of_ten)), whole.exponent);
  const bool has_computed = std::ranges::any_of(amounts, [](const Decimal& amount) { return is_computed(amount); });
  std::vector<Int128> errors(amounts.size());
  for (std::size_t v = 0; v < amounts.size(); ++v) {
    const Int128 size = whole.units[v];
    if (is_computed(amounts[v])) {
      errors[v] = std::max(std::min(size >> trusted_bits_of_small, fraction), size >> trusted_bits_of_great);
    } else if (has_computed) {
      errors[v] = size >> trusted_bits_of_written;
    }
    if (!amounts[v].in_units(whole.exponent)) ++errors[v];
  }
  return errors;
}

void balance(WholeAmounts& whole, Id rows) {
  const std::vector<Int128>& errors = whole.errors;
  std::vector<Int128>& units = whole.units;
  Int128 excess = std::reduce(units.begin(), units.begin() + rows) - std::reduce(units.begin() + rows, units.end());
  if (whole.surplus == (excess > 0 ? Surplus::rows : Surplus::columns)) return;
  whole.absorbed = Decimal(magnitude(excess), whole.exponent).to_double();
  for (Id v = 0; v < units.size(); ++v) {
    const int side = v < rows ? 1 : -1;
    const Int128 given = std::clamp(side * excess, -errors[v], std::min(errors[v], units[v]));
    units[v] -= given;
    excess -= side * given;
  }
  whole.was_balanced = excess == 0;
  (excess > 0 ? units.back() : units.front()) += magnitude(excess);
}

}  // namespace

WholeAmounts to_whole_amounts(std::span<const Decimal> amounts, Id rows, Surplus surplus, int digits) {
  const std::vector<Decimal> relevant = with_limits_cut_down(amounts, rows, surplus);
  WholeAmounts whole{.exponent = unit_for(relevant, digits), .surplus = surplus};
  const double unit = Decimal(1, whole.exponent).to_double();
  whole.units.reserve(relevant.size());
  for (const Decimal& amount : relevant) {
    whole.units.push_back(truncated_units(amount, whole.exponent));
    if (!amount.in_units(whole.exponent)) whole.greatest_change = unit;
  }
  whole.errors = errors_of(relevant, whole);
  balance(whole, rows);
  return whole;
}

}  // namespace netopt
