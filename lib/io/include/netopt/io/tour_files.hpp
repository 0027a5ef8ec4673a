// Tours and their problems as files. docs/tour-files.md describes them. Readers throw `ReadError`.
#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <vector>

#include <netopt/io/files.hpp>
#include <netopt/io/solution.hpp>
#include <netopt/io/tables.hpp>
#include <netopt/planning/network_model.hpp>
#include <netopt/routing/tour_problem.hpp>

namespace netopt {

/// A problem, and what tells its answer in the terms of its file.
struct TourFile {
  TourProblem problem{};
  std::string name{};
  /// Coordinates are enlarged so that rounding costs little. The problem's lengths times 10 to this power are the true
  /// ones, which files and reports have.
  int exponent = 0;
  /// The sites with their names and positions, and any roads between them.
  NetworkModel map{};
  /// The site of each city.
  std::vector<Node> stops{};
  /// Each as "file:line: what".
  std::vector<std::string> warnings{};

  [[nodiscard]] const Site& site_of(City city) const { return map.site(stops.at(city.index())); }
  [[nodiscard]] Decimal true_length(const Decimal& length) const { return length * Decimal(1, exponent); }
};

/// Reads a TSP or ATSP of TSPLIB.
TourFile read_tsplib(const Input& input);

/// Reads a table of names with x and y, or with longitude and latitude. Distances on the plane are rounded to a
/// millionth of its extent or finer. Those on the earth are in kilometres, and rounded to metres.
/// A square matrix gives the distances themselves, and forbids the legs that it has none for.
TourFile read_cities(const Input& input, const TableOptions& options = {});

/// Reads a JSON solution or a TSPLIB tour, in the problem's units. Whether it is right is for `check` to say.
TourSolution read_solution(const Input& input, const TourFile& file);

void write_tsplib_tour(std::ostream& out, const TourFile& file, const TourSolution& solution);
/// A table with a row for each stop, and one for the return unless the route is open.
void write_csv(std::ostream& out, const TourFile& file, const TourSolution& solution);

/// On roads, `route` has the sites that the tour passes, from the first stop to the end. Otherwise it is empty.
/// Of the options, `evidence`, `read_seconds` and `tables` count.
void write_json(std::ostream& out, const TourFile& file, const TourResult& result, std::span<const Node> route = {},
                const JsonOptions& options = {});

}  // namespace netopt
