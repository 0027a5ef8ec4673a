#include "program/completion.hpp"

#include <cmath>

#include "program/continuous.hpp"
#include "program/far_bounds.hpp"
#include "support/exact_sum.hpp"

namespace netopt {
namespace {

constexpr double last_digits = 1e-15;

double less_sum(double bound, ExactSum negated) {
  if (std::isinf(bound)) return bound;
  negated.add_product(bound, 1);
  return negated.total().value.to_double();
}

}  // namespace

std::optional<Completion::Point> Completion::of(std::vector<double> x, bool minds_the_objective) {
  Program rest;
  rest.set_sense(program_.sense());
  std::vector<std::optional<Column>> place(x.size());
  ExactSum objective;
  objective.add_product(program_.constant(), 1);
  for (const Column column : program_.columns()) {
    const VariableData& variable = program_.variable(column);
    if (!variable.integer) {
      place[column.index()] = Column(rest.column_count());
      rest.add_variable(
          {.lower = variable.lower, .upper = variable.upper, .cost = minds_the_objective ? variable.cost : 0});
    } else if (x[column.index()] != 0) {
      objective.add_product(variable.cost, x[column.index()]);
    }
  }
  if (rest.column_count() == 0) return Point{std::move(x), objective.total().value.to_double()};

  for (const Program* const rows : {&program_, &lazy_}) {
    for (const Row row : rows->rows()) {
      const Constraint& constraint = rows->constraint(row);
      Constraint left;
      ExactSum negated;
      for (const auto [column, coefficient] : constraint.terms) {
        if (const auto& kept = place[column.index()]) {
          left.terms.push_back({*kept, coefficient});
        } else if (x[column.index()] != 0) {
          negated.add_product(-coefficient, x[column.index()]);
        }
      }
      if (left.terms.empty()) continue;
      left.lower = less_sum(constraint.lower, negated);
      left.upper = less_sum(constraint.upper, negated);
      rest.add_constraint(std::move(left));
    }
  }

  const ProgramOptions options{.method = ProgramMethod::dual_simplex, .start = last_basis_};
  const ProgramResult found = solve_without_far_bounds(
      rest, [&](const Program& program) { return solve_continuous(program, options, options.method, context_); });
  if (!found.basis.empty()) last_basis_ = found.basis;
  if (found.status != Status::optimal || !found.objective) return std::nullopt;
  ExactSum in_decimals = objective;
  for (const Column column : program_.columns()) {
    const auto& kept = place[column.index()];
    if (!kept) continue;
    x[column.index()] = found.value[*kept];
    in_decimals.add_product(program_.variable(column).cost, x[column.index()]);
  }
  // The sum in decimals has the digits that people expect, unless the roundoff of great values shows in it.
  objective.add_product(*found.objective, 1);
  const double accurate = objective.total().value.to_double();
  const double plain = in_decimals.total().value.to_double();
  return Point{std::move(x), std::abs(plain - accurate) <= last_digits * std::abs(accurate) ? plain : accurate};
}

}  // namespace netopt
