#include "program_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "summary.hpp"

namespace netopt {
namespace {

template <class Key>
std::vector<Key> nonzeros(const Values<Key>& values) {
  std::vector<Key> keys;
  for (const Key key : values.keys()) {
    if (values[key] != 0) keys.push_back(key);
  }
  return keys;
}

std::string why_infeasible(const Program& program, const ProgramResult& result) {
  const auto name = [&](auto key) { return printable(program.label(key)); };
  const auto crossing = [&](auto key, const auto& bounded) {
    return fmt::format("{} must be at least {} and at most {}", name(key), bounded.lower, bounded.upper);
  };
  for (const Column column : program.columns()) {
    if (const VariableData& data = program.variable(column); data.lower > data.upper) return crossing(column, data);
  }
  for (const Row row : program.rows()) {
    if (const Constraint& data = program.constraint(row); data.lower > data.upper) return crossing(row, data);
  }
  const std::vector<Row> rows = nonzeros(result.farkas);
  if (rows.empty()) return "the constraints cannot be met in whole numbers";
  return "within the bounds of the variables, these rows cannot all hold: " + listed(rows, name);
}

std::string why_unbounded(const Program& program, const ProgramResult& result) {
  return "the objective improves without end as " + listed(nonzeros(result.ray), [&](Column column) {
           return printable(program.label(column)) + (result.ray[column] > 0 ? " rises" : " falls");
         });
}

}  // namespace

std::string readable(double number) { return fmt::format("{:.12g}", number + 0.0); }

void print_answer(const Program& program, const ProgramResult& result) {
  print_row("program",
            fmt::format("{}, {}, {}", counted(program.row_count(), "row"), counted(program.column_count(), "column"),
                        counted(program.nonzero_count(), "coefficient")));
  print_row("status", name_of(result.status));
  if (!result.message.empty() && result.status != Status::infeasible) print_row("cause", result.message);
  if (result.status == Status::infeasible) print_row("cause", why_infeasible(program, result));
  if (result.status == Status::unbounded) print_row("cause", why_unbounded(program, result));
  if (result.status == Status::infeasible || result.status == Status::unbounded) return;
  if (result.objective) print_row("objective", readable(*result.objective));
  if (result.bound && (result.status != Status::optimal || program.has_integers()))
    print_row("bound", readable(*result.bound));
  if (result.bound && result.objective && result.status == Status::limit) {
    print_row("gap", fmt::format("{:.3g}%", 100 * std::abs(*result.objective - *result.bound) /
                                                std::max(1.0, std::abs(*result.objective))));
  }
  if (result.value.empty()) return;
  const std::vector<Column> columns = nonzeros(result.value);
  const auto with_value = [&](Column column) {
    return printable(program.label(column)) + "=" + readable(result.value[column]);
  };
  print_row("nonzero", columns.empty() ? "none" : listed(columns, with_value, 8));
}

void print_effort(const Program& program, const ProgramResult& result, double read_seconds) {
  const bool searched = program.has_integers() && result.farkas.empty() && result.ray.empty();
  if (result.verified && !searched) print_row("proof", "checked in floating point");
  if (result.verified && searched)
    print_row("proof", "the solution is checked in floating point, and the bound rests on the search");
  if (result.status == Status::infeasible && !result.verified) print_row("proof", "rests on the search");
  print_row("method", fmt::format("{}, {}{}", name_of(result.method), counted(result.iterations, "iteration"),
                                  program.has_integers() ? ", " + counted(result.nodes, "node") : ""));
  print_times(read_seconds, result.seconds);
}

}  // namespace netopt
