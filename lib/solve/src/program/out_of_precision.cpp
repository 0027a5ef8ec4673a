#include "program/out_of_precision.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "program/magnitudes.hpp"

namespace netopt {
namespace {

/// The ratio of the greatest coefficient to the least, with the row's bounds among them.
double range_of(const Constraint& constraint) {
  lp::Magnitudes numbers;
  for (const auto [column, coefficient] : constraint.terms) numbers.add(coefficient);
  numbers.add(constraint.lower);
  numbers.add(constraint.upper);
  return numbers.range();
}

/// What the flaw speaks of, or else the row with the widest range.
std::string place_to_rescale(const Program& program, std::string_view flaw) {
  for (const Row row : program.rows()) {
    if (flaw.starts_with(program.label(row) + " comes to ")) return program.label(row) + " or its columns";
  }
  for (const Column column : program.columns()) {
    if (flaw.starts_with(program.label(column) + " has a ")) return program.label(column);
  }
  if (program.row_count() == 0 || flaw.starts_with("the objective")) return "the objective or its columns";
  return program.label(std::ranges::max(program.rows(), {}, [&](Row row) {
    return range_of(program.constraint(row));
  })) + " or its columns";
}

}  // namespace

ProgramResult out_of_precision(const Program& program, std::string_view flaw, ProgramMethod method) {
  const std::string message = fmt::format("precision ran out ({}): rescale {}", flaw, place_to_rescale(program, flaw));
  return {{{.status = Status::failed}, false, false, message, method}};
}

}  // namespace netopt
