#include "tour_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <sstream>

#include <netopt/core/error.hpp>
#include <netopt/solve/network.hpp>
#include <netopt/routing/solve_tour.hpp>

namespace netopt {
namespace {

std::string name_obstacle(const TourFile& file, const DistanceTable& table) {
  for (std::size_t from = 0; from < table.distance.size(); ++from) {
    const auto& row = table.distance[from];
    const auto gap = std::ranges::find_if(row, [](const auto& distance) { return !distance; });
    if (gap == row.end()) continue;
    return fmt::format("no road leads from {} to {}", file.site_of(City(from)).name,
                       file.site_of(City(gap - row.begin())).name);
  }
  throw Error("the distances between the stops could not be found");
}

}  // namespace

void TourSource::declare(Arguments& arguments) {
  arguments.heading(tours_heading);
  arguments.texts("--stops", stops_, "NODES",
                  "Visit these nodes of a road network, by name or number and with commas between, and return");
}

bool TourSource::is_asked_for() const {
  const bool is_program = file_.format() == FileFormat::mps || file_.format() == FileFormat::lp;
  return file_.format() == FileFormat::tsplib ||
         (!is_program && (name_of(network_.question()) == "tour" || !stops_.empty()));
}

TourFile TourSource::read(int threads) {
  if (network_.question() != Question::automatic && name_of(network_.question()) != "tour")
    throw InvalidInput(fmt::format("--problem {} does not go with a tour", name_of(network_.question())));
  TourFile file;
  if (file_.format() == FileFormat::tsplib) {
    file_.admit_only("a TSPLIB file", {"--trace", "--problem", "--report"});
    file = read_tsplib(file_.input());
  } else if (!stops_.empty()) {
    file_.admit_only("a tour",
                     {"--trace", "--problem", "--report", "--column", "--decimal-mark", "--stops", "--nodes"});
    file = read_roads(threads);
  } else {
    if (file_.format() != FileFormat::table || file_.has_nodes_table())
      throw InvalidInput("a tour on roads needs --stops");
    file_.admit_only("a tour", {"--trace", "--problem", "--report", "--column", "--decimal-mark"});
    file = read_cities(file_.input(), file_.table_options());
  }
  for (const std::string& warning : file.warnings) std::cerr << warning << '\n';
  if (file.name.empty() && file_.name() != "-") file.name = std::filesystem::path(file_.name()).stem();
  return file;
}

TourFile TourSource::read_roads(int threads) {
  TourFile file;
  if (file_.format() == FileFormat::dimacs) {
    DimacsFile read = file_.dimacs(threads);
    if (read.kind != ProblemKind::shortest_paths && read.kind != ProblemKind::min_cost_flow)
      throw InvalidInput(fmt::format("a 'p {}' file does not go with a tour", name_of(read.kind)));
    file.map = std::visit([](const auto& network) { return to_model(network); }, read.problem);
    roads_ = std::move(read.problem);
  } else {
    file.map = file_.tables(ProblemKind::shortest_paths).model;
    for (Site& site : file.map.sites) site.capacity = unlimited;
    roads_ = to_problem(file.map);
  }
  file.stops = find_stops(file.map);
  const auto measure = [&](const auto& roads) {
    std::optional<TourProblem> problem = tour_of_stops(roads, file.stops);
    if (!problem) obstacle_ = name_obstacle(file, PathFinder(roads).table(file.stops, file.stops));
    const std::size_t size = file.stops.size();
    file.problem = problem ? std::move(*problem) : TourProblem(size, std::vector<std::int64_t>(size * size));
  };
  std::visit(measure, *roads_);
  return file;
}

/// A comma separates names, unless it is part of one. A stop that is named again, such as the depot, counts once.
std::vector<Node> TourSource::find_stops(const NetworkModel& map) const {
  std::vector<Node> stops;
  const auto add = [&](std::string_view name) {
    try {
      if (const Node site = find_site(map, name); std::ranges::count(stops, site) == 0) stops.push_back(site);
    } catch (const InvalidInput& error) {
      throw InvalidInput(fmt::format("--stops: {}", error.what()));
    }
  };
  for (const std::string& list : stops_) {
    const char separator = std::ranges::count(map.sites, list, &Site::name) > 0 ? '\0' : ',';
    std::istringstream text(list);
    for (std::string name; std::getline(text >> std::ws, name, separator);)
      add(name.erase(name.find_last_not_of(' ') + 1));
  }
  if (stops.empty()) throw InvalidInput("--stops: the list is empty");
  return stops;
}

std::vector<Node> TourSource::route(const TourFile& file, const std::vector<City>& order) const {
  if (!roads_ || order.empty()) return {};
  std::vector<Node> sites{file.stops[order.front().index()]};
  const auto follow = [&](const auto& roads) {
    for (const Arc arc : arcs_of_tour(roads, file.stops, order)) sites.push_back(roads.network().head(arc));
  };
  std::visit(follow, *roads_);
  return sites;
}

}  // namespace netopt
