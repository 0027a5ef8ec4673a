#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <netopt/io/program.hpp>

#include "program/saved_solution.hpp"
#include "solution/print_json.hpp"
#include "tables/csv_writer.hpp"

namespace netopt {
namespace {

void print_member(Printer& out, std::string_view name, const auto& items, const auto& print_item) {
  out.print(",\n ", json_string(name), ": ");
  print_list(out, items, print_item);
}

void print_proof(Printer& out, const Program& program, const ProgramSolution& solution,
                 std::span<const NamedFigures> figures) {
  const auto print_name = [&](auto key) { out.print(json_string(saved_name(program, key))); };
  const auto print_status = [&](BasisStatus status) { out.print("\"", name_of(status), "\""); };
  const auto print_numbers = [&](std::string_view name, const std::vector<double>& numbers) {
    if (!numbers.empty()) print_member(out, name, numbers, [&](double number) { print_number(out, number); });
  };
  print_member(out, "columns", program.columns(), print_name);
  print_member(out, "rows", program.rows(), print_name);
  for_each_field(solution,
                 [&](std::string_view name, const auto& values) { print_numbers(name, values.to_doubles()); });
  if (!solution.basis.empty()) {
    print_member(out, "column_basis", solution.basis.columns, print_status);
    print_member(out, "row_basis", solution.basis.rows, print_status);
  }
  for (const auto& [name, of_columns, of_rows] : figures) {
    print_numbers("column_" + name, of_columns);
    print_numbers("row_" + name, of_rows);
  }
}

}  // namespace

void write_json(std::ostream& out, const Program& program, const ProgramResult& result,
                const ProgramJsonOptions& options) {
  Printer printer(out);
  print_summary(printer, result, "program", options.read_seconds);
  printer.print(R"(, "sense": ")", name_of(program.sense()), "\"");
  if (program.has_integers()) printer.print(R"(, "nodes": )", result.nodes);
  for (const auto& [name, value] : options.members) printer.print(", ", json_string(name), ": ", value);
  if (options.evidence) print_proof(printer, program, result, options.figures);
  printer.print("}\n");
  printer.flush();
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
