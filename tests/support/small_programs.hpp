// Small programs from rows of numbers, and the steps that a method takes on them.
#pragma once

#include <sstream>

#include "testing.hpp"

namespace netopt {

using Numbers = std::vector<double>;
using Table = std::vector<Numbers>;

/// Each row ends with its bound.
inline Program from_rows(Sense sense, const Numbers& cost, const Table& rows, const VariableData& kind,
                         bool are_equations = false) {
  Program program;
  program.set_sense(sense);
  for (const double each : cost) program.set_cost(program.add_variable(kind), each);
  for (const Numbers& row : rows) {
    Constraint constraint{.lower = are_equations ? row.back() : -infinity, .upper = row.back()};
    for (const Column column : program.columns()) constraint.terms.push_back({column, row[column.index()]});
    program.add_constraint(constraint);
  }
  return program;
}

/// Maximize c'x subject to A x <= b.
inline Program primal_form(const Numbers& c, const Table& rows) {
  return from_rows(Sense::maximize, c, rows, {.lower = -infinity});
}
/// The same with x >= 0.
inline Program symmetric_form(const Numbers& c, const Table& rows) { return from_rows(Sense::maximize, c, rows, {}); }
/// Minimize b'y subject to equations and y >= 0.
inline Program dual_form(const Numbers& b, const Table& rows) { return from_rows(Sense::minimize, b, rows, {}, true); }

template <class Step>
struct Watched {
  ProgramResult result;
  std::vector<Step> steps;
};

template <class Step>
Watched<Step> watch(const Program& program, ProgramMethod method, const classic::MethodOptions& own = {}) {
  Watched<Step> run;
  ProgramOptions options{.method = method, .classic = own};
  options.classic.observer = [&](const classic::ProgramStep& step) {
    if (const auto* wanted = std::get_if<Step>(&step)) run.steps.push_back(*wanted);
  };
  run.result = solve(program, options);
  return run;
}

/// What `text_of` makes of each item, with `between` between.
std::string joined(const auto& items, std::string_view between, const auto& text_of) {
  std::ostringstream text;
  for (std::string_view before; const auto& item : items) text << std::exchange(before, between) << text_of(item);
  return text.str();
}
std::string joined(const auto& items) { return joined(items, ",", std::identity()); }

/// Compares as many as are expected.
inline void check_near(const Numbers& found, const Numbers& expected, double error) {
  REQUIRE(found.size() >= expected.size());
  INFO(joined(found), " should be ", joined(expected));
  for (std::size_t i = 0; i < expected.size(); ++i) CHECK(std::abs(found[i] - expected[i]) <= error);
}

}  // namespace netopt
