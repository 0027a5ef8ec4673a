#include "tour/posed_tour.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/routing/solve_tour.hpp>
#include <netopt/solve/network.hpp>

#include "network/posed_network.hpp"
#include "request/lists.hpp"

namespace netopt::job {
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

/// A stop that is named again, such as the depot, counts once.
std::vector<Node> find_stops(const std::vector<std::string>& lists, const NetworkModel& map) {
  std::vector<Node> stops;
  for (const Node site : nodes_by_name("--stops", lists, map)) {
    if (std::ranges::count(stops, site) == 0) stops.push_back(site);
  }
  if (stops.empty()) throw InvalidInput("--stops: the list is empty");
  return stops;
}

PosedTour read_roads(Job& job, const std::vector<std::string>& stops) {
  PosedTour tour;
  TourFile& file = tour.file;
  AnyFlowProblem& roads = tour.roads.emplace();
  if (job.format() == FileFormat::dimacs) {
    DimacsFile read = job.read_dimacs();
    if (read.kind != ProblemKind::shortest_paths && read.kind != ProblemKind::min_cost_flow)
      throw InvalidInput(fmt::format("a 'p {}' file does not go with a tour", name_of(read.kind)));
    file.map = model_of(read.problem);
    roads = std::move(read.problem);
  } else {
    file.map = job.read_tables(ProblemKind::shortest_paths).model;
    for (Site& site : file.map.sites) site.capacity = unlimited;
    roads = to_problem(file.map);
  }
  file.stops = find_stops(stops, file.map);
  const auto measure = [&](const auto& network) {
    std::optional<TourProblem> problem = tour_of_stops(network, file.stops);
    if (!problem) tour.obstacle = name_obstacle(file, PathFinder(network).table(file.stops, file.stops));
    const std::size_t size = file.stops.size();
    file.problem = problem ? std::move(*problem) : TourProblem(size, std::vector<std::int64_t>(size * size));
  };
  std::visit(measure, roads);
  return tour;
}

}  // namespace

void TourSettings::declare(Declarations& options) {
  options.section("Tours", {Task::solve, Task::verify});
  options.list("stops", stops, "NODES",
               "Visit these nodes of a road network, by name or number and with commas between, and return");
}

PosedTour read_tour(Job& job) {
  const Question question = job.settings<NetworkSettings>().question;
  if (question != Question::automatic && question != Question::tour)
    throw InvalidInput(fmt::format("--problem {} does not go with a tour", name_of(question)));
  const std::vector<std::string> stops = job.settings<TourSettings>().stops;
  PosedTour tour;
  if (job.format() == FileFormat::tsplib) {
    tour.file = read_tsplib(job.input());
  } else if (!stops.empty()) {
    tour = read_roads(job, stops);
  } else if (job.format() == FileFormat::table && job.tables().nodes == nullptr) {
    tour.file = read_cities(job.input(), job.tables().reading);
  } else {
    throw InvalidInput("a tour on roads needs --stops");
  }
  job.warn_of(tour.file.warnings);
  if (tour.file.name.empty() && job.name() != "-") tour.file.name = std::filesystem::path(job.name()).stem();
  return tour;
}

std::vector<Node> PosedTour::route(const std::vector<City>& order) const {
  if (!roads || order.empty()) return {};
  std::vector<Node> sites{file.stops[order.front().index()]};
  const auto follow = [&](const auto& network) {
    for (const Arc arc : arcs_of_tour(network, file.stops, order)) sites.push_back(network.network().head(arc));
  };
  std::visit(follow, *roads);
  return sites;
}

}  // namespace netopt::job
