// The proofs that a program has no optimum: a Farkas certificate, and an improving ray. Neither has a tolerance. A sum
// that should vanish counts as 0 only if its terms cancel down to their roundoff.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "program/program_checker.hpp"
#include "support/dot_product.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

/// A bound beyond this would turn the roundoff of a multiplier into a term that counts, so it is treated like none.
constexpr double max_bound_for_residual = 1e6;
/// The contradiction, or the gain, must stand above what the data's own rounding to doubles could make of it.
constexpr double least_relative_margin = 4 * unit_roundoff;

}  // namespace

Flaw ProgramChecker::flaw_in_farkas(const Values<Row>& farkas) const {
  const auto crossed = [](const auto& bounded) { return bounded.lower > bounded.upper; };
  if (std::ranges::any_of(program_.rows(), [&](Row row) { return crossed(program_.constraint(row)); }) ||
      std::ranges::any_of(program_.columns(), [&](Column column) { return crossed(program_.variable(column)); })) {
    return std::nullopt;
  }
  if (Flaw flaw = flaw_in_numbers("multipliers", farkas.to_doubles(), program_.row_count())) return flaw;
  if (farkas.is_exact() && contradict_in_decimals(farkas)) return std::nullopt;
  return flaw_up_to_noise(farkas.to_doubles(), [&](Reals multipliers) { return flaw_in_multipliers(multipliers); });
}

Flaw ProgramChecker::flaw_in_multipliers(Reals farkas) const {
  DotProduct margin;  // What the rows demand of y'A x, less the most that it can be.
  std::vector<DotProduct> combined(program_.column_count());
  double greatest_in_margin = 0;  // Of the multipliers that meet a bound other than 0.
  for (const Row row : program_.rows()) {
    const Constraint& constraint = program_.constraint(row);
    const double y = farkas[row.index()];
    const double bound = bound_for(y, constraint);
    if (y == 0 || std::isinf(bound)) continue;
    margin.add(y, bound);
    if (bound != 0) greatest_in_margin = std::max(greatest_in_margin, std::abs(y));
    for (const auto [column, coefficient] : constraint.terms) combined[column.index()].add(y, coefficient);
  }

  double doubt = 0;
  double greatest_residual = 0;
  bool leaves_unbounded = false;
  for (const Column column : program_.columns()) {
    const DotProduct& sum = combined[column.index()];
    const double bound = bound_for(-sum.total(), program_.variable(column));
    if (std::abs(sum.total()) <= tolerances_.ray_roundoff * sum.magnitude() &&
        std::abs(bound) > max_bound_for_residual) {
      greatest_residual = std::max(greatest_residual, std::abs(sum.total()));
    } else if (std::isinf(bound)) {
      leaves_unbounded = true;
    } else if (bound != 0) {
      margin.add(-sum.total(), bound);
      doubt += sum.magnitude() * std::abs(bound);
      greatest_in_margin = std::max(greatest_in_margin, std::abs(sum.total()));
    }
  }
  if (const bool is_clear = margin.total() > least_relative_margin * (margin.magnitude() + doubt); !is_clear)
    return "the multipliers combine the rows to no contradiction";
  if (leaves_unbounded || greatest_residual > roundoff_cap(greatest_in_margin))
    return "the multipliers leave unbounded columns in the combined row";
  return std::nullopt;
}

/// For multipliers with about 36 digits, which can show a contradiction that is fainter than the roundoff of a double.
bool ProgramChecker::contradict_in_decimals(const Values<Row>& farkas) const {
  constexpr double long_roundoff = 1e-24;
  constexpr double max_residual_share = 1e-15;  // Of the margin.
  ExactSum margin;
  std::vector<ExactSum> combined(program_.column_count());
  std::vector<double> magnitude(program_.column_count());
  for (const Row row : program_.rows()) {
    const Constraint& constraint = program_.constraint(row);
    const double bound = bound_for(farkas[row], constraint);
    if (farkas[row] == 0 || std::isinf(bound)) continue;
    margin.add_product(farkas.exact(row), bound);
    for (const auto [column, coefficient] : constraint.terms) {
      combined[column.index()].add_product(farkas.exact(row), coefficient);
      magnitude[column.index()] += std::abs(farkas[row] * coefficient);
    }
  }
  double residual = 0;
  for (const Column column : program_.columns()) {
    const Decimal sum = combined[column.index()].total().value;
    const double bound = bound_for(-sum.to_double(), program_.variable(column));
    if (std::abs(sum.to_double()) <= long_roundoff * magnitude[column.index()]) {
      residual += std::abs(sum.to_double());
    } else if (std::isinf(bound)) {
      return false;
    } else {
      margin.add_product(-sum, bound);
    }
  }
  return residual < max_residual_share * margin.total().value.to_double();
}

Flaw ProgramChecker::flaw_in_ray(const Values<Column>& ray) const {
  std::vector<double> direction = ray.to_doubles();
  if (Flaw flaw = flaw_in_numbers("entries of a ray", direction, program_.column_count())) return flaw;
  for (const Column column : program_.columns()) {
    double& step = direction[column.index()];
    if (std::isfinite(bound_for(-step, program_.variable(column)))) step = 0;  // That shows in the rows.
  }
  return flaw_up_to_noise(std::move(direction), [&](Reals steps) { return flaw_in_direction(steps); });
}

Flaw ProgramChecker::flaw_in_direction(Reals ray) const {
  DotProduct gain;
  double greatest_in_gain = 0;
  for (const Column column : program_.columns()) {
    const double cost = program_.variable(column).cost;
    gain.add(-sign_ * cost, ray[column.index()]);
    if (cost != 0) greatest_in_gain = std::max(greatest_in_gain, std::abs(ray[column.index()]));
  }
  if (const bool is_clear = gain.total() > least_relative_margin * gain.magnitude(); !is_clear)
    return "the objective does not improve along the ray";
  const auto vanishes = [&](const DotProduct& sum) {
    return std::abs(sum.total()) <=
           std::min(tolerances_.ray_roundoff * sum.magnitude(), roundoff_cap(greatest_in_gain));
  };

  for (const Row row : program_.rows()) {
    const Constraint& constraint = program_.constraint(row);
    DotProduct change;
    for (const auto [column, coefficient] : constraint.terms) change.add(coefficient, ray[column.index()]);
    if (!vanishes(change) && (std::isnan(change.total()) || std::isfinite(bound_for(-change.total(), constraint))))
      return fmt::format("the ray meets a bound of {}", program_.label(row));
  }
  std::vector<DotProduct> curvature(ray.size());
  for (const auto [first, second, coefficient] : program_.quadratic_terms()) {
    curvature[first.index()].add(coefficient, ray[second.index()]);
    curvature[second.index()].add(coefficient, ray[first.index()]);
  }
  return std::ranges::all_of(curvature, vanishes) ? Flaw() : "the objective curves along the ray";
}

}  // namespace netopt
