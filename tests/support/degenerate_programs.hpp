// Small programs full of ties.
#pragma once

#include <cmath>
#include <tuple>
#include <vector>

#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

#include "support/random.hpp"

namespace netopt {

/// Draws whole numbers, most of them small and many of them 0.
class SmallNumbers {
 public:
  explicit SmallNumbers(std::uint64_t seed) : random_(seed) {}

  int from(int least, int most) { return least + static_cast<int>(random_.below(static_cast<Id>(most - least + 1))); }
  double coefficient() { return from(0, 1) == 0 ? 0 : from(-3, 3); }

  /// Of every kind, and most of them around `centre`.
  std::pair<double, double> bounds(double centre) {
    const double lower = centre - from(from(0, 19) == 0 ? -2 : 0, 1);
    const double upper = std::max(lower, centre + from(0, 2));
    switch (from(0, 7)) {
      case 0: return {lower, lower};
      case 1: return {-infinity, infinity};
      case 2: return {-infinity, upper};
      case 3:
      case 4: return {lower, infinity};
      default: return {lower, upper};
    }
  }

 private:
  Random random_;
};

inline Program degenerate_program(std::uint64_t seed, int most_columns, int most_rows) {
  SmallNumbers draw(seed);
  Program program;
  program.set_sense(draw.from(0, 1) == 0 ? Sense::minimize : Sense::maximize);
  program.set_constant(draw.coefficient());
  std::vector<double> centre;
  for (int count = draw.from(1, most_columns); count > 0; --count) {
    const auto [lower, upper] = draw.bounds(centre.emplace_back(draw.from(0, 1)));
    program.add_variable({.lower = lower, .upper = upper, .cost = draw.coefficient()});
  }
  for (int count = draw.from(0, most_rows); count > 0; --count) {
    Constraint row;
    double activity = 0;
    for (const Column column : program.columns()) {
      activity += row.terms.emplace_back(Term{column, draw.coefficient()}).coefficient * centre[column.index()];
    }
    std::tie(row.lower, row.upper) = draw.bounds(activity);
    program.add_constraint(row);
  }
  return program;
}

/// The same program with each row and continuous column in other units, up to `10^digits` times either way.
inline Program rescaled(const Program& program, SmallNumbers& draw, int digits = 3) {
  const auto any_factor = [&] { return std::pow(10.0, draw.from(-8 * digits, 8 * digits) / 8.0); };
  Program other;
  other.set_sense(program.sense());
  other.set_constant(program.constant());
  std::vector<double> unit;
  for (const Column column : program.columns()) {
    const VariableData& data = program.variable(column);
    const double factor = unit.emplace_back(data.integer ? 1 : any_factor());
    other.add_variable({.lower = data.lower / factor,
                        .upper = data.upper / factor,
                        .cost = data.cost * factor,
                        .integer = data.integer});
  }
  for (const Row row : program.rows()) {
    Constraint constraint = program.constraint(row);
    const double factor = any_factor();
    for (Term& term : constraint.terms) term.coefficient *= factor * unit[term.column.index()];
    other.add_constraint({constraint.terms, constraint.lower * factor, constraint.upper * factor});
  }
  return other;
}

}  // namespace netopt
