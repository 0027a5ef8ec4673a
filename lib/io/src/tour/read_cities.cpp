#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <sstream>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/io/tour_files.hpp>

#include "tables/numbers.hpp"
#include "tables/site_index.hpp"
#include "text/characters.hpp"
#include "tour/box.hpp"

namespace netopt {
namespace {

constexpr std::array city_roles{Role::node, Role::x, Role::y};

/// A `--column` that names no column is a slip, and must not let another column take the role.
void check_choices(const Table& table, std::span<const ColumnChoice> choices) {
  for (const ColumnChoice& choice : choices) {
    const bool is_there = std::ranges::any_of(table.header.cells, [&](auto cell) { return choice.names(cell); });
    if (choice.header.empty() || (is_there && std::ranges::count(city_roles, choice.role) > 0)) continue;
    table.sheet.fail(table.header.line, fmt::format("--column {}={} names no column of a table of cities",
                                                    name_of(choice.role), in_quotes(choice.header)));
  }
}

bool names_degrees(std::string_view x_header, std::string_view y_header) {
  const std::string x = lower_case(x_header);
  return (x.find("lon") != std::string::npos || x.find("lng") != std::string::npos) &&
         lower_case(y_header).find("lat") != std::string::npos;
}

/// By the haversine formula, on a sphere of the earth's mean radius.
std::int64_t metres_between(Position from, Position to) {
  constexpr double radius = 6'371'008.8;
  constexpr double degree = std::numbers::pi / 180;
  const auto haversine = [](double degrees) { return std::pow(std::sin(degrees * degree / 2), 2); };
  const double h =
      haversine(to.y - from.y) + (std::cos(from.y * degree) * std::cos(to.y * degree) * haversine(to.x - from.x));
  return std::llround(2 * radius * std::asin(std::sqrt(std::min(h, 1.0))));
}

void measure_on_earth(std::span<const Position> places, TourFile& file) {
  const std::size_t size = places.size();
  std::vector<std::int64_t> matrix(size * size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < i; ++j)
      matrix[(i * size) + j] = matrix[(j * size) + i] = metres_between(places[i], places[j]);
  }
  file.problem = TourProblem(size, std::move(matrix), -3);
}

void measure_on_plane(std::span<const Position> places, TourFile& file) {
  constexpr int digits = 6;
  const Box box(places);
  file.exponent = box.size() > 0 ? static_cast<int>(std::floor(std::log10(box.size()))) - digits : 0;
  const double scale = Decimal(1, -file.exponent).to_double();
  std::vector<Coordinates> points;
  points.reserve(places.size());
  for (const auto [x, y] : places) points.push_back({(x - box.least.x) * scale, (y - box.least.y) * scale, 0});
  file.problem = TourProblem(std::move(points), Metric::euclidean);
}

/// Empty unless the table is a matrix whose rows and columns name the same cities.
std::optional<TourFile> read_distance_matrix(const Input& input, TableOptions options) {
  options.kind = ProblemKind::shortest_paths;
  TableFile table = read_tables(input, std::nullopt, options);
  if (!table.readings.front().columns.empty()) return std::nullopt;
  const std::size_t size = table.model.sites.size();
  std::vector<bool> is_left(size);
  for (const Lane& lane : table.model.lanes) is_left[lane.from.index()] = true;
  const auto leads_on = [&](const Lane& lane) { return lane.two_way || is_left[lane.to.index()]; };
  if (std::ranges::none_of(table.model.lanes, leads_on)) return std::nullopt;

  std::vector<std::optional<Decimal>> lengths(size * size);
  for (const Lane& lane : std::exchange(table.model.lanes, {})) {
    lengths[(lane.from.index() * size) + lane.to.index()] = lane.cost;
    if (lane.two_way) lengths[(lane.to.index() * size) + lane.from.index()] = lane.cost;
  }
  const auto sites = table.model.nodes();
  return TourFile{.problem = TourProblem::from_lengths(size, lengths),
                  .map = std::move(table.model),
                  .stops = {sites.begin(), sites.end()},
                  .warnings = std::move(table.warnings)};
}

/// Cities may be called X and Y, so a matrix is known by its first column: that repeats the names of the others.
bool may_be_distance_matrix(const Sheet& sheet, const TableOptions& options) {
  if (options.layout != TableLayout::automatic) return options.layout == TableLayout::matrix;
  const auto rows = sheet.rows();
  if (rows.empty() || !options.columns.empty()) return false;
  const bool repeats_names = rows.size() > 1 && std::ranges::count(rows[0].cells, rows[1][0]) > 0;
  return repeats_names || !find_header(sheet, city_roles, std::array{Role::x, Role::y}, {});
}

}  // namespace

TourFile read_cities(const Input& input, const TableOptions& options) {
  TourFile file;
  const std::vector<ColumnChoice> choices = parse_choices(options.columns);
  std::istringstream text(read_text(input));
  const Sheet sheet(Input(text, input.name()), file.warnings);
  if (may_be_distance_matrix(sheet, options)) {
    text = std::istringstream(std::move(text).str());
    try {
      if (auto matrix = read_distance_matrix(Input(text, input.name()), options)) return *std::move(matrix);
    } catch (const ReadError&) {
      // A table with more rows than columns is rather one of cities, whose fault is told below.
      if (options.layout == TableLayout::matrix || sheet.rows().size() == sheet.rows().back().extent()) throw;
    }
  }
  Table table(sheet, find_header(sheet, city_roles, {}, choices).value_or(0));
  check_choices(table, choices);
  const Columns columns(table, city_roles, choices);
  for (const Role role : {Role::x, Role::y}) {
    if (!columns.has(role)) fail_for_lack_of(role, sheet, table.header, ". A tour on roads needs --stops");
  }
  const std::size_t x = columns[Role::x];
  const std::size_t y = columns[Role::y];
  table.drop_totals_and_notes(
      [&](const SheetRow& row) { return !row[x].empty() && !row[y].empty() && !is_total(row[row.first_filled()]); });
  table.check_row_lengths();
  if (table.rows.empty()) sheet.fail(table.header.line, "there is no city below the header");
  Numbers numbers(table, options.decimal_mark);
  numbers.survey_coordinates(x);
  numbers.survey_coordinates(y);

  const bool on_earth = names_degrees(table.header[x], table.header[y]);
  constexpr double farthest = 1e100;
  const Position most = on_earth ? Position{.x = 360, .y = 90} : Position{.x = farthest, .y = farthest};
  const auto coordinate = [&](const SheetRow& row, std::size_t column, double limit) {
    const double value = numbers.read(row, column).to_double();
    if (std::abs(value) > limit)
      sheet.fail(row.line, fmt::format("{} must be from -{} to {}", table.cell_name(row, column), limit, limit));
    return value;
  };
  SiteIndex index(file.map);
  std::vector<Position> places;
  for (const SheetRow& row : table.rows) {
    const std::string name =
        columns.has(Role::node) ? std::string(row[columns[Role::node]]) : std::to_string(places.size() + 1);
    if (name.empty()) sheet.fail(row.line, "the city has no name");
    file.stops.push_back(index.add(name, sheet, row.line));
    places.push_back({.x = coordinate(row, x, most.x), .y = coordinate(row, y, most.y)});
    file.map.sites.back().position = places.back();
  }
  on_earth ? measure_on_earth(places, file) : measure_on_plane(places, file);
  return file;
}

}  // namespace netopt
