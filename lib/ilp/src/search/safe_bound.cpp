#include "search/safe_bound.hpp"

#include <algorithm>
#include <cmath>

#include "support/dot_product.hpp"

namespace netopt::ilp {
namespace {

/// Of a datum, of a bound that it is multiplied with, and of the sum.
constexpr double term_roundoff = 4 * unit_roundoff;
/// What is left of a basic column's terms, if the multipliers are right to a few units in their last place.
constexpr double basic_residual_share = 1e-14;
/// Such a residual is charged as far out as this multiple of the column's value.
constexpr double residual_reach = 100;

}  // namespace

SafeBound safe_bound(const RowsWithBounds& matrix, const Domain& domain, std::span<const double> cost,
                     std::span<const double> multipliers, std::span<const double> x) {
  DotProduct bound;
  std::vector<DotProduct> reduced(x.size());
  for (Id j = 0; j < cost.size(); ++j) reduced[j].add(cost[j]);
  for (Id i = 0; i < multipliers.size(); ++i) {
    const double y = multipliers[i];
    const double side = y > 0 ? matrix.lower[i] : matrix.upper[i];
    if (y == 0 || std::isinf(side)) continue;
    bound.add(y, side);
    for (const auto [j, a] : matrix.rows[i]) reduced[j].add(-y, a);
  }

  SafeBound found{.reduced_cost = std::vector<double>(x.size())};
  double error = 0;
  for (Id j = 0; j < x.size(); ++j) {
    const double z = reduced[j].total();
    const double doubt = term_roundoff * reduced[j].magnitude();
    if (std::abs(z) <= basic_residual_share * reduced[j].magnitude()) {
      const double furthest = std::max(std::abs(domain.lower(j)), std::abs(domain.upper(j)));
      error += (std::abs(z) + doubt) * std::min(furthest, residual_reach * (1 + std::abs(x[j])));
      continue;
    }
    const double worst = z > 0 ? domain.lower(j) : domain.upper(j);
    if (std::isinf(worst)) return found;
    bound.add(z, worst);
    error += doubt * std::abs(worst);
    found.reduced_cost[j] = z - std::copysign(doubt, z);
  }
  const double value = bound.total() - error - term_roundoff * bound.magnitude();
  if (std::isfinite(value)) found.value = value;
  return found;
}

}  // namespace netopt::ilp
