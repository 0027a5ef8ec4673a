// Integer programs that are small enough to enumerate, in the shapes that each family of cuts looks for.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include <netopt/solve/program.hpp>

#include "degenerate_programs.hpp"

namespace netopt {

/// Knapsacks with weights of either sign, conflicts, and a few general integers.
inline Program pure_integer_program(SmallNumbers& draw) {
  Program program;
  std::vector<Variable> x;
  for (int count = draw.from(4, 9); count > 0; --count) {
    const bool is_general = x.size() < 2 && draw.from(0, 2) == 0;
    x.push_back(program.add_variable({.lower = is_general ? -1.0 : 0,
                                      .upper = is_general ? 3.0 : 1,
                                      .cost = 0.5 * draw.from(-20, 6),
                                      .integer = true}));
  }
  const auto any = [&] { return x[static_cast<std::size_t>(draw.from(0, static_cast<int>(x.size()) - 1))]; };
  for (int count = draw.from(1, 3); count > 0; --count) {
    Expression load;
    for (const Variable item : x) load += draw.from(-4, 20) * item;
    const double capacity = draw.from(10, 45) + 0.5 * draw.from(0, 1);
    program.add_constraint(between(draw.from(0, 3) == 0 ? capacity - draw.from(0, 6) : -infinity, load, capacity));
  }
  for (int count = draw.from(0, 1) * draw.from(0, 9); count > 0; --count) {
    program.add_constraint(any() + (draw.from(0, 4) == 0 ? 1 - any() : any()) <= 1);
  }
  return program;
}

/// Flows between three nodes, on arcs that must be opened at a price.
inline Program fixed_charge_program(SmallNumbers& draw) {
  Program program;
  std::array<Expression, 3> outflow;
  for (int count = draw.from(3, 6); count > 0; --count) {
    const Variable flow =
        program.add_variable({.lower = draw.from(0, 7) == 0 ? -2.0 : 0, .cost = 0.25 * draw.from(0, 8)});
    const Variable open = program.add_variable({.upper = 1, .cost = 1.0 * draw.from(1, 30), .integer = true});
    program.add_constraint(flow <= 0.7 * draw.from(3, 20) * open);
    if (draw.from(0, 3) == 0) program.add_constraint(flow >= 1.5 * open);
    const auto tail = static_cast<std::size_t>(draw.from(0, 1));
    outflow.at(tail) += flow;
    outflow.at(draw.from(0, 2) == 0 ? (tail + 2) % 3 : tail + 1) -= flow;
  }
  program.add_constraint(outflow[1] == -draw.from(0, 3));
  program.add_constraint(outflow[2] <= -1.1 * draw.from(1, 8));
  return program;
}

/// Too large to enumerate: sparse rows of all kinds around a point that is feasible, with some large coefficients.
inline Program mixed_program(std::uint64_t seed) {
  SmallNumbers draw(seed);
  Program program;
  std::vector<double> point;
  for (int count = draw.from(8, 22); count > 0; --count) {
    const int kind = draw.from(0, 5);
    point.push_back(draw.from(0, kind < 3 ? 1 : 4));
    VariableData data{.upper = 1, .cost = 0.37 * draw.from(-9, 12), .integer = kind < 4};
    if (kind == 3) std::tie(data.lower, data.upper) = std::pair(-2, 6);
    if (kind > 3) data.upper = draw.from(0, 2) == 0 ? infinity : draw.from(4, 50);
    program.add_variable(data);
  }
  for (int count = draw.from(4, 16); count > 0; --count) {
    Expression sum;
    for (int terms = draw.from(2, 6); terms > 0; --terms) {
      const Column column(draw.from(0, static_cast<int>(point.size()) - 1));
      sum += (draw.from(0, 7) == 0 ? 0.7 * draw.from(-100, 100) : draw.from(-9, 9)) *
             (Variable(column) - point[column.index()]);
    }
    const int kind = draw.from(0, 5);
    const double room = kind == 0 ? 0 : 0.5 * draw.from(0, 6);
    program.add_constraint(
        between(kind == 1 || kind == 2 ? -infinity : -room, sum, kind == 3 || kind == 4 ? infinity : room));
  }
  return program;
}

inline Program integer_program(std::uint64_t seed) {
  SmallNumbers draw(seed);
  if (seed % 3 == 0) return pure_integer_program(draw);
  if (seed % 3 == 1) return fixed_charge_program(draw);
  Program program = degenerate_program(seed, 6, 5);
  for (const Column column : program.columns()) {
    VariableData data = program.variable(column);
    data.integer = column.index() < 4 && draw.from(0, 3) > 0;
    if (data.integer)
      std::tie(data.lower, data.upper) = std::pair(std::max(data.lower, -1.5), std::min(data.upper, 2.0));
    program.set_variable(column, data);
  }
  return program;
}

/// Calls `visit(result)` with the solved linear program that each choice of the integers leaves.
void for_each_choice(const Program& program, const auto& visit) {
  Program fixed = relaxation(program);
  std::vector<Column> integers;
  for (const Column column : program.columns()) {
    if (program.variable(column).integer) integers.push_back(column);
  }
  const auto fix = [&](Column column, double value) { fixed.set_bounds(column, value, value); };
  for (const Column column : integers) fix(column, std::ceil(program.variable(column).lower));
  for (bool more = true; more;) {
    const auto value = [&](Column column) { return fixed.variable(column).lower; };
    const auto holds = [&](Row row) {
      double activity = 0;
      for (const auto [column, coefficient] : fixed.constraint(row).terms) activity += coefficient * value(column);
      return activity >= fixed.constraint(row).lower && activity <= fixed.constraint(row).upper;
    };
    if (integers.size() < program.column_count() || std::ranges::all_of(fixed.rows(), holds))
      visit(solve(fixed, {.presolve = false}));
    more = false;
    for (const Column column : integers) {
      more = value(column) + 1 <= program.variable(column).upper;
      fix(column, more ? value(column) + 1 : std::ceil(program.variable(column).lower));
      if (more) break;
    }
  }
}

}  // namespace netopt
