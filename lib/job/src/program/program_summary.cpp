#include "program/program_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/core/text.hpp>

#include "output/summary.hpp"

namespace netopt::job {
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

void write_answer(std::ostream& out, const Program& program, const ProgramResult& result) {
  write_row(out, "program",
            fmt::format("{}, {}, {}", counted(program.row_count(), "row"), counted(program.column_count(), "column"),
                        counted(program.nonzero_count(), "coefficient")));
  write_row(out, "status", name_of(result.status));
  if (!result.message.empty() && result.status != Status::infeasible) write_row(out, "cause", result.message);
  if (result.status == Status::infeasible) write_row(out, "cause", why_infeasible(program, result));
  if (result.status == Status::unbounded) write_row(out, "cause", why_unbounded(program, result));
  if (result.status == Status::infeasible || result.status == Status::unbounded) return;
  if (result.objective) write_row(out, "objective", readable(*result.objective));
  if (result.bound && (result.status != Status::optimal || program.has_integers()))
    write_row(out, "bound", readable(*result.bound));
  if (result.bound && result.objective && result.status == Status::limit) {
    write_row(out, "gap",
              fmt::format("{:.3g}%", 100 * std::abs(*result.objective - *result.bound) /
                                         std::max(1.0, std::abs(*result.objective))));
  }
  if (result.value.empty()) return;
  const std::vector<Column> columns = nonzeros(result.value);
  const auto with_value = [&](Column column) {
    return printable(program.label(column)) + "=" + readable(result.value[column]);
  };
  write_row(out, "nonzero", columns.empty() ? "none" : listed(columns, with_value, 8));
}

void write_effort(std::ostream& out, const Program& program, const ProgramResult& result, double read_seconds) {
  write_proof(out, result.guarantee, result.status);
  write_row(out, "method",
            fmt::format("{}, {}{}", name_of(result.method), counted(result.iterations, "iteration"),
                        program.has_integers() ? ", " + counted(result.nodes, "node") : ""));
  write_times(out, read_seconds, result.seconds);
}

}  // namespace netopt::job
