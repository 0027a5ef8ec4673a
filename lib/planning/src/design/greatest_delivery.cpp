#include "design/greatest_delivery.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace netopt {
namespace {

/// Calls `visit(column or row, bound, price)`. A price is positive at an upper bound, and negative at a lower one.
void for_each_priced_bound(const Program& program, const ProgramSolution& maximum, const auto& visit) {
  // The prices of a greatest delivery are simple fractions, so one that is smaller than this is 0.
  constexpr double noise = 1e-7;
  const auto examine = [&](auto key, double lower, double upper, double price) {
    const double bound = price > 0 ? upper : lower;
    if (std::abs(price) > noise && lower < upper && std::isfinite(bound)) visit(key, bound, price);
  };
  for (const Column column : maximum.reduced_cost.keys())
    examine(column, program.variable(column).lower, program.variable(column).upper, maximum.reduced_cost[column]);
  for (const Row row : maximum.dual.keys())
    examine(row, program.constraint(row).lower, program.constraint(row).upper, maximum.dual[row]);
}

Row row_for(Program& /*program*/, Row row) { return row; }
Row row_for(Program& program, Column column) { return program.add_constraint(Variable(column) >= 0); }

}  // namespace

/// With no costs to tell routes apart, the simplex method takes many times as long. So it starts from the optimum at
/// which each unit delivered earns more than a usual route costs.
ProgramResult maximize_delivery(Program program, const Expression& delivered, SharedLimits& limits) {
  constexpr double lanes_in_a_long_route = 10;
  double dearest = 0;
  for (const Column column : program.columns()) dearest = std::max(dearest, std::abs(program.variable(column).cost));
  for (const Term& term : delivered.terms) program.set_cost(term.column, -lanes_in_a_long_route * dearest);
  const ProgramResult guess = limits.solve_program(program);
  program.maximize(delivered);
  ProgramResult maximum = limits.solve_program(program, {.start = guess.basis});
  maximum.bound.reset();  // It is no bound on the cost.
  return maximum;
}

void restrict_to_optimal_face(Program& program, const ProgramSolution& maximum) {
  for_each_priced_bound(program, maximum,
                        [&](auto key, double bound, double /*price*/) { program.set_bounds(key, bound, bound); });
}

Expression add_delivery_loss(Program& program, const ProgramSolution& maximum) {
  Expression loss;
  for_each_priced_bound(program, maximum, [&](auto key, double bound, double price) {
    const RowEntry entry{row_for(program, key), price > 0 ? 1.0 : -1.0};
    program.set_bounds(entry.row, bound, bound);
    loss += std::abs(price) * program.add_variable({}, std::span(&entry, 1));
  });
  return loss;
}

}  // namespace netopt
