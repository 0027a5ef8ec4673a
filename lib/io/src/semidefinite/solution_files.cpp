#include <netopt/io/semidefinite.hpp>

#include "solution/search.hpp"
#include "tables/csv_writer.hpp"

namespace netopt {

void write_json(std::ostream& out, const SemidefiniteResult& result, const JsonOptions& options) {
  write_json_object(out, [&](JsonWriter& json) {
    write_summary(json, result, "semidefinite", options.read_seconds);
    if (!options.evidence) return;
    if (!result.value.empty()) json.on_new_line().member("value", result.value.to_doubles());
    if (!result.ray.empty()) json.on_new_line().member("ray", result.ray.to_doubles());
    if (!result.dual.empty()) json.on_new_line().member("dual", result.dual);
  });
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
