#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/io/program.hpp>

#include "program/saved_solution.hpp"
#include "solution/result_json.hpp"
#include "tables/csv_writer.hpp"

namespace netopt {
namespace {

void write_proof(JsonWriter& json, const Program& program, const ProgramSolution& solution,
                 std::span<const NamedFigures> figures) {
  const auto name_of_key = [&](auto key) { return saved_name(program, key); };
  const auto write_numbers = [&](std::string_view name, const std::vector<double>& numbers) {
    if (!numbers.empty()) json.on_new_line().member(name, numbers);
  };
  json.on_new_line().key("columns").values(program.columns(), name_of_key);
  json.on_new_line().key("rows").values(program.rows(), name_of_key);
  for_each_field(solution, [&](std::string_view name, const auto& values) {
    if (!values.is_exact()) {
      write_numbers(name, values.to_doubles());
    } else if (!values.empty()) {
      json.on_new_line().key(name).array(values.keys(), [&](auto key) { json.value(values.exact(key)); });
    }
  });
  if (!solution.basis.empty()) {
    json.on_new_line().member("column_basis", solution.basis.columns);
    json.on_new_line().member("row_basis", solution.basis.rows);
  }
  for (const auto& [name, of_columns, of_rows] : figures) {
    write_numbers("column_" + name, of_columns);
    write_numbers("row_" + name, of_rows);
  }
}

}  // namespace

void write_json(std::ostream& out, const Program& program, const ProgramResult& result,
                const ProgramJsonOptions& options) {
  write_json_object(out, [&](JsonWriter& json) {
    write_summary(json, result, "program", options.read_seconds);
    json.member("sense", program.sense());
    if (program.has_integers()) json.member("nodes", result.nodes);
    for (const auto& [name, value] : options.members) json.key(name).verbatim(value);
    if (options.evidence) write_proof(json, program, result, options.figures);
  });
}

void write_csv(std::ostream& out, const Program& program, const ProgramSolution& solution,
               std::span<const NamedFigures> figures) {
  std::vector<NamedFigures> table{{"value", solution.value.to_doubles(), solution.activity.to_doubles()},
                                  {"lower"},
                                  {"upper"},
                                  {"cost"},
                                  {"dual", solution.reduced_cost.to_doubles(), solution.dual.to_doubles()}};
  for (const Column column : program.columns()) {
    table[1].of_columns.push_back(program.variable(column).lower);
    table[2].of_columns.push_back(program.variable(column).upper);
    table[3].of_columns.push_back(program.variable(column).cost);
  }
  for (const Row row : program.rows()) {
    table[1].of_rows.push_back(program.constraint(row).lower);
    table[2].of_rows.push_back(program.constraint(row).upper);
  }
  if (!solution.ray.empty() || !solution.farkas.empty())
    table.push_back({"ray", solution.ray.to_doubles(), solution.farkas.to_doubles()});
  table.insert(table.end(), figures.begin(), figures.end());

  CsvWriter csv(out);
  for (const char* header : {"kind", "name", "basis"}) csv.text(header);
  for (const NamedFigures& each : table) csv.text(each.name);
  csv.end_row();
  const auto write_lines = [&](const char* kind, const auto& keys, const std::vector<BasisStatus>& basis, auto member) {
    for (const auto key : keys) {
      csv.text(kind);
      csv.text(saved_name(program, key));
      csv.text(basis.empty() ? "" : name_of(basis.at(key.index())));
      for (const NamedFigures& each : table) {
        const double number = (each.*member).empty() ? infinity : (each.*member).at(key.index());
        std::isfinite(number) ? csv.number(number) : csv.empty();
      }
      csv.end_row();
    }
  };
  write_lines("column", program.columns(), solution.basis.columns, &NamedFigures::of_columns);
  write_lines("row", program.rows(), solution.basis.rows, &NamedFigures::of_rows);
  csv.finish();
}

void write_sol(std::ostream& out, const Program& program, const ProgramSolution& solution) {
  Printer printer(out);
  if (solution.status != Status::optimal) printer.print("=status= ", name_of(solution.status), "\n");
  if (solution.objective) printer.print("=obj= ", *solution.objective, "\n");
  for (const Column column : solution.value.keys()) {
    std::string name = saved_name(program, column);
    std::ranges::replace_if(name, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    printer.print(name, " ", solution.value[column] + 0.0, "\n");
  }
  printer.flush();
}

}  // namespace netopt
