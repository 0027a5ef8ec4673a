#include <algorithm>

#include <netopt/core/error.hpp>
#include <netopt/io/tour_files.hpp>

#include "solution/search.hpp"
#include "tables/csv_writer.hpp"
#include "text/characters.hpp"
#include "tour/legs.hpp"
#include "tour/tsplib.hpp"

namespace netopt {
namespace {

std::optional<Decimal> shifted(const std::optional<Decimal>& length, int exponent) {
  return length ? std::optional(*length * Decimal(1, exponent)) : std::nullopt;
}

}  // namespace

TourSolution read_solution(const Input& input, const TourFile& file) {
  const std::string text = read_text(input);
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  const auto require_city = [&](std::int64_t number) {
    if (number >= 1 && number <= std::ssize(file.stops)) return;
    throw ReadError(input.name(), 0,
                    fmt::format("the tour has a city {}, but the problem has {} cities", number, file.stops.size()));
  };
  if (start != std::string::npos && text[start] == '{') {
    const SavedSearch saved = parse_json_search(input.name(), text, "tour");
    TourSolution solution{.status = saved.status,
                          .objective = shifted(saved.objective, -file.exponent),
                          .bound = shifted(saved.bound, -file.exponent)};
    for (const std::int64_t number : saved.list) {
      require_city(number);
      solution.order.emplace_back(number - 1);
    }
    return solution;
  }
  // Such a file claims no more than to be a tour.
  TourSolution solution{.status = Status::limit, .order = parse_tsplib(input.name(), text).tour};
  if (solution.order.empty()) throw ReadError(input.name(), 0, "there is no tour in this file");
  for (const City city : solution.order) require_city(std::int64_t{city.index()} + 1);
  solution.objective = shifted(arrivals(file, solution.order).back().so_far, -file.exponent);
  return solution;
}

void write_tsplib_tour(std::ostream& out, const TourFile& file, const TourSolution& solution) {
  std::string name = file.name;
  std::ranges::replace_if(name, [](char c) { return c == '\n' || c == '\r'; }, ' ');
  Printer printer(out);
  printer.print("NAME : ", name, name.empty() ? "tour" : ".tour", "\nCOMMENT : ", name_of(solution.status));
  if (solution.objective) printer.print(", length ", file.true_length(*solution.objective));
  printer.print("\nTYPE : TOUR\nDIMENSION : ", file.stops.size(), "\nTOUR_SECTION\n");
  for (const City city : solution.order) printer.print(city, "\n");
  printer.print("-1\nEOF\n");
  printer.flush();
}

void write_csv(std::ostream& out, const TourFile& file, const TourSolution& solution) {
  CsvWriter csv(out);
  for (const char* header : {"stop", "node", "leg", "distance"}) csv.text(header);
  csv.end_row();
  for (std::size_t stop = 0; const auto& [city, leg, so_far] : arrivals(file, solution.order)) {
    csv.number(++stop);
    csv.text(file.site_of(city).name);
    csv.number(leg);
    csv.number(so_far);
    csv.end_row();
  }
  csv.finish();
}

void write_json(std::ostream& out, const TourFile& file, const TourResult& result, std::span<const Node> route,
                const JsonOptions& options) {
  TourResult told = result;
  told.objective = shifted(result.objective, file.exponent);
  told.bound = shifted(result.bound, file.exponent);
  write_json_object(out, [&](JsonWriter& json) {
    write_summary(json, told, "tour", options.read_seconds);
    write_readings(json, options.tables);
    if (!options.evidence) return;
    if (!result.order.empty()) {
      json.on_new_line().member("tour", result.order);
      json.on_new_line().key("stops").values(result.order, [&](City city) { return file.site_of(city).name; });
    }
    if (!route.empty())
      json.on_new_line().key("route").values(route, [&](Node site) { return file.map.site(site).name; });
  });
}

}  // namespace netopt
