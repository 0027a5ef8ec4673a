#include "exact/form.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>

namespace netopt::classic {
namespace {

std::size_t inequality_count(const Program& program) {
  std::size_t count = 0;
  const auto add = [&](const auto& bounded) {
    for (const double bound : {bounded.lower, bounded.upper}) count += std::isfinite(bound) ? 1U : 0U;
  };
  for (const Row row : program.rows()) add(program.constraint(row));
  for (const Column column : program.columns()) add(program.variable(column));
  return count;
}

}  // namespace

bool InequalityForm::contains(const Fractions& x) const {
  for (Id i = 0; i < row_count(); ++i) {
    if (slack(i, x).sign() < 0) return false;
  }
  return true;
}

InequalityForm InequalityForm::widened(Id more) const {
  InequalityForm wider{.a = a, .b = b, .c = Fractions(dimension() + more)};
  for (Fractions& row : wider.a) row.resize(wider.dimension());
  return wider;
}

void require_size(const SizeLimit& limit, std::size_t variables, std::size_t inequalities) {
  if (variables <= limit.variables && inequalities <= limit.inequalities) return;
  throw InvalidInput(fmt::format("{} takes up to {} variables and {} inequalities, but there are {} and {}: use {}",
                                 limit.method, limit.variables, limit.inequalities, variables, inequalities,
                                 limit.better));
}

bool is_in_dual_form(const Program& program) {
  const auto is_equation = [&](Row row) { return program.constraint(row).lower == program.constraint(row).upper; };
  const auto is_plain = [&](Column column) {
    return program.variable(column).lower == 0 && program.variable(column).upper == infinity;
  };
  return program.row_count() > 0 && std::ranges::all_of(program.rows(), is_equation) &&
         std::ranges::all_of(program.columns(), is_plain);
}

ProgramForm::ProgramForm(const Program& program, Reading reading, const SizeLimit& limit)
    : row_count_(program.row_count()),
      is_dual_(reading == Reading::as_written && is_in_dual_form(program)),
      sign_(program.sense() == Sense::maximize ? 1 : -1),
      constant_(program.constant()) {
  const std::size_t n = program.column_count();
  require_size(limit, is_dual_ ? row_count_ : n, is_dual_ ? n : inequality_count(program));
  if (is_dual_) {
    for (const Column column : program.columns())
      form_.add_row(Fractions(row_count_), -sign_ * program.variable(column).cost);
    for (const Row row : program.rows()) {
      form_.c.emplace_back(program.constraint(row).lower);
      for (const auto [column, value] : program.constraint(row).terms) form_.a[column.index()][row.index()] = value;
    }
    return;
  }
  for (const Row row : program.rows()) {
    const Constraint& constraint = program.constraint(row);
    Fractions dense(n);
    for (const auto [column, value] : constraint.terms) dense[column.index()] = value;
    add_sides(dense, constraint.lower, constraint.upper, row.index());
  }
  for (const Column column : program.columns()) {
    const VariableData& variable = program.variable(column);
    form_.c.push_back(sign_ * variable.cost);
    add_sides(unit_vector(n, column.index(), Fraction(1)), variable.lower, variable.upper, no_id);
  }
}

void ProgramForm::add_sides(const Fractions& row, double lower, double upper, Id origin) {
  if (std::isfinite(lower)) {
    form_.add_row(scaled(row, -1), -lower);
    sides_.push_back({origin, true});
  }
  if (std::isfinite(upper)) {
    form_.add_row(row, upper);
    sides_.push_back({origin, false});
  }
}

std::vector<double> ProgramForm::by_row(const Fractions& multipliers) const {
  Fractions sums(row_count_);
  for (std::size_t i = 0; i < sides_.size(); ++i) {
    if (const auto [row, is_lower] = sides_[i]; row != no_id) sums[row] += is_lower ? multipliers[i] : -multipliers[i];
  }
  return to_doubles(sums);
}

lp::Solution ProgramForm::restore(const Certificates& certificates) const {
  const auto& point = is_dual_ ? certificates.y : certificates.x;
  const auto& duals = is_dual_ ? certificates.x : certificates.y;
  const auto& ray = is_dual_ ? certificates.farkas : certificates.ray;
  const auto& farkas = is_dual_ ? certificates.ray : certificates.farkas;
  const auto for_rows = [&](const Fractions& numbers) { return is_dual_ ? to_doubles(numbers) : by_row(numbers); };
  if (farkas) return {.status = Status::infeasible, .farkas = for_rows(*farkas)};
  if (point && ray) return {.status = Status::unbounded, .x = to_doubles(*point), .ray = to_doubles(*ray)};
  if (point && duals) return {.status = Status::optimal, .x = to_doubles(*point), .y = for_rows(*duals)};
  return {
      .status = certificates.unsettled, .x = to_doubles(point.value_or(Fractions())), .message = certificates.message};
}

Fraction common_denominator(const Fractions& numbers) {
  Fraction factor = 1;
  for (const Fraction& number : numbers) factor *= (factor * number).denominator();
  return factor;
}

}  // namespace netopt::classic
