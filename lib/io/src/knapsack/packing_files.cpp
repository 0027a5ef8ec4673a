#include <netopt/io/knapsack.hpp>

#include "solution/search.hpp"
#include "tables/csv_writer.hpp"

namespace netopt {

void write_json(std::ostream& out, const KnapsackResult& result, const JsonOptions& options) {
  write_json_object(out, [&](JsonWriter& json) {
    write_summary(json, result, "knapsack", options.read_seconds);
    if (options.evidence && result.objective) json.on_new_line().member("packed", result.packed);
  });
}

void write_csv(std::ostream& out, const KnapsackProblem& problem, const KnapsackSolution& solution) {
  CsvWriter csv(out);
  for (const char* header : {"item", "profit", "weight", "copies", "packed"}) csv.text(header);
  csv.end_row();
  for (std::size_t i = 0; i < problem.items.size(); ++i) {
    const KnapsackItem& item = problem.items[i];
    for (const Decimal& number : {Decimal(i + 1), item.profit, item.weight}) csv.number(number);
    item.copies ? csv.number(*item.copies) : csv.text("unlimited");
    solution.packed.empty() ? csv.empty() : csv.number(solution.packed.at(i));
    csv.end_row();
  }
  csv.finish();
}

template <>
KnapsackSolution read_json(const Input& input) {
  SavedSearch saved = parse_json_search(input.name(), read_text(input), "packed");
  return {.status = saved.status, .objective = saved.objective, .bound = saved.bound, .packed = std::move(saved.list)};
}

}  // namespace netopt
