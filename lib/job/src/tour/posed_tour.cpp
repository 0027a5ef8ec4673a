#include "tour/posed_tour.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/routing/solve_tour.hpp>

#include "network/conventions.hpp"
#include "network/posed_network.hpp"
#include "request/lists.hpp"

namespace netopt::job {
namespace {

/// Roads that lead from one stop to a second and on to a third lead from the first to the third. So there is a route
/// unless some stop must come before one that it cannot reach.
std::string name_obstacle(const TourFile& file) {
  const TourProblem& problem = file.problem;
  for (const City from : problem.cities()) {
    for (const City to : problem.cities()) {
      if (!problem.is_forbidden(from, to) || problem.huge_leg()) continue;
      const bool is_needed = !problem.is_open() || from == problem.first_city() || to == problem.last_city();
      if (!is_needed && !problem.is_forbidden(to, from)) continue;
      return fmt::format("no road leads from {} to {}{}", file.site_of(from).name, file.site_of(to).name,
                         is_needed ? "" : ", nor the other way");
    }
  }
  return {};
}

/// The one site that `--source` or `--target` names, if it is given.
std::optional<Node> find_end(std::string_view flag, const std::vector<std::string>& lists, const NetworkModel& map) {
  const std::vector<Node> sites = nodes_by_name(flag, lists, map);
  if (sites.size() > 1) throw InvalidInput(fmt::format("{}: a route has only one such end", flag));
  return sites.empty() ? std::nullopt : std::optional(sites.front());
}

struct Ends {
  Ends(const Job& job, const NetworkModel& map)
      : first(find_end("--source", job.settings<NetworkSettings>().sources, map)),
        last(find_end("--target", job.settings<NetworkSettings>().targets, map)) {}

  std::optional<Node> first;
  std::optional<Node> last;
};

void set_ends(const Ends& ends, TourFile& file) {
  const auto city_at = [&](const std::optional<Node>& site) {
    return site ? std::optional(City(std::ranges::find(file.stops, *site) - file.stops.begin())) : std::nullopt;
  };
  file.problem.set_ends(city_at(ends.first), city_at(ends.last));
}

/// The ends are stops too. A stop that is named again, such as the depot, counts once.
std::vector<Node> find_stops(const std::vector<std::string>& lists, const Ends& ends, const NetworkModel& map) {
  std::vector<Node> named = nodes_by_name("--stops", lists, map);
  if (named.empty()) throw InvalidInput("--stops: the list is empty");
  for (const auto& end : {ends.first, ends.last}) {
    if (end) named.push_back(*end);
  }
  std::vector<Node> stops;
  for (const Node site : named) {
    if (std::ranges::count(stops, site) == 0) stops.push_back(site);
  }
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
    leave_out_congestion(job, file.map, Question::tour);
    roads = to_problem(file.map);
  }
  const Ends ends(job, file.map);
  file.stops = find_stops(stops, ends, file.map);
  file.problem = std::visit([&](const auto& network) { return legs_between_stops(network, file.stops); }, roads);
  set_ends(ends, file);
  tour.obstacle = name_obstacle(file);
  return tour;
}

}  // namespace

void TourSettings::declare(Declarations& options) {
  options.section("Tours", {Task::solve, Task::verify});
  options.list("stops", stops, "NODES",
               "Visit these nodes of a road network, by name or number and with commas between, and return, or go from "
               "--source to --target");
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
  if (!tour.roads) set_ends(Ends(job, tour.file.map), tour.file);
  job.warn_of(tour.file.warnings);
  if (tour.file.name.empty() && job.name() != "-") tour.file.name = std::filesystem::path(job.name()).stem();
  return tour;
}

std::vector<Node> PosedTour::route(const std::vector<City>& order) const {
  if (!roads || order.empty()) return {};
  std::vector<Node> sites{file.stops[order.front().index()]};
  const auto follow = [&](const auto& network) {
    const auto arcs =
        file.problem.is_open() ? arcs_of_route(network, file.stops, order) : arcs_of_tour(network, file.stops, order);
    for (const Arc arc : arcs) sites.push_back(network.network().head(arc));
  };
  std::visit(follow, *roads);
  return sites;
}

}  // namespace netopt::job
