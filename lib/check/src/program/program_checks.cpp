// The proofs for programs. All sums are in extended precision, and each error is measured against the greatest term of
// its own sum.
#include "program/program_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "flow/flow_checks.hpp"
#include "program/convexity_check.hpp"

namespace netopt {
namespace {

using Real = long double;

/// The contradiction of a Farkas certificate, and the gain along a ray, must stand well clear of rounding errors.
constexpr Real least_relative_margin = 100 * rounding_error;
/// A ray's entries come out of a linear solve, so its effect on a row may be off by several rounding errors.
constexpr Real ray_error = 10 * rounding_error;

struct Sum {
  Real total = 0;
  Real greatest = 0;

  void add(Real term) {
    total += term;
    greatest = std::max(greatest, std::abs(term));
  }
};

/// The bound at which `multiplier * value` is least.
Real bound_for(Real multiplier, const auto& bounded) { return multiplier > 0 ? bounded.lower : bounded.upper; }

/// The program's numbers are read as those of a minimization.
class ProgramChecker {
 public:
  ProgramChecker(const Program& program, double tolerance)
      : program_(program), tolerance_(tolerance), sign_(program.sense() == Sense::minimize ? 1 : -1) {}

  [[nodiscard]] Flaw flaw_in_point(const ProgramSolution& solution) const {
    if (Flaw flaw = flaw_in_values("values", solution.value, program_.column_count())) return flaw;
    const std::vector<double> x = solution.value.to_doubles();
    for (const Column column : program_.columns()) {
      const VariableData& variable = program_.variable(column);
      const double value = x[column.index()];
      if (is_outside(value, variable, std::abs(value))) {
        return fmt::format("{} is {}, which is outside its bounds", program_.label(column), value);
      }
      if (variable.integer && value != std::round(value)) {
        return fmt::format("{} is {}, which is not whole", program_.label(column), value);
      }
    }
    for (const Row row : program_.rows()) {
      if (const Sum sum = activity(row, x); is_outside(sum.total, program_.constraint(row), sum.greatest)) {
        return fmt::format("{} comes to {}, which is outside its bounds", program_.label(row),
                           static_cast<double>(sum.total));
      }
    }
    const Sum cost = objective(x);
    const Real allowed = tolerance_ * (1 + std::abs(cost.total)) + rounding_error * cost.greatest;
    if (!solution.objective || std::abs(sign_ * *solution.objective - cost.total) <= allowed) return std::nullopt;
    return fmt::format("the objective is given as {}, but is {}", *solution.objective,
                       static_cast<double>(sign_ * cost.total));
  }

  struct Duality {
    Flaw flaw;
    Real objective = 0;
    /// The objective less the bound that the duals prove.
    Real gap = 0;
    /// How much of the gap rounding errors can explain.
    Real noise = 0;
  };

  /// The gap is the sum of what each row and column could save by itself at these prices.
  [[nodiscard]] Duality duality(const ProgramSolution& solution) const {
    const std::vector<double> x = solution.value.to_doubles();
    Duality found{.flaw = {}, .objective = objective(x).total};
    std::vector<Sum> reduced = gradient(x);
    // Costs in millionths get no easier test.
    Real cost_size = 0;
    for (const Sum& sum : reduced) cost_size = std::max(cost_size, sum.greatest);
    for (const QuadraticTerm& term : program_.quadratic_terms())
      cost_size = std::max<Real>(cost_size, std::abs(term.coefficient));
    if (cost_size == 0) cost_size = 1;
    for (const Row row : program_.rows()) {
      const Constraint& constraint = program_.constraint(row);
      const Real y = sign_ * solution.dual[row];
      if (y == 0 || std::isinf(bound_for(y, constraint))) continue;  // A wrong sign shows in the reduced costs.
      for (const auto [column, coefficient] : constraint.terms) reduced[column.index()].add(-y * coefficient);
      const Sum sum = activity(row, x);
      found.gap += y * (sum.total - bound_for(y, constraint));
      found.noise += rounding_error * std::abs(y) * sum.greatest;
    }
    for (const Column column : program_.columns()) {
      const auto [z, greatest] = reduced[column.index()];
      const Real value = x[column.index()];
      const Real distance = value - bound_for(z, program_.variable(column));
      const bool is_residual = std::abs(z) <= tolerance_ * (std::min<Real>(1, cost_size) + greatest);
      if (!is_residual && std::isinf(distance)) {
        found.flaw = fmt::format("{} has a reduced cost of {}, and no bound that way", program_.label(column),
                                 static_cast<double>(sign_ * z));
        return found;
      }
      found.gap += z * (is_residual && std::abs(distance) > std::abs(value) ? value : distance);
      found.noise += rounding_error * greatest * std::abs(value);
    }
    return found;
  }

  [[nodiscard]] Flaw flaw_in_duals(const ProgramSolution& solution) const {
    if (Flaw flaw = flaw_in_values("duals", solution.dual, program_.row_count())) return flaw;
    const auto [flaw, cost, gap, noise] = duality(solution);
    if (flaw) return flaw;
    const Real allowed = tolerance_ * (1 + std::abs(cost)) + noise;
    if (solution.status == Status::optimal && std::abs(gap) > allowed) {
      return fmt::format("the duals leave a gap of {:.3g}", static_cast<double>(gap));
    }
    if (solution.bound && sign_ * *solution.bound > cost - gap + allowed) {
      return fmt::format("the duals do not prove the bound {}", *solution.bound);
    }
    return std::nullopt;
  }

  [[nodiscard]] Flaw flaw_in_farkas(const Values<Row>& farkas) const {
    const auto crossed = [](const auto& bounded) { return bounded.lower > bounded.upper; };
    if (std::ranges::any_of(program_.rows(), [&](Row row) { return crossed(program_.constraint(row)); }) ||
        std::ranges::any_of(program_.columns(), [&](Column column) { return crossed(program_.variable(column)); })) {
      return std::nullopt;
    }
    if (Flaw flaw = flaw_in_values("multipliers", farkas, program_.row_count())) return flaw;

    Sum margin;  // What the rows demand of y'A x, less the most that it can be.
    std::vector<Sum> combined(program_.column_count());
    for (const Row row : program_.rows()) {
      const Constraint& constraint = program_.constraint(row);
      const Real y = farkas[row];
      if (y == 0 || std::isinf(bound_for(y, constraint))) continue;
      margin.add(y * bound_for(y, constraint));
      for (const auto [column, coefficient] : constraint.terms) combined[column.index()].add(y * coefficient);
    }
    Real residual = 0;
    for (const Column column : program_.columns()) {
      const auto [total, greatest] = combined[column.index()];
      const Real bound = bound_for(-total, program_.variable(column));
      if (std::isinf(bound) || (std::abs(total) <= rounding_error * greatest && std::abs(bound) > 1 / tolerance_)) {
        residual += std::max<Real>(0, std::abs(total) - rounding_error * greatest);
      } else {
        margin.add(-total * bound);
      }
    }
    if (margin.total <= least_relative_margin * margin.greatest)
      return "the multipliers combine the rows to no contradiction";
    if (residual <= tolerance_ * margin.total) return std::nullopt;
    return "the multipliers leave unbounded columns in the combined row";
  }

  [[nodiscard]] Flaw flaw_in_ray(const Values<Column>& ray) const {
    if (Flaw flaw = flaw_in_values("entries of a ray", ray, program_.column_count())) return flaw;
    std::vector<double> direction = ray.to_doubles();
    Sum gain;
    for (const Column column : program_.columns()) {
      double& step = direction[column.index()];
      if (std::isfinite(bound_for(-step, program_.variable(column)))) step = 0;  // That shows in the rows.
      gain.add(-sign_ * program_.variable(column).cost * step);
    }
    if (gain.total <= least_relative_margin * gain.greatest) return "the objective does not improve along the ray";
    const auto matters = [&](const Sum& sum) {
      return std::abs(sum.total) > tolerance_ * gain.total + ray_error * sum.greatest;
    };
    for (const Row row : program_.rows()) {
      const Sum change = activity(row, direction);
      if (matters(change) && std::isfinite(bound_for(-change.total, program_.constraint(row)))) {
        return fmt::format("the ray meets a bound of {}", program_.label(row));
      }
    }
    if (std::ranges::any_of(curvature(direction), matters)) return "the objective curves along the ray";
    return std::nullopt;
  }

 private:
  template <class Key>
  static Flaw flaw_in_values(std::string_view what, const Values<Key>& values, std::size_t needed) {
    if (Flaw flaw = flaw_in_length(what, values.size(), needed)) return flaw;
    if (std::ranges::all_of(values.keys(), [&](Key key) { return std::isfinite(values[key]); })) return std::nullopt;
    return fmt::format("some {} are not finite", what);
  }

  [[nodiscard]] bool is_outside(Real value, const auto& bounded, Real greatest_term) const {
    const Real allowed = tolerance_ * (1 + greatest_term);
    return value < bounded.lower - allowed || value > bounded.upper + allowed;
  }

  [[nodiscard]] Sum activity(Row row, const std::vector<double>& x) const {
    Sum sum;
    for (const auto [column, coefficient] : program_.constraint(row).terms)
      sum.add(Real{coefficient} * x[column.index()]);
    return sum;
  }

  [[nodiscard]] Sum objective(const std::vector<double>& x) const {
    Sum sum;
    sum.add(sign_ * program_.constant());
    for (const Column column : program_.columns()) sum.add(sign_ * program_.variable(column).cost * x[column.index()]);
    for (const auto [first, second, coefficient] : program_.quadratic_terms()) {
      sum.add(sign_ * coefficient * x[first.index()] * x[second.index()]);
    }
    return sum;
  }

  /// The gradient of the quadratic terms.
  [[nodiscard]] std::vector<Sum> curvature(const std::vector<double>& x) const {
    std::vector<Sum> sums(x.size());
    for (const auto [first, second, coefficient] : program_.quadratic_terms()) {
      sums[first.index()].add(sign_ * coefficient * x[second.index()]);
      sums[second.index()].add(sign_ * coefficient * x[first.index()]);
    }
    return sums;
  }

  [[nodiscard]] std::vector<Sum> gradient(const std::vector<double>& x) const {
    std::vector<Sum> sums = curvature(x);
    for (const Column column : program_.columns()) sums[column.index()].add(sign_ * program_.variable(column).cost);
    return sums;
  }

  const Program& program_;
  Real tolerance_;
  Real sign_;
};

/// The bound of an integer program rests on the search, so only its solution can be tested.
Flaw flaw_with_integers(const ProgramChecker& checker, const ProgramSolution& solution, Sense sense) {
  if (!solution.objective) return nothing_to_check;
  const double beyond =
      (solution.bound.value_or(*solution.objective) - *solution.objective) * (sense == Sense::minimize ? 1 : -1);
  if (beyond > default_tolerance * (1 + std::abs(*solution.objective)))
    return "the solution is better than its own bound";
  return checker.flaw_in_point(solution);
}

}  // namespace

std::optional<double> dual_bound(const Program& program, const ProgramSolution& solution) {
  if (solution.dual.size() != program.row_count() || solution.value.size() != program.column_count())
    return std::nullopt;
  const auto [flaw, cost, gap, noise] = ProgramChecker(program, default_tolerance).duality(solution);
  const auto bound = static_cast<double>(cost - gap - noise);
  if (flaw || !std::isfinite(bound)) return std::nullopt;
  return program.sense() == Sense::minimize ? bound : -bound;
}

Verdict check_as_convex(const Program& program, const ProgramSolution& solution, const CheckOptions& options) {
  validate(options);
  if (solution.status == Status::failed) return verdict_on(nothing_to_check, false);
  const ProgramChecker checker(program, options.tolerance.value_or(default_tolerance));
  const bool rests_on_search =
      program.has_integers() && (solution.status == Status::optimal || solution.status == Status::limit);
  if (rests_on_search)
    return short_of_proof(verdict_on(flaw_with_integers(checker, solution, program.sense()), false), true);
  return for_status(verdict_on(flaw_in_claim(checker, solution, solution.farkas), false), solution);
}

Verdict check(const Program& program, const ProgramSolution& solution, const CheckOptions& options) {
  Verdict verdict = check_as_convex(program, solution, options);
  const bool rests_on_duals = !program.has_integers() && (solution.status == Status::optimal ||
                                                          (solution.status == Status::limit && solution.bound));
  if (verdict.proved && rests_on_duals && !has_convex_objective(program))
    return verdict_on("the objective is not convex, so duals prove nothing", false);
  return verdict;
}

}  // namespace netopt
