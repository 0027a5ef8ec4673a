// The Karush-Kuhn-Tucker conditions: a feasible point, and duals that leave no gap.
#include "program/program_checker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/dot_product.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

/// The curvature at a far point is coarser than any other sum, so its roundoff may reach this share of the costs.
constexpr double max_curvature_roundoff_share = 0.1;

/// An integer, or a value at its bound, is the same in every precision.
bool is_exact_value(double value, const VariableData& variable) {
  return variable.integer || value == variable.lower || value == variable.upper;
}

DotProduct objective_at(const Program& program, std::span<const double> x) {
  DotProduct sum;
  sum.add(program.constant());
  for (const Column column : program.columns()) sum.add(program.variable(column).cost, x[column.index()]);
  for (const auto [first, second, coefficient] : program.quadratic_terms())
    sum.add(coefficient, x[first.index()], x[second.index()]);
  return sum;
}

double objective_in_decimals(const Program& program, std::span<const double> x) {
  const auto decimal = [](double number) { return Decimal(number).reduced(); };
  ExactSum sum;
  sum.add_product(program.constant(), 1);
  for (const Column column : program.columns()) sum.add_product(program.variable(column).cost, x[column.index()]);
  for (const auto [first, second, coefficient] : program.quadratic_terms())
    sum.add_product(decimal(coefficient) * decimal(x[first.index()]), x[second.index()]);
  return sum.total().value.to_double();
}

}  // namespace

/// A row's sum at some point.
class ProgramChecker::Activity {
 public:
  Activity(const ProgramChecker& checker, const Constraint& constraint, Reals x) : checker_(checker) {
    double greatest = 0;
    for (const auto [column, coefficient] : constraint.terms) {
      const VariableData& variable = checker.program_.variable(column);
      const double value = x[column.index()];
      greatest = std::max(greatest, std::abs(coefficient));
      if (value == 0) continue;
      sum_.add(coefficient, value);
      if (variable.integer) of_integers_.add(coefficient, value);
      const bool is_exact = is_exact_value(value, variable);
      if (is_exact) of_exact_values_ += coefficient * value;
      const double value_roundoff = is_exact ? roundoff_of(value) : checker.tolerances_.roundoff;
      roundoff_ += std::abs(coefficient * value) * (roundoff_of(coefficient) + value_roundoff);
    }
    if (greatest > 0) unit_ = std::min(1.0, greatest);
  }

  [[nodiscard]] double total() const { return sum_.total(); }
  [[nodiscard]] double minus(double bound) const { return sum_.minus(bound); }

  /// Relative to the bound, but for the part of it that only offsets a big M.
  [[nodiscard]] double tolerance_at(double bound) const {
    const double size = std::min({std::abs(bound), net(bound), std::abs(bound - of_exact_values_)});
    return checker_.tolerances_.primal * std::max(unit_, size);
  }

  /// A bound of 0 gives no measure, so the other bounds of the program stand in for it.
  [[nodiscard]] double roundoff_at(double bound, double greatest_bound) const {
    const double share = std::max(max_roundoff_share, checker_.tolerances_.primal);
    const double cap =
        std::max(share * std::max(unit_, net(bound)), bound == 0 ? checker_.roundoff_cap(greatest_bound) : 0);
    return std::min(cap, roundoff_ + std::abs(bound) * roundoff_of(bound));
  }

 private:
  [[nodiscard]] double net(double bound) const { return std::abs(of_integers_.minus(bound)); }

  const ProgramChecker& checker_;
  DotProduct sum_;
  DotProduct of_integers_;
  double of_exact_values_ = 0;
  double roundoff_ = 0;
  double unit_ = 1;  ///< A row in millionths gets no easier test.
};

/// What each row and column could save by itself at the duals.
struct ProgramChecker::Duality {
  Flaw flaw;
  /// The objective less the bound that the duals prove.
  double gap = 0;
  /// The absolute values of the savings, so that a broken row cannot make up for a slack one.
  double error = 0;
  /// How much of that roundoff explains.
  double roundoff = 0;

  void add(double price, double distance, double roundoff_in_saving) {
    const double saving = price * distance;
    gap += saving;
    error += std::abs(saving);
    roundoff += std::min(std::abs(saving), roundoff_in_saving);
  }
};

ProgramChecker::ProgramChecker(const Program& program, const ProgramTolerances& tolerances)
    : program_(program), tolerances_(tolerances), sign_(program.sense() == Sense::minimize ? 1 : -1) {
  for (const Column column : program.columns()) {
    const double cost = std::abs(program.variable(column).cost);
    if (cost > 0) least_cost_ = std::min(least_cost_, cost);
    greatest_cost_ = std::max(greatest_cost_, cost);
  }
  double greatest = greatest_cost_;
  for (const QuadraticTerm& term : program.quadratic_terms()) greatest = std::max(greatest, std::abs(term.coefficient));
  if (greatest > 0) cost_unit_ = std::min(1.0, greatest);

  for (const Row row : program.rows()) {
    double least = 1;
    double sum = 0;
    for (const auto [column, coefficient] : program.constraint(row).terms) {
      least = std::min(least, std::abs(coefficient));
      sum += std::abs(coefficient);
    }
    amplification_ *= std::max(1.0, sum) / least;
    if (amplification_ == infinity) break;
  }
}

double ProgramChecker::roundoff_cap(double size) const {
  return size == 0 ? 0 : size * std::max(max_roundoff_share, tolerances_.roundoff * amplification_);
}

Flaw ProgramChecker::flaw_in_numbers(std::string_view what, Reals numbers, std::size_t needed) {
  if (Flaw flaw = flaw_in_length(what, numbers.size(), needed)) return flaw;
  if (std::ranges::all_of(numbers, [](double number) { return std::isfinite(number); })) return std::nullopt;
  return fmt::format("some {} are not finite", what);
}

Flaw ProgramChecker::flaw_up_to_noise(std::vector<double> numbers, const std::function<Flaw(Reals)>& test) {
  Flaw flaw = test(numbers);
  if (!flaw) return flaw;
  double greatest = 0;
  for (const double number : numbers) greatest = std::max(greatest, std::abs(number));
  for (const double share : {1e-15, 1e-12, 1e-9, 1.0}) {
    bool has_changed = false;
    for (double& number : numbers) {
      if (std::abs(number) <= share * greatest && std::exchange(number, 0) != 0) has_changed = true;
    }
    if (has_changed && !test(numbers)) return std::nullopt;
  }
  return flaw;
}

/// A value that is just outside counts as the bound, or a great coefficient would make much of it.
std::vector<double> ProgramChecker::within_bounds(const Values<Column>& value) const {
  std::vector<double> x = value.to_doubles();
  for (const Column column : program_.columns()) {
    const VariableData& variable = program_.variable(column);
    if (!variable.integer) x[column.index()] = std::min(std::max(x[column.index()], variable.lower), variable.upper);
  }
  return x;
}

double ProgramChecker::greatest_bound_in_play(Reals x) const {
  double greatest = 0;
  for (const Row row : program_.rows()) {
    for (const double bound : {program_.constraint(row).lower, program_.constraint(row).upper}) {
      if (std::isfinite(bound)) greatest = std::max(greatest, std::abs(bound));
    }
  }
  for (const Column column : program_.columns()) {
    if (const double value = x[column.index()]; is_exact_value(value, program_.variable(column)))
      greatest = std::max(greatest, std::abs(value));
  }
  // Curvature can put the optimum anywhere that the costs pull it.
  return program_.is_quadratic() ? std::max(greatest, greatest_cost_ / cost_unit_) : greatest;
}

/// The constant plays no part in what is optimal.
double ProgramChecker::objective_scale(double objective) const {
  return std::max(cost_unit_, std::min(std::abs(objective), std::abs(objective - program_.constant())));
}

Flaw ProgramChecker::flaw_in_point(const ProgramSolution& solution) const {
  if (Flaw flaw = flaw_in_numbers("values", solution.value.to_doubles(), program_.column_count())) return flaw;
  for (const Column column : program_.columns()) {
    const VariableData& variable = program_.variable(column);
    const double value = solution.value[column];
    const double bound = value < variable.lower ? variable.lower : std::min(value, variable.upper);
    if (std::abs(value - bound) > tolerances_.primal * (variable.integer ? 1 : std::max(1.0, std::abs(bound))))
      return fmt::format("{} is {}, which is outside its bounds", program_.label(column), value);
    if (variable.lower > variable.upper) return fmt::format("the bounds of {} cross", program_.label(column));
    if (variable.integer && value != std::round(value))
      return fmt::format("{} is {}, which is not whole", program_.label(column), value);
  }
  const std::vector<double> x = within_bounds(solution.value);
  const double greatest_bound = greatest_bound_in_play(x);
  for (const Row row : program_.rows()) {
    const Constraint& constraint = program_.constraint(row);
    const Activity activity(*this, constraint, x);
    const auto keeps = [&](double bound, double outwards) {
      return std::isinf(bound) || outwards * activity.minus(bound) <=
                                      activity.tolerance_at(bound) + activity.roundoff_at(bound, greatest_bound);
    };
    if (!keeps(constraint.lower, -1) || !keeps(constraint.upper, 1))
      return fmt::format("{} comes to {}, which is outside its bounds", program_.label(row), activity.total());
  }
  return solution.objective ? flaw_in_objective(*solution.objective, x) : std::nullopt;
}

/// Where great terms cancel, it matters whether the data is read as doubles or as decimals. Either reading will do, but
/// only the decimal one has full precision.
Flaw ProgramChecker::flaw_in_objective(double claimed, Reals x) const {
  const auto agrees = [&](double objective, double roundoff) {
    const double scale = objective_scale(objective);
    const double forgiven = tolerances_.forgives_roundoff ? std::min(roundoff, max_roundoff_share * scale) : 0;
    return std::abs(objective - claimed) <=
           tolerances_.gap * scale + tolerances_.roundoff * std::abs(objective) + forgiven;
  };
  const DotProduct in_doubles = objective_at(program_, x);
  const double objective = in_doubles.total();
  const double roundoff = tolerances_.roundoff * in_doubles.magnitude();
  const bool may_read_doubles =
      tolerances_.forgives_roundoff || roundoff <= tolerances_.gap * objective_scale(objective);
  if (std::isfinite(objective) &&
      ((may_read_doubles && agrees(objective, roundoff)) || agrees(objective_in_decimals(program_, x), roundoff)))
    return std::nullopt;
  return fmt::format("the objective is given as {}, but is {}", claimed, objective);
}

ProgramChecker::Duality ProgramChecker::duality(Reals x, Reals dual) const {
  // A value that should be 0 may be the roundoff of the others.
  double least_size = 0;
  for (const double value : x) least_size = std::clamp(std::abs(value), least_size, 1.0);
  std::vector<DotProduct> reduced(x.size());
  std::vector<double> curvature(x.size());
  for (const auto [first, second, coefficient] : program_.quadratic_terms()) {
    for (const auto& [j, k] : {std::pair(first.index(), second.index()), std::pair(second.index(), first.index())}) {
      reduced[j].add(sign_ * coefficient, x[k]);
      curvature[j] += std::abs(coefficient) * std::max(std::abs(x[k]), least_size);
    }
  }
  double greatest_slope = program_.is_quadratic() ? cost_unit_ : 0;
  for (const Column column : program_.columns()) {
    DotProduct& slope = reduced[column.index()];
    slope.add(sign_ * program_.variable(column).cost);
    greatest_slope = std::max(greatest_slope, std::abs(slope.total()));
  }

  Duality found;
  const double greatest_bound = greatest_bound_in_play(x);
  for (const Row row : program_.rows()) {
    const Constraint& constraint = program_.constraint(row);
    const double y = sign_ * dual[row.index()];
    const double bound = bound_for(y, constraint);
    if (y == 0 || std::isinf(bound)) continue;  // A wrong sign shows in the reduced costs.
    for (const auto [column, coefficient] : constraint.terms) reduced[column.index()].add(-y, coefficient);
    const Activity activity(*this, constraint, x);
    found.add(y, activity.minus(bound), std::abs(y) * activity.roundoff_at(bound, greatest_bound));
  }
  for (const Column column : program_.columns()) {
    const VariableData& variable = program_.variable(column);
    const std::size_t j = column.index();
    const double z = reduced[j].total();
    const double terms = reduced[j].magnitude();
    const double roundoff =
        std::min(tolerances_.roundoff * terms, roundoff_cap(greatest_slope)) +
        std::min(tolerances_.roundoff * curvature[j], max_curvature_roundoff_share * std::max(1.0, greatest_cost_));
    // Only what is left of a cancellation counts as 0. A reduced cost that is merely small may add up without end.
    const double tolerance = tolerances_.dual * std::min(terms, std::max(cost_unit_, std::abs(variable.cost)));
    const double allowed = tolerances_.forgives_roundoff
                               ? tolerance + roundoff
                               : std::min(tolerance + roundoff, max_roundoff_share * least_cost_);
    double distance = x[j] - bound_for(z, variable);
    if (std::abs(z) <= allowed && std::abs(distance) > std::abs(x[j])) distance = std::copysign(x[j], z);
    if (!std::isfinite(z * distance)) {
      found.flaw = fmt::format("{} has a reduced cost of {}, and no bound that way", program_.label(column), sign_ * z);
      break;
    }
    found.add(z, distance, roundoff * std::abs(distance));
  }
  return found;
}

Flaw ProgramChecker::flaw_in_duals(const ProgramSolution& solution) const {
  if (Flaw flaw = flaw_in_numbers("values", solution.value.to_doubles(), program_.column_count())) return flaw;
  if (Flaw flaw = flaw_in_numbers("duals", solution.dual.to_doubles(), program_.row_count())) return flaw;
  const std::vector<double> x = within_bounds(solution.value);
  const double objective = objective_at(program_, x).total();
  const double tolerance = tolerances_.gap * objective_scale(objective);
  return flaw_up_to_noise(solution.dual.to_doubles(), [&](Reals dual) -> Flaw {
    const auto [flaw, gap, error, roundoff] = duality(x, dual);
    if (flaw) return flaw;
    const double allowed = tolerance + (tolerances_.forgives_roundoff ? roundoff : 0);
    if (const bool is_closed = error <= allowed; solution.status == Status::optimal && !is_closed)
      return fmt::format("the duals leave a gap of {:.3g}", error);
    const double rounding = tolerances_.roundoff * std::abs(objective);
    if (const bool holds = !solution.bound || sign_ * (*solution.bound - objective) + gap <= allowed + rounding; !holds)
      return fmt::format("the duals do not prove the bound {}", *solution.bound);
    return std::nullopt;
  });
}

std::optional<double> ProgramChecker::dual_bound(const ProgramSolution& solution) const {
  if (solution.dual.size() != program_.row_count() || solution.value.size() != program_.column_count())
    return std::nullopt;
  const std::vector<double> x = within_bounds(solution.value);
  const DotProduct objective = objective_at(program_, x);
  std::optional<double> bound;
  flaw_up_to_noise(solution.dual.to_doubles(), [&](Reals dual) {
    const auto [flaw, gap, error, roundoff] = duality(x, dual);
    const double safety = roundoff + tolerances_.roundoff * (error + objective.magnitude());
    if (!flaw && std::isfinite(gap + safety)) bound = objective.minus(sign_ * (gap + safety));
    return flaw;
  });
  return bound;
}

}  // namespace netopt
