#include <netopt/io/semidefinite.hpp>

#include "solution/search.hpp"
#include "tables/csv_writer.hpp"

namespace netopt {

void write_json(std::ostream& out, const SemidefiniteResult& result, const JsonOptions& options) {
  Printer printer(out);
  print_summary(printer, result, "semidefinite", options.read_seconds);
  const auto print_numbers = [&](const std::vector<double>& numbers) {
    print_list(printer, numbers, [&](double number) { printer.print(number + 0.0); });
  };
  for (const auto& [name, values] : {std::pair("value", &result.value), std::pair("ray", &result.ray)}) {
    if (!options.evidence || values->empty()) continue;
    printer.print(",\n \"", name, "\": ");
    print_numbers(values->to_doubles());
  }
  if (options.evidence && !result.dual.empty()) {
    printer.print(",\n \"dual\": ");
    print_list(printer, result.dual, print_numbers);
  }
  printer.print("}\n");
  printer.flush();
}

void write_csv(std::ostream& out, const SemidefiniteProgram& program, const SemidefiniteSolution& solution) {
  CsvWriter csv(out);
  for (const char* header : {"variable", "cost", "value"}) csv.text(header);
  csv.end_row();
  for (const Column variable : program.variables()) {
    csv.number(variable.index() + 1);
    csv.number(program.cost(variable));
    solution.value.empty() ? csv.empty() : csv.number(solution.value[variable]);
    csv.end_row();
  }
  csv.finish();
}

template <>
SemidefiniteSolution read_json(const Input& input) {
  return parse_json_semidefinite(input.name(), read_text(input));
}

}  // namespace netopt
